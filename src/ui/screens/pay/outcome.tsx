import { Check, LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PaidIntent, PendingIntent } from '../../../core/wallet/records/intent.ts';
import { Amount, useAmountWords } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { Notice } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { useBusy } from '../../device/busy.ts';
import { goHome, pathTo } from '../../routing/router.ts';
import { useAfter } from '../../state/async.ts';
import { useText } from '../../text/catalogue.ts';
import { Bill } from './bill.tsx';
import { text } from './confirm-text.ts';
import { GivenForPayment } from './service-reply.tsx';

const USUAL_WAIT_MS = 4000;

export function Pending({ intent: { quote } }: { intent: PendingIntent }): ReactNode {
  const t = useText(text);
  const slow = useAfter(USUAL_WAIT_MS);
  useBusy();
  return (
    <Screen title={slow ? t.pending : t.sending} footer={slow && <Button onClick={goHome}>{t.leave}</Button>}>
      <div className="outcome stack centered">
        <span className="emblem" data-tone="plain">
          <LoaderCircle className="spinner" size={36} aria-hidden />
        </span>
        <Bill description={quote.description} payee={quote.payee}>
          <Amount large msat={quote.amountMsat} />
        </Bill>
      </div>
      {slow && (
        <Notice tone="warn" title={t.doNotRepeat}>
          {t.pendingAbout}
        </Notice>
      )}
    </Screen>
  );
}

export function Paid({
  intent: { quote, receipt, earlier, serviceReply },
}: {
  intent: PaidIntent;
}): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const footer = (
    <div className="columns">
      <Button to={pathTo('receipt', `out-${receipt.paymentHash}`)}>{t.receipt}</Button>
      <Button kind="primary" onClick={goHome}>
        {t.done}
      </Button>
    </div>
  );
  return (
    <Screen title={earlier ? t.paidEarlier : t.paid} footer={footer}>
      <div className="outcome stack centered">
        <span className="emblem on-pine">
          <Check size={40} aria-hidden />
        </span>
        <Bill description={quote.description} payee={quote.payee}>
          <Amount large msat={receipt.amountMsat} />
        </Bill>
        <p className="muted small">{receipt.feeMsat === 0n ? t.noFee : t.feePaid(words(receipt.feeMsat))}</p>
      </div>
      <GivenForPayment reply={serviceReply} />
      {earlier && <Notice>{t.paidEarlierAbout}</Notice>}
      {quote.series && (
        <Button kind="quiet" to="/subscriptions">
          {t.seeSubscriptions}
        </Button>
      )}
    </Screen>
  );
}
