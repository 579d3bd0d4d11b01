// The history's tables. A payment is known by its direction and hash, so it can be there only once.
import type { Failure } from '../../errors.ts';
import type { ServiceReply } from '../../names/success-action.ts';
import { orderedKey, type Reading, type Table, type Transaction } from '../storage/database.ts';

export interface Payment {
  /** `in-` or `out-`, and the payment hash. */
  readonly id: string;
  readonly direction: 'in' | 'out';
  readonly status: 'pending' | 'paid' | 'failed';
  readonly kind: 'offer' | 'invoice' | 'keysend' | 'refund' | 'card';
  /** What the payee gets. */
  readonly amountMsat: bigint;
  /** While a payment is pending, the most that it may cost. */
  readonly feeMsat: bigint;
  readonly at: number;
  readonly paymentHash: string;
  readonly preimage?: string;
  readonly description?: string;
  /** The payer's note, or a keysend's message. */
  readonly note?: string;
  /** For a payment out: the name that was paid, or the issuer as the offer gives it. */
  readonly payee?: string;
  /** For a payment in: the offer in the book. */
  readonly offerId?: string;
  /** For a payment out: the card of this wallet that was tapped. */
  readonly cardId?: string;
  readonly quantity?: bigint;
  readonly period?: number;
  readonly intentId?: string;
  readonly failure?: Failure;
  /** What a lightning address's service gave for it. Untrusted text. */
  readonly serviceReply?: ServiceReply;
  /** The node paid an invoice of its own, as when it rebalances its channels. Only the fee left it. */
  readonly move?: true;
  /** For a payment that another program on the node made: the parts that are counted so far. */
  readonly parts?: readonly number[];
}

export interface Total {
  readonly count: number;
  readonly amountMsat: bigint;
}

export interface Flow {
  readonly inMsat: bigint;
  /** Fees included. */
  readonly outMsat: bigint;
}

/** By time. */
export const PAYMENTS: Table<Payment> = { name: 'payments', topic: 'activity' };

/** Each gives a key of `PAYMENTS`. */
const PAYMENT_KEYS: Table<string> = { name: 'paymentKeys', hidden: true };
export const OFFER_PAYMENTS: Table<string> = { name: 'offerPayments' };

export const OFFER_TOTALS: Table<Total> = { name: 'totals', prefix: 'offer/', hidden: true, topic: 'offers' };

/** By quarter of an hour, which every time zone's midnight falls on. */
export const FLOWS: Table<Flow> = { name: 'totals', prefix: 'flow/' };

/** By hash: what came back, for each payment that the node made to itself. */
export const MOVES: Table<bigint> = { name: 'meta', prefix: 'move/', hidden: true };

const FLOW_STEP = 900_000;

export const paymentId = (direction: Payment['direction'], paymentHash: string): string =>
  `${direction}-${paymentHash}`;

export async function findPayment(db: Reading, id: string): Promise<Payment | undefined> {
  const key = await db.get(PAYMENT_KEYS, id);
  return key === undefined ? undefined : db.get(PAYMENTS, key);
}

const keyOf = (tx: Transaction, { at, id }: Payment): string => `${orderedKey(at)}/${tx.hide(id)}`;

/** Its place in `OFFER_PAYMENTS`. What a card spent is listed apart from what it was paid. */
export const listOf = ({ offerId, cardId }: Pick<Payment, 'offerId' | 'cardId'>): string | undefined =>
  cardId ? `spent/${cardId}` : offerId;

export async function deletePayment(tx: Transaction, id: string): Promise<void> {
  const before = await findPayment(tx, id);
  if (!before) return;
  tx.delete(PAYMENTS, keyOf(tx, before));
  tx.delete(PAYMENT_KEYS, id);
  const list = listOf(before);
  if (list) tx.delete(OFFER_PAYMENTS, `${tx.hide(list)}/${keyOf(tx, before)}`);
  await count(tx, before, -1);
}

/** All that was sent beyond what came back is the fee. */
function asMove(payment: Payment, movedMsat: bigint): Payment {
  const sentMsat = payment.amountMsat + payment.feeMsat;
  const amountMsat = sentMsat < movedMsat ? sentMsat : movedMsat;
  return { ...payment, move: true, amountMsat, feeMsat: sentMsat - amountMsat };
}

/** Adds a payment or replaces it, with all the totals that it counts in. */
export async function storePayment(tx: Transaction, given: Payment): Promise<void> {
  const movedMsat = given.direction === 'out' ? await tx.get(MOVES, given.paymentHash) : undefined;
  const payment = movedMsat === undefined ? given : asMove(given, movedMsat);
  await deletePayment(tx, payment.id);
  const key = keyOf(tx, payment);
  tx.put(PAYMENTS, key, payment);
  tx.put(PAYMENT_KEYS, payment.id, key);
  const list = listOf(payment);
  if (list) tx.put(OFFER_PAYMENTS, `${tx.hide(list)}/${key}`, key);
  await count(tx, payment, 1);
}

async function count(
  tx: Transaction,
  { status, direction, amountMsat, feeMsat, at, offerId, move }: Payment,
  sign: 1 | -1,
): Promise<void> {
  if (status !== 'paid') return;
  const change = BigInt(sign) * (move ? feeMsat : amountMsat + feeMsat);
  const step = orderedKey(at - (at % FLOW_STEP));
  const flow = (await tx.get(FLOWS, step)) ?? { inMsat: 0n, outMsat: 0n };
  tx.put(
    FLOWS,
    step,
    direction === 'in'
      ? { ...flow, inMsat: flow.inMsat + change }
      : { ...flow, outMsat: flow.outMsat + change },
  );
  if (!offerId) return;
  const total = (await tx.get(OFFER_TOTALS, offerId)) ?? { count: 0, amountMsat: 0n };
  tx.put(OFFER_TOTALS, offerId, { count: total.count + sign, amountMsat: total.amountMsat + change });
}
