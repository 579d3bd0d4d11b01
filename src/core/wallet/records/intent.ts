// An intent is one decision to pay. It is stored with its invoice before the node is asked to pay,
// and gets another only when that one can never be paid, so it is paid once at most.
import type { Period } from '../../bolt12/recurrence.ts';
import { sha256 } from '../../crypto/hashes.ts';
import type { Failure } from '../../errors.ts';
import type { ServiceReply, SuccessAction } from '../../names/success-action.ts';
import { found } from '../../wallet-errors.ts';
import { toHex } from '../../wire/bytes.ts';
import type { Table, Transaction } from '../storage/database.ts';
import type { Stored } from '../storage/watch.ts';
import type { Payment } from './payment.ts';

export interface PaymentOrder {
  /** Whatever was scanned, pasted or tapped. A node's id or address means a keysend. */
  readonly text: string;
  /** For all items together. Needed where nothing else gives an amount. */
  readonly amountMsat?: bigint;
  /** On top of an offer's price. */
  readonly tipMsat?: bigint;
  readonly quantity?: bigint;
  readonly note?: string;
  /** 0.5% unless given, and at least 5 sats. */
  readonly feeLimitMsat?: bigint;
  /** How long the node may go on trying. 60 unless given. */
  readonly retrySeconds?: number;
  /** How long to wait for an invoice. 60 unless given. */
  readonly timeoutSeconds?: number;
  /** For a recurring offer with a base time. The current period unless given. */
  readonly startPeriod?: number;
  /** Starts a second subscription to a recurring offer that already has one. */
  readonly anotherSubscription?: boolean;
}

/** The invoice is not for the amount that the offer or the URI led one to expect. BOLT 12 lets nothing else differ. */
export interface QuoteChange {
  readonly field: 'amount';
  readonly expectedMsat: bigint;
  readonly askedMsat: bigint;
}

/** For a price in a currency. The last two are absent if the node has no rate to compare with. */
export interface Conversion {
  readonly currency: string;
  readonly units: bigint;
  readonly decimals?: number;
  readonly atNodeRateMsat?: bigint;
  /** Above zero when the invoice asks for more than the node's rate gives. */
  readonly deviationPercent?: number;
  /** The node may have a rate, and refused to give it for this reason. */
  readonly rateRefusal?: string;
}

/** Exactly what will be paid: show this, then confirm. */
export interface Quote {
  readonly kind: Payment['kind'];
  readonly amountMsat: bigint;
  readonly feeLimitMsat: bigint;
  /** The amount and the fee limit together. */
  readonly mostMsat: bigint;
  /** The key that signed the invoice, or a keysend's node. */
  readonly destination: string;
  /** These three are absent for a keysend. */
  readonly invoice?: string;
  readonly paymentHash?: string;
  /** Seconds since 1970. */
  readonly expiresAt?: number;
  readonly description?: string;
  readonly payee?: string;
  readonly quantity?: bigint;
  readonly changes: readonly QuoteChange[];
  readonly conversion?: Conversion;
  /** What a lightning address's service gives for the payment. It is for showing only once that is paid. */
  readonly successAction?: SuccessAction;
  readonly series?: { readonly id: string; readonly counter: number; readonly period: Period };
}

/** One thing that the node tried. */
export interface Attempt {
  readonly amountMsat?: bigint;
  readonly channel?: string;
  readonly reason: string;
}

interface Base {
  readonly id: string;
  readonly createdAt: number;
  readonly order: PaymentOrder;
  /** What this pays for, where that may be paid only once, by whichever device and with whichever invoice. */
  readonly purpose?: string;
  /** The node that was last asked to pay it, and that counts it towards the daily limit. */
  readonly countedOn?: string;
}

export interface Sending {
  readonly nodeId: string;
  readonly sentAt: number;
  /** For a keysend, whose hash the node chooses: the index from which to look for it. */
  readonly searchFrom?: number;
  readonly holdId?: string;
}

export interface Receipt {
  readonly paymentHash: string;
  readonly preimage: string;
  readonly amountMsat: bigint;
  readonly feeMsat: bigint;
  readonly paidAt: number;
}

export type DraftIntent = Base & { readonly status: 'draft' };
export type QuotedIntent = Base & { readonly status: 'quoted'; readonly quote: Quote };
/** Also every payment whose outcome is unknown. */
export type PendingIntent = Base & {
  readonly status: 'pending';
  readonly quote: Quote;
  readonly sending: Sending;
};
export type PaidIntent = Base & {
  readonly status: 'paid';
  readonly quote: Quote;
  readonly receipt: Receipt;
  readonly serviceReply?: ServiceReply;
  /** It had been paid before this intent was made, so no money moved for it. */
  readonly earlier?: true;
};
/** No money moved. Confirming it again retries the same invoice. */
export type FailedIntent = Base & {
  readonly status: 'failed';
  readonly quote: Quote;
  readonly failure: Failure;
  readonly attempts: readonly Attempt[];
};

export type Intent = DraftIntent | QuotedIntent | PendingIntent | PaidIntent | FailedIntent;

export const INTENTS: Table<Intent> = { name: 'intents', hidden: true, topic: 'payments' };

/** The ids of those that are neither paid nor failed. */
const OPEN_INTENTS: Table<string> = { name: 'openIntents', hidden: true };

export const DEFAULT_RETRY_SECONDS = 60;

export const baseOf = ({ id, createdAt, order, purpose, countedOn }: Base): Base => ({
  id,
  createdAt,
  order,
  purpose,
  countedOn,
});

export const keysendLabel = (intentId: string): string =>
  `tender1-keysend-${toHex(sha256(intentId).subarray(0, 16))}`;

/** Its node was forgotten before it said what became of the payment. */
export const isAbandoned = (intent: Intent): boolean =>
  intent.status === 'failed' && intent.failure.code === 'OutcomeUnknown';

export function storeIntent<I extends Intent>(tx: Transaction, intent: I): I {
  tx.put(INTENTS, intent.id, intent);
  if (intent.status === 'paid' || intent.status === 'failed') tx.delete(OPEN_INTENTS, intent.id);
  else tx.put(OPEN_INTENTS, intent.id, intent.id);
  return intent;
}

export function deleteIntent(tx: Transaction, id: string): void {
  tx.delete(INTENTS, id);
  tx.delete(OPEN_INTENTS, id);
}

export async function getIntent({ db }: Pick<Stored, 'db'>, id: string): Promise<Intent> {
  return found(await db.get(INTENTS, id), 'payment');
}

/** Drafts, quotes and pending payments, newest first. */
export async function openIntents({ db }: Pick<Stored, 'db'>): Promise<Intent[]> {
  const intents = await Promise.all((await db.all(OPEN_INTENTS)).map((id) => db.get(INTENTS, id)));
  return intents.filter((intent) => intent !== undefined).sort((a, b) => b.createdAt - a.createdAt);
}

/** Forgets a draft or a quote. Anything that was sent stays. */
export function discardIntent({ db }: Pick<Stored, 'db'>, id: string): Promise<void> {
  return db.transact(async (tx) => {
    const status = (await tx.get(INTENTS, id))?.status;
    if (status === 'draft' || status === 'quoted') deleteIntent(tx, id);
  });
}
