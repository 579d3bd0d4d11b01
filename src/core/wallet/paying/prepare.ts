// From an order to a stored quote. Nothing here moves money.
import type { Offer } from '../../bolt12/fields.ts';
import { encodeOffer } from '../../bolt12/offer.ts';
import { recurrenceOf } from '../../bolt12/recurrence.ts';
import { newId } from '../../random-id.ts';
import { unixSeconds } from '../../time.ts';
import { PayError, WalletError } from '../../wallet-errors.ts';
import { ALL_BITCOIN_MSAT } from '../../wire/amounts.ts';
import { utf8ToBytes } from '../../wire/bytes.ts';
import { catchUp } from '../activity/follow.ts';
import { OUTGOING, recordSentPart } from '../activity/outgoing.ts';
import {
  INTENTS,
  isAbandoned,
  storeIntent,
  type Intent,
  type PaymentOrder,
  type QuotedIntent,
} from '../records/intent.ts';
import { amountChange, billOfBolt11, billOfBolt12, withFeeLimit, type Bill } from '../records/quote.ts';
import { runningSeries, SERIES } from '../records/series.ts';
import { sameInvoice } from './confirm.ts';
import type { Payer } from './context.ts';
import { billForLnurl, resolveTarget, type ResolvedTarget } from './named.ts';
import { outcomeOfHash, partsOf } from './node-payment.ts';
import { billForOffer } from './offer-bill.ts';
import { alreadySubscribed } from './once.ts';
import { checkNotExpired, readTarget, type Target } from './target.ts';

export interface IntentOptions {
  /** The caller's own name for this payment, or a draft's id. The same id always gives the same intent. */
  readonly id?: string;
}

type Billed = Exclude<Intent, { status: 'draft' }>;

export const LONGEST_NOTE = 1000;

const LONGEST_WAIT_SECONDS = 3600;

export function checkOrder(order: PaymentOrder): void {
  for (const field of ['amountMsat', 'tipMsat', 'feeLimitMsat', 'quantity'] as const) {
    const value = order[field];
    const least = field === 'amountMsat' || field === 'quantity' ? 1n : 0n;
    if (value === undefined || (typeof value === 'bigint' && value >= least && value <= ALL_BITCOIN_MSAT))
      continue;
    const message = `${field} must be a whole number (a bigint) from ${least} up to all bitcoin.`;
    throw new PayError('InvalidAmount', message, { details: { field } });
  }
  for (const field of ['retrySeconds', 'timeoutSeconds'] as const) {
    const value = order[field] ?? 1;
    if (Number.isInteger(value) && value >= 1 && value <= LONGEST_WAIT_SECONDS) continue;
    throw new WalletError(
      'InvalidInput',
      `${field} must be a whole number from 1 to ${LONGEST_WAIT_SECONDS}.`,
      { details: { field } },
    );
  }
  if (utf8ToBytes(order.note ?? '').length > LONGEST_NOTE) {
    throw new WalletError('InvalidInput', `A note can have at most ${LONGEST_NOTE} bytes.`, {
      details: { field: 'note' },
    });
  }
}

/** Keeps an order for later, offline too. It is never sent until it is prepared and confirmed. */
export async function saveDraft(
  wallet: Payer,
  order: PaymentOrder,
  { id = newId(wallet) }: IntentOptions = {},
): Promise<Intent> {
  checkOrder(order);
  checkNotExpired(wallet, readTarget(wallet, order.text));
  return wallet.db.transact(async (tx) => {
    const known = await tx.get(INTENTS, id);
    if (known && known.status !== 'draft') return known;
    return storeIntent(tx, { id, createdAt: wallet.clock.now(), order, status: 'draft' });
  });
}

/** Gets the invoice and stores the quote. An invoice that is already paid, or being paid, gives that payment instead. */
export function preparePayment(
  wallet: Payer,
  order: PaymentOrder,
  { id }: IntentOptions = {},
): Promise<Intent> {
  const purpose = id === undefined ? undefined : `payment ${JSON.stringify([id, order.text])}`;
  return prepareOnce(wallet, { id: id ?? newId(wallet), order, purpose }, async () => {
    const target = await resolveTarget(wallet, order.text);
    const bill = await billFor(wallet, target, order);
    return { ...bill, payee: target.payee ?? bill.payee };
  });
}

export function prepareOnce(
  wallet: Payer,
  base: Pick<Intent, 'id' | 'order' | 'purpose'>,
  getBill: () => Promise<Bill>,
): Promise<Intent> {
  const { db, clock } = wallet;
  const { id, order } = base;
  return wallet.checkout.preparing.join(id, async () => {
    const known = await db.get(INTENTS, id);
    if (known && known.status !== 'draft' && !(await needsNewInvoice(wallet, known, order))) return known;
    checkOrder(order);
    const quote = withFeeLimit(await getBill(), order);
    const quoted: QuotedIntent = { ...base, createdAt: clock.now(), status: 'quoted', quote };
    return db.transact(async (tx) => {
      const raced = await tx.get(INTENTS, id);
      if (raced && raced.status !== 'draft' && !isUnchanged(raced, known)) return raced;
      const earlier = await sameInvoice(tx, quoted, wallet.home.current?.id);
      if (earlier) return earlier;
      if (unixSeconds(clock) > (quoted.quote.expiresAt ?? Infinity))
        throw new PayError('Expired', 'This invoice has expired.');
      return storeIntent(tx, quoted);
    });
  });
}

const isUnchanged = (now: Billed, before: Intent | undefined): boolean =>
  now.status === before?.status && now.quote.invoice === before.quote.invoice;

/** True once the intent's invoice has expired unpaid and the node has nothing of it under way: it can never be paid. */
async function needsNewInvoice(wallet: Payer, intent: Billed, order: PaymentOrder): Promise<boolean> {
  const { status, quote, countedOn } = intent;
  const isSameOrder = (['text', 'amountMsat', 'tipMsat', 'quantity'] as const).every(
    (field) => order[field] === intent.order[field],
  );
  if (!isSameOrder || unixSeconds(wallet.clock) <= (quote.expiresAt ?? Infinity)) return false;
  if (status !== 'failed' || isAbandoned(intent)) return status === 'quoted';
  const session = await wallet.home.online();
  if ((countedOn ?? session.id) !== session.id) return false;
  return (await outcomeOfHash(session.rpc, quote.paymentHash!)).state === 'quiet';
}

/** The node's history is read first: a subscription may have begun on another device. */
async function checkNotSubscribed(wallet: Payer, offer: Offer): Promise<void> {
  if (!recurrenceOf(offer)) return;
  const session = wallet.home.session();
  await session.bookMerged();
  await catchUp(wallet, session, OUTGOING);
  const text = encodeOffer(offer);
  for (const { id, offer: theirs, cancelled } of await wallet.db.all(SERIES))
    if (theirs === text && !cancelled) await session.bookMerged(id);
  const running = await runningSeries(wallet.db, offer, unixSeconds(wallet.clock));
  if (running) throw alreadySubscribed(running.id);
}

async function billFor(wallet: Payer, target: ResolvedTarget, order: PaymentOrder): Promise<Bill> {
  if (target.kind === 'offer') {
    checkNotExpired(wallet, target);
    if (!order.anotherSubscription) await checkNotSubscribed(wallet, target.offer);
    return billForOffer(wallet, target, order);
  }
  if (order.quantity !== undefined || order.tipMsat)
    throw new PayError('InvalidAmount', 'Only an offer takes a quantity or a tip.');
  if (target.kind === 'request')
    throw new PayError('NotPayable', 'This code offers to pay you. Claim it instead.');
  if (target.kind === 'lnurl') {
    const { minMsat, maxMsat } = target.terms;
    const amountMsat =
      order.amountMsat ?? target.uriAmountMsat ?? (minMsat === maxMsat ? minMsat : undefined);
    return billForLnurl(wallet, target, chosenAmount({ amountMsat }), order.note);
  }
  if (target.kind === 'keysend')
    return { kind: 'keysend', amountMsat: chosenAmount(order), destination: target.nodeId, changes: [] };
  const bill = billForInvoice(target, order);
  await learnOfEarlierPayment(wallet, bill.paymentHash!);
  return bill;
}

function chosenAmount({ amountMsat }: Pick<PaymentOrder, 'amountMsat'>): bigint {
  if (amountMsat === undefined)
    throw new PayError('MissingAmount', 'This leaves the amount to you. Give one.');
  return amountMsat;
}

function billForInvoice(target: Extract<Target, { kind: 'bolt11' | 'bolt12' }>, order: PaymentOrder): Bill {
  const bill =
    target.kind === 'bolt12'
      ? billOfBolt12(target.invoice)
      : billOfBolt11(
          target.invoice,
          target.text,
          target.invoice.amountMsat ?? chosenAmount({ amountMsat: order.amountMsat ?? target.uriAmountMsat }),
        );
  if (order.amountMsat !== undefined && order.amountMsat !== bill.amountMsat) {
    throw new PayError(
      'InvalidAmount',
      `This invoice is for ${bill.amountMsat} msat, and for no other amount.`,
    );
  }
  return { ...bill, changes: amountChange(order.amountMsat ?? target.uriAmountMsat, bill.amountMsat) };
}

/** Another device, or the node's own command line, may have paid it. Confirming checks this again, so it can be skipped. */
async function learnOfEarlierPayment(wallet: Payer, paymentHash: string): Promise<void> {
  const session = wallet.home.current;
  if (!session || session.link.status().state === 'waiting') return;
  const parts = await partsOf(session.rpc, paymentHash).catch(() => []);
  await wallet.db.transact(async (tx) => {
    for (const part of parts) await recordSentPart(wallet, tx, part);
  });
}
