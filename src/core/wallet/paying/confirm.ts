// The one door through which money leaves.
import { decodeInvoice } from '../../bolt12/invoice.ts';
import { offerBytes } from '../../bolt12/offer.ts';
import { bytesToBolt12 } from '../../bolt12/string.ts';
import type { Session } from '../../reach/session.ts';
import { unixSeconds } from '../../time.ts';
import { found, PayError } from '../../wallet-errors.ts';
import { paymentOf } from '../activity/settle.ts';
import {
  baseOf,
  getIntent,
  INTENTS,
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
import { SERIES, SERIES_INTENTS, storeSeries } from '../records/series.ts';
import type { Transaction } from '../storage/database.ts';
import type { Payer } from './context.ts';
import { sendPayment } from './outcome.ts';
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
      const session = await wallet.home.online();
      const begun = await wallet.checkout.inTurn(() => begin(wallet, session, intent, shown, trigger));
      return begun.isOurs ? sendPayment(wallet, session, begun.intent) : begun.intent;
    })
    .finally(() => wallet.changes.emit({ topic: 'payments' }));
}

type Begun = { isOurs: true; intent: PendingIntent } | { isOurs: false; intent: Intent };

async function begin(
  wallet: Payer,
  session: Session,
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
  const sending: Sending = {
    nodeId: session.id,
    sentAt: clock.now(),
    searchFrom: await keysendStart(session, quote),
  };
  return db.transact(async (tx): Promise<Begun> => {
    const stored = found(await tx.get(INTENTS, intent.id), 'payment');
    const settled = isConfirmable(stored) ? await sameInvoice(tx, stored) : stored;
    if (settled) return { isOurs: false, intent: settled };
    if (quote.series) await claimPeriod(tx, intent, quote.series, clock.now());
    const pending = storeIntent(tx, { ...baseOf(intent), status: 'pending', quote, sending } as const);
    if (quote.paymentHash) await storePayment(tx, paymentOf(pending, quote.paymentHash, sending.sentAt));
    return { isOurs: true, intent: pending };
  });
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
export async function sameInvoice(tx: Transaction, intent: Confirmable): Promise<Intent | undefined> {
  const { paymentHash } = intent.quote;
  const payment = paymentHash && (await findPayment(tx, paymentId('out', paymentHash)));
  if (!payment || payment.status === 'failed') return undefined;
  if (payment.status === 'pending') return tx.get(INTENTS, payment.intentId);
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
  await storeSeries(tx, {
    id: place.id,
    offer: bytesToBolt12('lno', offerBytes(invoice)),
    counter: 0,
    start: invoice.invreq_recurrence_start,
    basetime: Number(invoice.invoice_recurrence_basetime),
    amountMsat: invoice.offer_amount === undefined ? invoice.invoice_amount : order.amountMsat,
    quantity: invoice.invreq_quantity,
    note: invoice.invreq_payer_note,
    payee: quote.payee,
    changedAt: now,
  });
}
