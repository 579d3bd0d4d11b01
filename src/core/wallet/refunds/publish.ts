// Publishing an `lnr1` request: a promise to pay, once, whoever first answers it with an invoice.
import { invoiceErrorFor, Refusal } from '../../answer/refusal.ts';
import {
  attachRequestSignature,
  decodeInvoiceRequest,
  encodeInvoiceRequest,
} from '../../bolt12/invoice-request.ts';
import { withoutSignature } from '../../bolt12/published-request.ts';
import { hasCode, TenderError } from '../../errors.ts';
import { newId } from '../../random-id.ts';
import { pathsToWallet } from '../../reach/ask.ts';
import { acceptInvoice } from '../../reach/fetch-invoice.ts';
import type { Delivery } from '../../reach/inbox.ts';
import type { Session } from '../../reach/session.ts';
import { unixSeconds } from '../../time.ts';
import { found, PayError, WalletError } from '../../wallet-errors.ts';
import { fromHex, toHex } from '../../wire/bytes.ts';
import { chainHash } from '../../wire/networks.ts';
import { getPayment } from '../activity/query.ts';
import type { AtHome } from '../home/context.ts';
import { pay } from '../paying/confirm.ts';
import { claimPurpose, purposeState } from '../paying/once.ts';
import { checkOrder } from '../paying/prepare.ts';
import { checkSpending } from '../paying/spending.ts';
import { deleteIntent, INTENTS, storeIntent, type QuotedIntent } from '../records/intent.ts';
import { billOfBolt12, defaultFeeLimit, withFeeLimit } from '../records/quote.ts';
import type { Reading, Table } from '../storage/database.ts';
import type { Refunder } from './context.ts';

export interface RefundOptions {
  /** Unless given, all of the payment that `paymentId` names. */
  readonly amountMsat?: bigint;
  readonly description?: string;
  /** The received payment that this gives back. */
  readonly paymentId?: string;
  readonly feeLimitMsat?: bigint;
  /** A day unless given. */
  readonly expirySeconds?: number;
}

interface RefundRecord {
  /** Also the `path_id` of the request's path. */
  readonly id: string;
  readonly bolt12: string;
  readonly amountMsat: bigint;
  readonly feeLimitMsat: bigint;
  readonly description: string;
  readonly createdAt: number;
  /** Seconds since 1970. */
  readonly expiresAt: number;
  readonly paymentId?: string;
  /** The latest attempt to pay it out. */
  readonly intentId?: string;
  readonly withdrawn?: true;
}

export type Refund = Omit<RefundRecord, 'withdrawn'> & {
  /** The same request without its signature, which is the form that LDK reads. It is still paid once. */
  readonly unsignedBolt12: string;
  readonly status: 'open' | 'paying' | 'paid' | 'withdrawn' | 'expired';
};

// Not in the backup: only the device that published a request pays it, so two cannot each pay once.
// That a payment has been given back is kept on the node, under the refund's purpose.
const REFUNDS: Table<RefundRecord> = { name: 'refunds', hidden: true, topic: 'refunds' };

/** By node id: it has been told of the refunds that an earlier version paid. */
const REFUNDS_SHARED: Table<true> = { name: 'meta', prefix: 'refundsShared/', hidden: true };

const DEFAULT_EXPIRY = 86_400;

const refundPurpose = (paymentId: string): string => `refund of ${paymentId}`;

async function viewOf(db: Reading, { withdrawn, ...stored }: RefundRecord, now: number): Promise<Refund> {
  const record = { ...stored, unsignedBolt12: withoutSignature(stored.bolt12) };
  const attempt =
    record.intentId === undefined ? undefined : (await db.get(INTENTS, record.intentId))?.status;
  if (attempt === 'paid' || attempt === 'pending')
    return { ...record, status: attempt === 'paid' ? 'paid' : 'paying' };
  return { ...record, status: withdrawn ? 'withdrawn' : now > record.expiresAt ? 'expired' : 'open' };
}

/** Newest first. */
export async function listRefunds({ db, clock }: Pick<Refunder, 'db' | 'clock'>): Promise<Refund[]> {
  const refunds = await Promise.all(
    (await db.all(REFUNDS)).map((record) => viewOf(db, record, unixSeconds(clock))),
  );
  return refunds.sort((a, b) => b.createdAt - a.createdAt);
}

/** Whoever holds the code can claim the money, while this wallet is open. A payment that has a refund gives that one. */
export function publishRefund(wallet: Refunder, options: RefundOptions): Promise<Refund> {
  return wallet.refundTurns(() => publish(wallet, options));
}

async function publish(wallet: Refunder, options: RefundOptions): Promise<Refund> {
  const { db, clock, signer } = wallet;
  const { paymentId, expirySeconds = DEFAULT_EXPIRY } = options;
  const payment = paymentId === undefined ? undefined : await getPayment(wallet, paymentId);
  const isLive = (refund: Refund): boolean => refund.status !== 'withdrawn' && refund.status !== 'expired';
  const earlier =
    payment && (await listRefunds(wallet)).find((refund) => refund.paymentId === paymentId && isLive(refund));
  if (earlier) return earlier;
  if (payment) await checkNotRefunded(wallet, payment.id);
  const { amountMsat = payment?.amountMsat, description = payment?.description ?? 'Refund' } = options;
  if (amountMsat === undefined) throw new PayError('MissingAmount', 'A refund needs an amount.');
  checkOrder({ text: description, amountMsat, feeLimitMsat: options.feeLimitMsat });
  if (!Number.isSafeInteger(expirySeconds) || expirySeconds < 1)
    throw new WalletError('InvalidInput', 'The expiry must be a whole number of seconds.');
  const [id, metadata, expiresAt] = [newId(wallet), wallet.random(16), unixSeconds(clock) + expirySeconds];
  const request = {
    invreq_metadata: metadata,
    offer_description: description,
    offer_absolute_expiry: BigInt(expiresAt),
    invreq_chain: signer.network === 'mainnet' ? undefined : chainHash(signer.network),
    invreq_amount: amountMsat,
    invreq_payer_id: await signer.payerId(metadata),
    invreq_paths: await pathsToWallet(await wallet.home.online(), fromHex(id)),
  };
  const bolt12 = encodeInvoiceRequest(
    attachRequestSignature(request, await signer.signInvoiceRequest(request)),
  );
  const { feeLimitMsat = defaultFeeLimit(amountMsat) } = options;
  await checkSpending(wallet.beforePay, { trigger: 'authorisation', amountMsat, feeLimitMsat, text: bolt12 });
  const record = {
    id,
    bolt12,
    amountMsat,
    feeLimitMsat,
    description,
    expiresAt,
    paymentId,
    createdAt: clock.now(),
  };
  await db.put(REFUNDS, id, record);
  return viewOf(db, record, unixSeconds(clock));
}

async function checkNotRefunded(wallet: Refunder, paymentId: string): Promise<void> {
  const earlier = await purposeState(wallet, await wallet.home.online(), refundPurpose(paymentId));
  if (!earlier) return;
  const what = earlier === 'paid' ? 'has already been' : 'is being';
  throw new PayError('PaymentRefused', `This payment ${what} refunded from one of your devices.`, {
    details: { earlier },
  });
}

/** Puts on the node, once, which payments an earlier version gave back from this device. */
export async function shareEarlierRefunds(wallet: AtHome, session: Session): Promise<void> {
  const { db } = wallet;
  if (await db.get(REFUNDS_SHARED, session.id)) return;
  for (const { id, paymentId, intentId } of await db.all(REFUNDS)) {
    const intent = await db.get(INTENTS, intentId);
    if (!paymentId || intent?.purpose || (intent?.status !== 'paid' && intent?.status !== 'pending'))
      continue;
    const { paymentHash, expiresAt } = intent.quote;
    await claimPurpose(wallet, session, refundPurpose(paymentId), {
      holdId: id,
      paymentHash,
      expiresAt,
    }).catch((error: unknown) => (hasCode(error, 'PaymentRefused') ? undefined : Promise.reject(error)));
  }
  await db.put(REFUNDS_SHARED, session.id, true);
}

/** Takes the promise back, unless it is already being paid. */
export function withdrawRefund({ db, clock }: Pick<Refunder, 'db' | 'clock'>, id: string): Promise<Refund> {
  return db.transact(async (tx) => {
    const record = { ...found(await tx.get(REFUNDS, id), 'refund'), withdrawn: true } as const;
    tx.put(REFUNDS, id, record);
    // An attempt that has not left yet goes with it.
    const attempt = record.intentId === undefined ? undefined : await tx.get(INTENTS, record.intentId);
    if (attempt?.status === 'quoted') deleteIntent(tx, attempt.id);
    return viewOf(tx, record, unixSeconds(clock));
  });
}

/** For an invoice that came by a path of ours. One by any other path gets silence. */
export async function payOutRefund(
  wallet: Refunder,
  session: Session,
  { contents, data }: Delivery,
): Promise<void> {
  const record = data?.path_id && (await wallet.db.get(REFUNDS, toHex(data.path_id)));
  if (!record) return;
  let refusal: TenderError;
  try {
    const intent = await claimFor(wallet, record, contents.invoice!);
    if (!intent || (await pay(wallet, intent.id, intent.quote, 'automatic')).status !== 'failed') return;
    refusal = new Refusal('The payment failed.');
  } catch (error) {
    if (hasCode(error, 'PaymentRefused') && error.details.earlier === 'paid')
      await withdrawRefund(wallet, record.id);
    const forClaimant =
      error instanceof Refusal || (error instanceof PayError && error.code === 'InvoiceMismatch');
    refusal = forClaimant ? error : new Refusal('It cannot be paid at the moment.');
  }
  if (contents.reply_path) await (await session.courier(contents.reply_path))(invoiceErrorFor(refusal));
}

/** Makes this invoice the request's one attempt. Undefined for a repeat of the one that is paid or being paid. */
function claimFor(
  wallet: Refunder,
  { id, bolt12 }: RefundRecord,
  bytes: Uint8Array,
): Promise<QuotedIntent | undefined> {
  const { db, clock } = wallet;
  const bill = billOfBolt12(acceptInvoice(bytes, decodeInvoiceRequest(bolt12), unixSeconds(clock)));
  return db.transact(async (tx) => {
    const record = (await tx.get(REFUNDS, id))!;
    const { status } = await viewOf(tx, record, unixSeconds(clock));
    const last = record.intentId === undefined ? undefined : await tx.get(INTENTS, record.intentId);
    const repeated = last && last.status !== 'draft' && last.quote.paymentHash === bill.paymentHash;
    if (repeated && (status === 'paid' || status === 'paying')) return undefined;
    if (status !== 'open') throw new Refusal('This request has been paid, has expired or was withdrawn.');
    if (repeated && last.status === 'quoted') return last;
    // The earlier attempt must never be payable again, from the history or by a call that is under way.
    if (last) deleteIntent(tx, last.id);
    const order = { text: bolt12, feeLimitMsat: record.feeLimitMsat };
    const intent = {
      id: newId(wallet),
      createdAt: clock.now(),
      order,
      purpose: record.paymentId && refundPurpose(record.paymentId),
      status: 'quoted',
      quote: withFeeLimit(bill, order),
    } as const;
    tx.put(REFUNDS, id, { ...record, intentId: intent.id });
    return storeIntent(tx, intent);
  });
}
