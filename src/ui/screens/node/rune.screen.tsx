import { type ReactNode, useState } from 'react';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Await, FailureNotice, Notice } from '../../components/feedback.tsx';
import { Segmented, SelectField, TextField, Toggle } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { Screen, Section } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { withApproval } from '../../state/approval.ts';
import { useAction, useLoad } from '../../state/async.ts';
import { useText } from '../../text/catalogue.ts';
import { nowSeconds, useFormats } from '../../text/formats.ts';
import { Terms } from './rune-terms.tsx';
import { text } from './rune-text.ts';
import './node.css';

const LIFETIMES = [0, 3600, 86_400, 604_800, 2_592_000, 31_536_000];

const READ_ONLY = [
  'method^list|method^get',
  'method/listdatastore',
  'method/listconfigs',
  'method/getemergencyrecoverdata',
  'method/getlog',
];

export default function RuneScreen(): ReactNode {
  const t = useText(text);
  const [which, setWhich] = useState<'ours' | 'another'>('ours');
  const [typed, setTyped] = useState('');
  const rune = which === 'another' ? typed.trim() : undefined;
  const options = (['ours', 'another'] as const).map((value) => ({ value, label: t[value] }));
  return (
    <Screen title={t.title} back="/node">
      <Segmented label={t.which} value={which} options={options} onChange={setWhich} />
      {which === 'another' && (
        <TextField code rows={3} label={t.rune} hint={t.runeHint} value={typed} onChange={setTyped} />
      )}
      {rune !== '' && <Reading rune={rune} />}
    </Screen>
  );
}

/** Without `rune`, the wallet's own, which never leaves the worker. */
function Reading({ rune }: { rune: string | undefined }): ReactNode {
  const terms = useLoad(() => (rune ? api.tools.runeTerms(rune) : api.node.runeTerms()), rune);
  return (
    <Await loaded={terms}>
      {(value) => (
        <>
          <Terms terms={value} />
          <Narrow rune={rune} />
        </>
      )}
    </Await>
  );
}

function Narrow({ rune }: { rune: string | undefined }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const [isReadOnly, setReadOnly] = useState(false);
  const [lifetime, setLifetime] = useState('0');
  const [rate, setRate] = useState('');
  const [custom, setCustom] = useState('');
  const [narrowed, setNarrowed] = useState<string>();
  const isBadRate = !/^(?:[1-9]\d{0,8})?$/.test(rate);
  const chosen = (now: number): string[] =>
    [
      ...(isReadOnly ? READ_ONLY : []),
      lifetime === '0' ? '' : `time<${now + Number(lifetime)}`,
      rate && `rate=${rate}`,
      ...custom.split('\n').map((line) => line.trim()),
    ].filter(Boolean);
  const isReady = !isBadRate && chosen(0).length > 0;
  const make = useAction(async () => {
    if (!isReady) return;
    const added = chosen(nowSeconds());
    setNarrowed(
      await (rune ? api.tools.narrowRune(rune, added) : withApproval(() => api.node.narrowRune(added))),
    );
  });
  const lifetimes = LIFETIMES.map((seconds) => ({
    value: String(seconds),
    label: seconds ? formats.duration(seconds) : t.forEver,
  }));
  return (
    <Section title={t.narrow}>
      <Form className="card stack" onSubmit={make.run}>
        <p className="muted small">{t.narrowAbout}</p>
        <Toggle label={t.readOnly} hint={t.readOnlyHint} checked={isReadOnly} onChange={setReadOnly} />
        <SelectField label={t.lasts} value={lifetime} options={lifetimes} onChange={setLifetime} />
        <TextField
          label={t.rate}
          inputMode="numeric"
          error={isBadRate && t.badRate}
          value={rate}
          onChange={setRate}
        />
        <TextField code rows={2} label={t.custom} hint={t.customHint} value={custom} onChange={setCustom} />
        <FailureNotice failure={make.failure} />
        <Button submit kind="primary" busy={make.busy} disabled={!isReady}>
          {t.make}
        </Button>
      </Form>
      {narrowed && (
        <Sheet title={t.narrowed} onClose={() => setNarrowed(undefined)}>
          <Copyable label={t.narrowed} value={narrowed} short />
          <Notice tone="warn">{t.secret}</Notice>
        </Sheet>
      )}
    </Section>
  );
}
