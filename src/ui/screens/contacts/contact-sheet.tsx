import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { TextField } from '../../components/fields.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { useAction } from '../../state/async.ts';
import { toast } from '../../state/toasts.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { plainText } from '../../text/plain-text.ts';
import { text } from './text.ts';

export interface ContactDraft {
  readonly id?: string;
  readonly name: string;
  readonly address: string;
}

export function ContactSheet({
  contact,
  onClose,
}: {
  contact: ContactDraft;
  onClose: () => void;
}): ReactNode {
  const t = useText(text);
  const { id } = contact;
  const [name, setName] = useState(plainText(contact.name).slice(0, 80));
  const [address, setAddress] = useState(contact.address);
  const remove = useAction((known: string) => wallet.contacts.remove(known).then(onClose));
  const save = (): Promise<void> => wallet.contacts.save({ id, name, address }).then(() => toast(t.saved));
  return (
    <ConfirmSheet
      title={id ? t.edit : t.add}
      action={t.save}
      disabled={!name.trim() || !address.trim()}
      onConfirm={save}
      onClose={onClose}
    >
      <TextField label={t.name} maxLength={80} value={name} onChange={setName} />
      <TextField
        code
        inputMode="email"
        label={t.address}
        hint={t.addressAbout}
        value={address}
        onChange={setAddress}
      />
      <FailureNotice failure={remove.failure} />
      {id && (
        <Button kind="danger" onClick={() => remove.run(id)}>
          {t.remove}
        </Button>
      )}
    </ConfirmSheet>
  );
}
