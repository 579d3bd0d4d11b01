// The one door through which money leaves.
import { decodeInvoice } from '../../bolt12/invoice.ts';
import type { Session } from '../../reach/session.ts';
import { unixSeconds } from '../../time.ts';
import { found, PayError } from '../../wallet-errors.ts';
import { paymentOf } from '../activity/settle.ts';
import type { HomeSession } from '../home/home.ts';
import {
  baseOf,
  getIntent,
  INTENTS,
  isAbandoned,
  storeIntent,
  type FailedIntent,
  type Intent,
  type PendingIntent,
  type Quote,
  type QuotedIntent,
  type Sending,
} from '../records/intent.ts';
import { findPayment, paymentId, storePayment } from '../records/payment.ts';
import { withFeeLimit } from '../records/quote.ts';
import { SERIES, SERIES_INTENTS, seriesOfInvoice, storeSeries } from '../records/series.ts';
import type { Transaction } from '../storage/database.ts';
import type { Payer } from './context.ts';
import { returnHolds, wantHold } from './holds.ts';
import { sendPayment, withLatestOutcome } from './outcome.ts';
import { checkSpending, type Spending } from './spending.ts';

/** What the screen showed. The fee limit may differ from the quote's; the amount may not. */
export type Shown = Pick<Quote, 'amountMsat' | 'feeLimitMsat'>;

type Confirmable = QuotedIntent | FailedIntent;

const isConfirmable = (intent: Intent): intent is Confirmable =>
  intent.status === 'quoted' || intent.status === 'failed';

/**
 * Pays a quoted intent. It throws only if nothing was sent; otherwise it gives the intent as paid,
 * failed or, where the outcome is not known yet, pending. Calling it again never pays again.
 */
export function confirmPayment(wallet: Payer, id: string, shown: Shown): Promise<Intent> {
  return pay(wallet, id, shown, 'confirmation');
}

export function pay(wallet: Payer, id: string, shown: Shown, trigger: Spending['trigger']): Promise<Intent> {
  return wallet.checkout.underWay
    .join(id, async () => {
      const intent = await getIntent(wallet, id);
      if (intent.status === 'draft')
        throw new PayError('NotConfirmed', 'A draft must be prepared, and its quote shown, first.');
      if (!isConfirmable(intent)) return intent;
      if (intent.status === 'failed' && isAbandoned(intent))
        throw new PayError('PaymentRefused', intent.failure.message);
      const session = await wallet.home.online();
      const begun = await wallet.checkout.inTurn(() => begin(wallet, session, intent, shown, trigger));
      if (!begun.isOurs) return withLatestOutcome(wallet, session, begun.intent);
      try {
        return await sendPayment(wallet, session, begun.intent);
      } finally {
        // A caller that leaves at once would otherwise have its fee limit, or a failure, counted all day.
        await returnHolds(wallet, session).catch(() => undefined);
      }
    })
    .finally(() => wallet.changes.emit({ topic: 'payments' }));
}

type Begun = { isOurs: true; intent: PendingIntent } | { isOurs: false; intent: Intent };

async function begin(
  wallet: Payer,
  session: HomeSession,
  intent: Confirmable,
  shown: Shown,
  trigger: Spending['trigger'],
): Promise<Begun> {
  const { db, clock, beforePay } = wallet;
  const quote = confirmedQuote(intent.quote, shown, unixSeconds(clock));
  await checkSpending(beforePay, {
    trigger,
    amountMsat: quote.amountMsat,
    feeLimitMsat: quote.feeLimitMsat,
    text: intent.order.text,
  });
  // Another device may have cancelled it.
  if (quote.series?.counter) await session.bookMerged(quote.series.id);
  const searchFrom = await keysendStart(session, quote);
  return db.transact(async (tx): Promise<Begun> => {
    const stored = found(await tx.get(INTENTS, intent.id), 'payment');
    if (!isConfirmable(stored)) return { isOurs: false, intent: stored };
    if (stored.quote.invoice !== quote.invoice)
      throw new PayError('NotConfirmed', 'This payment has a new invoice. Nothing was paid.');
    const earlier = await sameInvoice(tx, stored, session.id);
    if (earlier) return { isOurs: false, intent: earlier };
    if (quote.series) await claimPeriod(tx, intent, quote.series, clock.now());
    const holdId = wantHold(wallet, tx, session.id, intent);
    const sending: Sending = { nodeId: session.id, sentAt: clock.now(), searchFrom, holdId };
    return { isOurs: true, intent: await storePending(tx, { ...intent, quote }, sending) };
  });
}

async function storePending(
  tx: Transaction,
  intent: Confirmable,
  sending: Sending,
  at = sending.sentAt,
): Promise<PendingIntent> {
  const { quote } = intent;
  const base = { ...baseOf(intent), countedOn: sending.nodeId };
  const pending = storeIntent(tx, { ...base, status: 'pending', quote, sending } as const);
  if (quote.paymentHash) await storePayment(tx, paymentOf(pending, quote.paymentHash, at));
  return pending;
}

function confirmedQuote(quote: Quote, shown: Shown, now: number): Quote {
  if (
    shown?.amountMsat !== quote.amountMsat ||
    typeof shown.feeLimitMsat !== 'bigint' ||
    shown.feeLimitMsat < 0n
  ) {
    throw new PayError(
      'NotConfirmed',
      'What was confirmed is not what the invoice asks for. Nothing was paid.',
    );
  }
  if (now > (quote.expiresAt ?? Infinity))
    throw new PayError('Expired', 'The invoice has expired. Nothing was paid.');
  return withFeeLimit(quote, shown);
}

async function keysendStart({ rpc }: Session, { paymentHash }: Quote): Promise<number | undefined> {
  if (paymentHash) return undefined;
  return (
    ((await rpc.call('wait', { subsystem: 'sendpays', indexname: 'created', nextvalue: 0 })).created ?? 0) + 1
  );
}

/** The outcome of another payment of the same hash, if there is one that has not failed. */
export async function sameInvoice(
  tx: Transaction,
  intent: Confirmable,
  homeId: string | undefined,
): Promise<Intent | undefined> {
  const { paymentHash } = intent.quote;
  const payment = paymentHash && (await findPayment(tx, paymentId('out', paymentHash)));
  if (!payment || payment.status === 'failed') return undefined;
  if (payment.status === 'pending') {
    if (payment.intentId) return tx.get(INTENTS, payment.intentId);
    // Another device sent it. This intent only follows it: having been sent at time zero, it is never sent again.
    return homeId === undefined
      ? undefined
      : storePending(tx, intent, { nodeId: homeId, sentAt: 0 }, payment.at);
  }
  const { amountMsat, feeMsat, at: paidAt } = payment;
  const receipt = { paymentHash, preimage: payment.preimage!, amountMsat, feeMsat, paidAt };
  return storeIntent(tx, { ...baseOf(intent), quote: intent.quote, status: 'paid', receipt, earlier: true });
}

/** Lets one intent, and no other, pay a series' next period. The series is in the book before its first payment leaves. */
async function claimPeriod(
  tx: Transaction,
  { id, order, quote }: Confirmable,
  place: NonNullable<Quote['series']>,
  now: number,
): Promise<void> {
  const series = await tx.get(SERIES, place.id);
  if (series) {
    const isNext =
      series.counter === place.counter &&
      !series.cancelled &&
      (await tx.get(SERIES_INTENTS, place.id)) === id;
    if (!isNext)
      throw new PayError(
        'NotDue',
        'That period is already paid, or the subscription is cancelled. Nothing was paid.',
      );
    return;
  }
  const invoice = decodeInvoice(quote.invoice!);
  tx.put(SERIES_INTENTS, place.id, id);
  const started = seriesOfInvoice(invoice);
  await storeSeries(tx, {
    ...started,
    amountMsat: started.amountMsat ?? order.amountMsat,
    payee: quote.payee,
    changedAt: now,
  });
}
