import { ReceiptText, RotateCw, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Intent } from '../../../core/wallet/records/intent.ts';
import type { Payment } from '../../../core/wallet/records/payment.ts';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { pathTo } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { startPaying } from '../pay/start.ts';
import { text } from './text.ts';

export function NextSteps({ payment, intent }: { payment: Payment; intent: Intent | undefined }): ReactNode {
  const t = useText(text);
  const again = useAction(startPaying);
  if (payment.direction === 'in') return payment.status === 'paid' && <RefundButton paymentId={payment.id} />;
  if (payment.move || payment.failure?.code === 'OutcomeUnknown') return null;
  // A refund is retried by its claimant, with a new invoice.
  if (intent?.status === 'failed' && payment.kind !== 'refund')
    return (
      <Button kind="primary" icon={RotateCw} to={pathTo('confirm', intent.id)}>
        {t.tryAgain}
      </Button>
    );
  if (payment.status !== 'paid') return null;
  const isRepeatable =
    intent?.status === 'paid' &&
    !intent.quote.series &&
    intent.order.text !== intent.quote.invoice &&
    (payment.kind === 'offer' || payment.kind === 'keysend');
  return (
    <>
      <FailureNotice failure={again.failure} />
      <div className="columns">
        {isRepeatable && (
          <Button
            busy={again.busy}
            onClick={() => again.run({ text: intent.order.text, amountMsat: intent.order.amountMsat })}
          >
            {t.payAgain}
          </Button>
        )}
        <Button kind="primary" icon={ReceiptText} to={pathTo('receipt', payment.id)}>
          {t.receipt}
        </Button>
      </div>
    </>
  );
}

function RefundButton({ paymentId }: { paymentId: string }): ReactNode {
  const t = useText(text);
  const refunds = useWallet(() => wallet.refunds.list(), ['refunds', 'payments']).value;
  const live = refunds?.find(
    (refund) => refund.paymentId === paymentId && !['withdrawn', 'expired'].includes(refund.status),
  );
  return (
    <Button icon={Undo2} to={live ? pathTo('refund', live.id) : pathTo('new-refund', paymentId)}>
      {live ? t.refundOf : t.refund}
    </Button>
  );
}
