import { type ReactNode, useState } from 'react';
import { TextField } from '../../components/fields.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

export function TypedCode(props: { onCode: (code: string) => unknown; onClose: () => void }): ReactNode {
  const t = useText(text);
  const [typed, setTyped] = useState('');
  return (
    <ConfirmSheet
      title={t.typeTitle}
      action={t.continue}
      disabled={typed.trim() === ''}
      onConfirm={() => props.onCode(typed)}
      onClose={props.onClose}
    >
      <TextField code inputMode="email" label={t.code} hint={t.codeAbout} value={typed} onChange={setTyped} />
    </ConfirmSheet>
  );
}
