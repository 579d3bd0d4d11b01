import type { ReactNode } from 'react';
import type { Key, Locks, Progress } from '../../../workers/api.ts';
import { KeyForm } from '../../components/key-form.tsx';
import { ConfirmSheet, Sheet } from '../../components/sheet.tsx';

interface KeySheetProps {
  readonly title: string;
  readonly about: string;
  readonly action: string;
  readonly locks: Locks;
  readonly onKey: (key: Key, progress?: Progress) => Promise<unknown>;
  /** Called when `onKey` has succeeded, and when the sheet is dismissed. */
  readonly onClose: () => void;
}

export const hasKey = (locks: Locks): boolean => locks.passphrase || locks.passkey !== undefined;

/** Asks for the wallet's key. A practice wallet that has none only asks for a tap. */
export function KeySheet({ title, about, action, locks, onKey, onClose }: KeySheetProps): ReactNode {
  const explanation = <p className="muted">{about}</p>;
  if (!hasKey(locks))
    return (
      <ConfirmSheet title={title} action={action} onConfirm={() => onKey({ kind: 'none' })} onClose={onClose}>
        {explanation}
      </ConfirmSheet>
    );
  return (
    <Sheet title={title} onClose={onClose}>
      {explanation}
      <KeyForm locks={locks} action={action} onKey={(key, progress) => onKey(key, progress).then(onClose)} />
    </Sheet>
  );
}
