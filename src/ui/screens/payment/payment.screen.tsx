import type { ReactNode } from 'react';
import type { Intent } from '../../../core/wallet/records/intent.ts';
import type { Payment } from '../../../core/wallet/records/payment.ts';
import { Amount, Price } from '../../amounts/amount.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Await, Notice } from '../../components/feedback.tsx';
import { Disclosure, Fact, Facts } from '../../components/list.tsx';
import { Card, Screen } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { Link } from '../../routing/link.tsx';
import { pathTo, type ScreenProps } from '../../routing/router.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { secondsOf, useFormats } from '../../text/formats.ts';
import { LOOKS, outcomeOf } from '../activity/payment-list.tsx';
import { text as activityText } from '../activity/text.ts';
import { useOfferName } from '../offers/standing.tsx';
import { Bill } from '../pay/bill.tsx';
import { text as confirmText } from '../pay/confirm-text.ts';
import { Attempts, FailedPayment } from '../pay/route.tsx';
import { GivenForPayment } from '../pay/service-reply.tsx';
import { NextSteps } from './next-steps.tsx';
import { text } from './text.ts';

/** With the second argument, the person has just tried to pay it again. */
export default function PaymentPage({ args: [id = '', again] }: ScreenProps): ReactNode {
  const t = useText(text);
  const [{ outcomes }, confirmWords] = [useText(activityText), useText(confirmText)];
  const loaded = useWallet(() => readPayment(id), ['activity', 'payments'], id);
  if (!loaded.value)
    return (
      <Screen title={t.title} back="/activity">
        <Await loaded={loaded}>{() => null}</Await>
      </Screen>
    );
  const { payment, intent } = loaded.value;
  const outcome = outcomeOf(payment);
  const { icon: Icon, tone, sign } = LOOKS[outcome];
  return (
    <Screen
      title={outcomes[outcome]}
      back="/activity"
      footer={<NextSteps payment={payment} intent={intent} />}
    >
      {again && outcome === 'out' && <Notice tone="good">{t.alreadyPaid}</Notice>}
      <Bill description={payment.description} payee={payment.payee}>
        <span className="emblem" data-tone={tone}>
          <Icon size={28} aria-hidden />
        </span>
        <Amount large msat={payment.amountMsat} sign={sign} />
        <Price msat={payment.amountMsat} />
      </Bill>
      {outcome === 'pending' && (
        <Notice tone="warn" title={confirmWords.doNotRepeat}>
          {confirmWords.pendingAbout}
        </Notice>
      )}
      {payment.status === 'failed' && <FailedPayment failure={payment.failure} />}
      <GivenForPayment reply={payment.serviceReply} />
      <Summary payment={payment} />
      <div>
        {intent?.status === 'failed' && <Attempts attempts={intent.attempts} />}
        <Details payment={payment} invoice={intent && 'quote' in intent ? intent.quote.invoice : undefined} />
      </div>
    </Screen>
  );
}

/** The intent is absent for a payment in, and for one that another device or program made. */
async function readPayment(id: string): Promise<{ payment: Payment; intent?: Intent }> {
  const payment = await wallet.activity.get(id);
  if (!payment.intentId) return { payment };
  return { payment, intent: await wallet.payments.get(payment.intentId).catch(() => undefined) };
}

function Summary({ payment }: { payment: Payment }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const nameOf = useOfferName();
  const { direction, status, note, quantity, period, offerId } = payment;
  const offer = useWallet(
    async () => (offerId ? wallet.offers.get(offerId) : undefined),
    ['offers'],
    offerId,
  ).value;
  return (
    <Card>
      <Facts>
        <Fact label={t.when}>{formats.dateTime(secondsOf(payment.at))}</Fact>
        <Fact label={status === 'pending' ? t.feeAtMost : t.fee}>
          {direction === 'out' && status !== 'failed' && <Amount msat={payment.feeMsat} />}
        </Fact>
        <Fact label={t.paidTo}>
          {offer && (
            <Link to={pathTo('offer', offer.id)}>
              <Untrusted text={nameOf(offer).slice(0, 80)} />
            </Link>
          )}
        </Fact>
        <Fact label={t.quantity}>{quantity !== undefined && formats.number(quantity)}</Fact>
        <Fact label={t.period}>{period !== undefined && formats.number(period + 1)}</Fact>
        <Fact label={direction === 'in' ? t.theirNote : t.yourNote}>
          {note && <Untrusted multiline text={note} />}
        </Fact>
      </Facts>
    </Card>
  );
}

function Details({
  payment: { kind, paymentHash, preimage },
  invoice,
}: {
  payment: Payment;
  invoice: string | undefined;
}): ReactNode {
  const t = useText(text);
  return (
    <Disclosure title={t.details}>
      <Card>
        <Facts>
          <Fact label={t.kind}>{t.kinds[kind]}</Fact>
          <Fact label={t.hash}>
            <Copyable label={t.hash} value={paymentHash} />
          </Fact>
          <Fact label={t.preimage}>{preimage && <Copyable label={t.preimage} value={preimage} />}</Fact>
          <Fact label={t.invoice}>{invoice && <Copyable short label={t.invoice} value={invoice} />}</Fact>
        </Facts>
      </Card>
    </Disclosure>
  );
}
