import { type ReactNode, useState } from 'react';
import type { DisclosableField } from '../../../core/bolt12/payer-proof-builder.ts';
import { CodePanel, CopyAndShare } from '../../components/code-panel.tsx';
import { Await, FailureNotice } from '../../components/feedback.tsx';
import { Segmented, TextField, Toggle } from '../../components/fields.tsx';
import { Disclosure } from '../../components/list.tsx';
import { Card, Screen, Section } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { pathTo, type ScreenProps } from '../../routing/router.ts';
import { useLoad } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { asFailure } from '../../text/failure.ts';
import { abbreviated } from '../../text/plain-text.ts';
import { text } from './receipt-text.ts';
import './receipt.css';

type Fields = Awaited<ReturnType<typeof wallet.activity.proofFields>>;
const FORMS = ['receipt', 'proof'] as const;

/** None for a payment that has no payer proof. */
function provableFields(id: string): Promise<Fields> {
  return wallet.activity
    .proofFields(id)
    .catch((error: unknown) => (asFailure(error).code === 'NoProof' ? [] : Promise.reject(error)));
}

/** The wallet dates a receipt for programs. The zone is named, since its reader may be in another. */
function withLocalTime(receipt: string): string {
  const format = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'long' });
  return receipt.replace(/^On: (.*)$/m, (_, time: string) => `On: ${format.format(new Date(time))}`);
}

export default function Receipt({ args: [id = ''] }: ScreenProps): ReactNode {
  const t = useText(text);
  const loaded = useLoad(() => provableFields(id));
  if (loaded.value) return <Composer id={id} fields={loaded.value} />;
  return (
    <Screen title={t.title} back={pathTo('payment', id)}>
      <Await loaded={loaded}>{() => null}</Await>
    </Screen>
  );
}

function Composer({ id, fields }: { id: string; fields: Fields }): ReactNode {
  const t = useText(text);
  const [form, setForm] = useState<(typeof FORMS)[number]>('receipt');
  const [disclose, setDisclose] = useState(() => fields.filter(({ usual }) => usual).map(({ name }) => name));
  const [note, setNote] = useState('');
  const choice = JSON.stringify([form, disclose, note]);
  const made = useLoad(
    async () => ({ choice, form, words: withLocalTime(await wallet.activity[form](id, { disclose, note })) }),
    '',
    choice,
  );
  const shown = made.value;
  const hasProof = fields.length > 0;
  return (
    // What was made for an earlier choice stays on screen for a moment, and may reveal more: it cannot be shared.
    <Screen
      title={t.title}
      back={pathTo('payment', id)}
      footer={shown && <CopyAndShare value={shown.words} disabled={shown.choice !== choice} />}
    >
      {hasProof && (
        <Segmented
          label={t.form}
          value={form}
          options={FORMS.map((value) => ({ value, label: t.forms[value] }))}
          onChange={setForm}
        />
      )}
      {shown?.form === 'proof' && <CodePanel code={shown.words} label={t.codeLabel} />}
      {shown?.form === 'receipt' && <Slip words={shown.words} />}
      <FailureNotice failure={made.failure} onRetry={made.reload} />
      <p className="muted small">{hasProof ? t.about : t.plainAbout}</p>
      {hasProof && (
        <>
          <Reveals fields={fields} chosen={disclose} onChange={setDisclose} />
          <TextField label={t.note} hint={t.noteAbout} maxLength={200} value={note} onChange={setNote} />
        </>
      )}
    </Screen>
  );
}

function Slip({ words }: { words: string }): ReactNode {
  const lines = words.trim().split('\n');
  return (
    <p className="card receipt" lang="en">
      {lines.map((line, index) => (
        <span key={index}>
          <Untrusted text={line.replace(/\w{64,}$/, (code) => abbreviated(code))} />
        </span>
      ))}
    </p>
  );
}

interface RevealsProps {
  readonly fields: Fields;
  readonly chosen: readonly DisclosableField[];
  readonly onChange: (chosen: DisclosableField[]) => void;
}

function Reveals({ fields, chosen, onChange }: RevealsProps): ReactNode {
  const t = useText(text);
  const labels: Partial<Record<DisclosableField, string>> = t.fields;
  const toggle = ({ name }: Fields[number]): ReactNode => (
    <Toggle
      key={name}
      label={labels[name] ?? name}
      checked={chosen.includes(name)}
      onChange={(on) => onChange(on ? [...chosen, name] : chosen.filter((other) => other !== name))}
    />
  );
  return (
    <Section title={t.reveals}>
      <Card className="tight">
        {fields.filter(({ name }) => labels[name]).map(toggle)}
        <Disclosure title={t.moreFields}>{fields.filter(({ name }) => !labels[name]).map(toggle)}</Disclosure>
      </Card>
    </Section>
  );
}
