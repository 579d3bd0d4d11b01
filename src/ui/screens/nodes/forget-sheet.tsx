import { type ReactNode, useState } from 'react';
import { Notice } from '../../components/feedback.tsx';
import { Toggle } from '../../components/fields.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

export function ForgetSheet({ nodeId, onClose }: { nodeId: string; onClose: () => void }): ReactNode {
  const t = useText(text);
  const [abandonPending, setAbandonPending] = useState(false);
  const hasPending = useWallet(() => wallet.payments.open(), ['payments']).value?.some(
    (intent) => intent.status === 'pending' && intent.sending.nodeId === nodeId,
  );
  return (
    <ConfirmSheet
      title={t.forget}
      action={t.forgetNow}
      danger
      disabled={hasPending && !abandonPending}
      onConfirm={() => wallet.nodes.forget(nodeId, { abandonPending })}
      onClose={onClose}
    >
      <p>{t.forgetAbout}</p>
      {hasPending && (
        <>
          <Notice tone="warn">{t.hasPending}</Notice>
          <Toggle label={t.abandon} checked={abandonPending} onChange={setAbandonPending} />
        </>
      )}
    </ConfirmSheet>
  );
}
