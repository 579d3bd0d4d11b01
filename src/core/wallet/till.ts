// The till's own book: the sales of the last two days, and what paid them. It is all that a wallet which is
// locked to its till may read, so nothing here gives a payment that is not a sale's.
import { findInvoice, retireRivals } from '../answer/node-invoice.ts';
import { placeOfSale } from '../answer/sale.ts';
import { isRpcFailure } from '../node/errors.ts';
import { unixSeconds } from '../time.ts';
import { found } from '../wallet-errors.ts';
import { toHex } from '../wire/bytes.ts';
import type { OfferBook } from './offers/context.ts';
import { plainInvoiceUnder } from './receiving/plain-invoice.ts';
import { createSale, type Sale, salePayment } from './receiving/sales.ts';
import type { Payment } from './records/payment.ts';
import { orderedKey, type Table } from './storage/database.ts';
import type { Stored } from './storage/watch.ts';

export interface TillOrder {
  readonly amountMsat: bigint;
  readonly description: string;
  /** What was typed, where that was in a currency. The code asks for sats, which every wallet can pay. */
  readonly price?: { readonly currency: string; readonly units: bigint };
}

interface TillRecord extends TillOrder, Pick<Sale, 'bolt12' | 'expiresAt' | 'payable' | 'problem'> {
  /** For `cards.charge`. */
  readonly saleId: string;
}

export type TillPayment = Pick<Payment, 'id' | 'at' | 'amountMsat'>;

export interface TillSale extends TillRecord {
  readonly key: string;
  readonly payment?: TillPayment;
}

export interface TillDay {
  readonly totalMsat: bigint;
  /** Newest first. */
  readonly payments: readonly TillPayment[];
}

/** By time. */
const TILL_SALES: Table<TillRecord> = { name: 'meta', prefix: 'tillSale-1/', topic: 'activity' };

const SALE_SECONDS = 900;
/** The node's clock dates a payment, and this device's a sale. */
const CLOCKS_DIFFER_MS = 600_000;
const KEPT_MS = 48 * 3_600_000;

export async function sellAtTill(
  wallet: OfferBook,
  { amountMsat, description, price }: TillOrder,
): Promise<TillSale> {
  const { db, clock, random } = wallet;
  const {
    id: saleId,
    bolt12,
    expiresAt,
    payable,
    problem,
  } = await createSale(wallet, { price: { msat: amountMsat }, description, expirySeconds: SALE_SECONDS });
  const key = `${orderedKey(clock.now())}-${toHex(random(4))}`;
  const old: string[] = [];
  for await (const entry of db.scan(TILL_SALES, { batch: 8 })) {
    if (entry.key >= orderedKey(clock.now() - KEPT_MS)) break;
    old.push(entry.key);
  }
  await db.transact(async (tx) => {
    for (const each of old) tx.delete(TILL_SALES, each);
    tx.put(TILL_SALES, key, {
      amountMsat,
      description,
      price,
      saleId,
      bolt12,
      expiresAt,
      payable,
      problem,
    });
  });
  return tillSale(wallet, key);
}

async function paymentOf(wallet: Stored, { saleId }: TillRecord): Promise<TillPayment | undefined> {
  const paid = await salePayment(wallet, saleId);
  return paid && { id: paid.id, at: paid.at, amountMsat: paid.amountMsat };
}

export async function tillSale(wallet: Stored, key: string): Promise<TillSale> {
  const record = found(await wallet.db.get(TILL_SALES, key), 'sale');
  return { ...record, key, payment: await paymentOf(wallet, record) };
}

/**
 * The sale as a BOLT 11 invoice that ends with it. A tap, or a request for the sale's offer, takes its
 * place on the node, so whoever shows it asks again every few seconds.
 */
export async function tillInvoice(wallet: OfferBook, key: string): Promise<string> {
  const { saleId, amountMsat, description, expiresAt } = found(await wallet.db.get(TILL_SALES, key), 'sale');
  const [{ rpc }, place] = [wallet.home.session(), placeOfSale(wallet.tag, saleId, 'invoice')];
  const [standing] = await Promise.all([findInvoice(rpc, place.label), retireRivals(rpc, place)]);
  if (standing) return standing.bolt11!;
  const expirySeconds = Math.max(1, expiresAt - unixSeconds(wallet.clock));
  try {
    const { bolt11 } = await plainInvoiceUnder(wallet, place.label, {
      amountMsat,
      description,
      expirySeconds,
    });
    await retireRivals(rpc, place);
    return bolt11;
  } catch (error) {
    if (isRpcFailure(error, 'labelExists')) return tillInvoice(wallet, key);
    throw error;
  }
}

/** What the till has taken since a time, such as the local midnight. */
export async function tillDay(wallet: Stored, since: number): Promise<TillDay> {
  const records: TillRecord[] = [];
  // A sale from before midnight may be paid after it.
  const after = orderedKey(since - SALE_SECONDS * 1000 - CLOCKS_DIFFER_MS);
  for await (const { value } of wallet.db.scan(TILL_SALES, { after })) records.push(value);
  const payments = (await Promise.all(records.map((record) => paymentOf(wallet, record))))
    .filter((payment) => payment !== undefined)
    .filter(({ at }) => at >= since)
    .toSorted((a, b) => b.at - a.at);
  return { payments, totalMsat: payments.reduce((total, { amountMsat }) => total + amountMsat, 0n) };
}
