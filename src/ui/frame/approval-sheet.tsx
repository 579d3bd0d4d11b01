import { type ReactNode, useEffect } from 'react';
import type { Locks } from '../../workers/api.ts';
import { api } from '../../workers/client.ts';
import { KeyForm } from '../components/key-form.tsx';
import { Sheet } from '../components/sheet.tsx';
import { useApproval } from '../state/approval.ts';
import { useText } from '../text/catalogue.ts';
import { text } from './text.ts';

export function ApprovalSheet({ locks }: { locks: Locks }): ReactNode {
  const t = useText(text);
  const { answer } = useApproval();
  // Locking withdraws the question: it must not come back after the next unlock.
  useEffect(() => () => answer?.(false), [answer]);
  if (!answer) return null;
  return (
    <Sheet title={t.approveTitle} onClose={() => answer(false)}>
      <KeyForm
        locks={locks}
        action={t.approve}
        onKey={(key, progress) => api.session.approve(key, progress).then(() => answer(true))}
      />
    </Sheet>
  );
}
