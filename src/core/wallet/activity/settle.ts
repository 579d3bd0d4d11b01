// Recording what became of an intent, together with its place in the history and its event.
import { decodeInvoice } from '../../bolt12/invoice.ts';
import type { Failure } from '../../errors.ts';
import { openSuccessAction } from '../../names/success-action.ts';
import { closeHold } from '../records/hold.ts';
import {
  baseOf,
  INTENTS,
  isAbandoned,
  keysendLabel,
  storeIntent,
  type Attempt,
  type DraftIntent,
  type Intent,
  type PendingIntent,
  type Receipt,
} from '../records/intent.ts';
import { deletePayment, findPayment, paymentId, storePayment, type Payment } from '../records/payment.ts';
import { advanceSeries } from '../records/series.ts';
import type { Table, Transaction } from '../storage/database.ts';
import { addEvent } from './events.ts';
import { receiptOfParts, type Part } from './parts.ts';

type Billed = Exclude<Intent, DraftIntent>;

/** By label, which is all that ties a keysend that succeeds after all to its intent. */
export const FAILED_KEYSENDS: Table<string> = { name: 'meta', prefix: 'failedKeysend/', hidden: true };

/** By hash: the parts that the node's list gave as complete while their intent was pending. The list gives each once. */
export const PARTS_SEEN: Table<readonly Part[]> = { name: 'meta', prefix: 'partsSeen/', hidden: true };

/** For an intent that is about to be given up. Another device may have paid its invoice meanwhile. */
export async function settleIfSeenPaid(
  tx: Transaction,
  { id, quote }: PendingIntent,
): Promise<Intent | undefined> {
  const receipt = receiptOfParts((await tx.get(PARTS_SEEN, quote.paymentHash)) ?? []);
  return receipt && settlePaid(tx, id, receipt);
}

/** The history's entry for an intent, as it stands while pending. */
export function paymentOf({ id: intentId, order, quote }: Billed, paymentHash: string, at: number): Payment {
  const { kind, amountMsat, description, payee, quantity } = quote;
  return {
    ...{ id: paymentId('out', paymentHash), direction: 'out', status: 'pending' },
    ...{ kind, amountMsat, description, quantity, intentId, paymentHash, at },
    feeMsat: quote.feeLimitMsat,
    payee: payee ?? (kind === 'keysend' ? quote.destination : undefined),
    note: order.note || undefined,
    period: quote.series?.period.index,
  };
}

/** Also corrects an intent that was taken for failed. */
export async function settlePaid(tx: Transaction, id: string, receipt: Receipt): Promise<Intent> {
  const intent = (await tx.get(INTENTS, id))!;
  if (intent.status !== 'pending' && intent.status !== 'failed') return intent;
  const { paymentHash, preimage, amountMsat, feeMsat, paidAt } = receipt;
  const at = (await findPayment(tx, paymentId('out', paymentHash)))?.at ?? paidAt;
  const { successAction } = intent.quote;
  const given = successAction && { serviceReply: openSuccessAction(successAction, preimage) };
  const payment: Payment = {
    ...paymentOf(intent, paymentHash, at),
    ...given,
    status: 'paid',
    preimage,
    amountMsat,
    feeMsat,
  };
  if (!intent.quote.paymentHash) await deletePayment(tx, paymentId('out', id));
  tx.delete(PARTS_SEEN, paymentHash);
  await storePayment(tx, payment);
  await closeHold(tx, intent, amountMsat + feeMsat);
  if (intent.quote.series) await advanceSeries(tx, decodeInvoice(intent.quote.invoice!));
  await addEvent(tx, { type: 'payment_sent', payment });
  return storeIntent(tx, { ...baseOf(intent), quote: intent.quote, status: 'paid', receipt, ...given });
}

export async function settleFailed(
  tx: Transaction,
  id: string,
  failure: Failure,
  attempts: readonly Attempt[],
): Promise<Intent> {
  const intent = (await tx.get(INTENTS, id))!;
  if (intent.status !== 'pending') return intent;
  const paid = await settleIfSeenPaid(tx, intent);
  if (paid) return paid;
  const { quote, sending } = intent;
  // A keysend that fails may never have had a hash, so its intent's id stands in.
  await storePayment(tx, {
    ...paymentOf(intent, quote.paymentHash ?? id, sending.sentAt),
    status: 'failed',
    feeMsat: 0n,
    failure,
  });
  if (!quote.paymentHash) tx.put(FAILED_KEYSENDS, keysendLabel(id), id);
  if (failure.code !== 'OutcomeUnknown') await closeHold(tx, intent, 0n);
  const failed = storeIntent(tx, { ...baseOf(intent), quote, status: 'failed', failure, attempts } as const);
  // A program that hears of a failure may pay again.
  if (!isAbandoned(failed)) await addEvent(tx, { type: 'payment_failed', intent: failed });
  return failed;
}
