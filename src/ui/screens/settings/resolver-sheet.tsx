import { type ReactNode, useState } from 'react';
import { Choices, TextField } from '../../components/fields.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { toast } from '../../state/toasts.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './limits-text.ts';

const WELL_KNOWN = [
  { value: 'https://cloudflare-dns.com/dns-query', label: 'Cloudflare' },
  { value: 'https://dns.google/dns-query', label: 'Google' },
];

export function ResolverSheet({
  current,
  onChosen,
  onClose,
}: {
  current: string | undefined;
  /** For a payment that waits for the choice: "Nobody" is then no answer. */
  onChosen?: () => void;
  onClose: () => void;
}): ReactNode {
  const t = useText(text);
  const listed = current === undefined ? 'nobody' : WELL_KNOWN.find(({ value }) => value === current)?.value;
  const [choice, setChoice] = useState(listed ?? 'other');
  const [typed, setTyped] = useState(listed ? '' : (current ?? ''));
  const invalid = choice === 'other' && !/^https?:\/\/\S+$/i.test(typed.trim());
  const resolverUrl = choice === 'nobody' ? undefined : choice === 'other' ? typed.trim() : choice;
  const options = [
    ...(onChosen ? [] : [{ value: 'nobody', label: t.nobody, hint: t.nobodyAbout }]),
    ...WELL_KNOWN,
    { value: 'other', label: t.other },
  ];
  return (
    <ConfirmSheet
      title={t.paying}
      action={t.save}
      disabled={invalid || (onChosen && !resolverUrl)}
      onConfirm={() => wallet.settings.update({ resolverUrl }).then(onChosen ?? (() => toast(t.saved)))}
      onClose={onClose}
    >
      <p className="muted small">{t.resolverAbout}</p>
      <Choices label={t.resolver} value={choice} options={options} onChange={setChoice} />
      {choice === 'other' && (
        <TextField
          code
          inputMode="url"
          label={t.otherAddress}
          hint={invalid && t.otherInvalid}
          value={typed}
          onChange={setTyped}
        />
      )}
    </ConfirmSheet>
  );
}
