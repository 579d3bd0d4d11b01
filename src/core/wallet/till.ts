// The till's own book: the sales of the last two days, and what paid them. It is all that a wallet which is
// locked to its till may read, so nothing here gives a payment that is not a sale's.
import { unixSeconds } from '../time.ts';
import { found } from '../wallet-errors.ts';
import { toHex } from '../wire/bytes.ts';
import type { OfferBook } from './offers/context.ts';
import { createPlainInvoice } from './receiving/plain-invoice.ts';
import { createSale, type Sale, salePayment } from './receiving/sales.ts';
import { findPayment, type Payment, paymentId } from './records/payment.ts';
import { orderedKey, type Table } from './storage/database.ts';
import type { Stored } from './storage/watch.ts';

export interface TillOrder {
  readonly amountMsat: bigint;
  readonly description: string;
  /** What was typed, where that was in a currency. The code asks for sats, which every wallet can pay. */
  readonly price?: { readonly currency: string; readonly units: bigint };
}

interface TillRecord extends TillOrder, Pick<Sale, 'bolt12' | 'expiresAt' | 'payable' | 'problem'> {
  readonly saleId: string;
  readonly bolt11?: string;
  /** Of the node's invoices for this sale. */
  readonly paymentHashes: readonly string[];
}

export type TillPayment = Pick<Payment, 'id' | 'at' | 'amountMsat'>;

export interface TillSale extends Omit<TillRecord, 'saleId' | 'paymentHashes'> {
  readonly key: string;
  /** More than one only if both its offer and its invoice were paid. */
  readonly payments: readonly TillPayment[];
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
      paymentHashes: [],
    });
  });
  return tillSale(wallet, key);
}

async function paymentsOf(wallet: Stored, { saleId, paymentHashes }: TillRecord): Promise<TillPayment[]> {
  const payments = await Promise.all([
    salePayment(wallet, saleId),
    ...paymentHashes.map((hash) => findPayment(wallet.db, paymentId('in', hash))),
  ]);
  return payments.flatMap((paid) =>
    paid ? [{ id: paid.id, at: paid.at, amountMsat: paid.amountMsat }] : [],
  );
}

export async function tillSale(wallet: Stored, key: string): Promise<TillSale> {
  const record = found(await wallet.db.get(TILL_SALES, key), 'sale');
  const { saleId: _, paymentHashes: __, ...shown } = record;
  return { ...shown, key, payments: await paymentsOf(wallet, record) };
}

/** The sale as a BOLT 11 invoice that ends with it. The first call needs the node. */
export async function tillInvoice(wallet: OfferBook, key: string): Promise<string> {
  const { amountMsat, description, expiresAt, bolt11 } = found(await wallet.db.get(TILL_SALES, key), 'sale');
  if (bolt11) return bolt11;
  const expirySeconds = Math.max(1, expiresAt - unixSeconds(wallet.clock));
  const invoice = await createPlainInvoice(wallet, { amountMsat, description, expirySeconds });
  return wallet.db.transact(async (tx) => {
    const record = found(await tx.get(TILL_SALES, key), 'sale');
    if (record.bolt11) return record.bolt11;
    const paymentHashes = [...record.paymentHashes, invoice.paymentHash];
    tx.put(TILL_SALES, key, { ...record, bolt11: invoice.bolt11, paymentHashes });
    return invoice.bolt11;
  });
}

/** Counts what a card paid as this sale's. It must be a payment of the sale's amount, since the sale began. */
export async function tillCardPaid({ db }: Stored, key: string, paymentHash: string): Promise<void> {
  await db.transact(async (tx) => {
    const record = found(await tx.get(TILL_SALES, key), 'sale');
    const paid = await findPayment(tx, paymentId('in', paymentHash));
    const earliest = (record.expiresAt - SALE_SECONDS) * 1000 - CLOCKS_DIFFER_MS;
    found(paid && paid.amountMsat >= record.amountMsat && paid.at >= earliest ? paid : undefined, 'payment');
    tx.put(TILL_SALES, key, {
      ...record,
      paymentHashes: [...new Set([...record.paymentHashes, paymentHash])],
    });
  });
}

/** What the till has taken since a time, such as the local midnight. */
export async function tillDay(wallet: Stored, since: number): Promise<TillDay> {
  const records: TillRecord[] = [];
  // A sale from before midnight may be paid after it.
  const after = orderedKey(since - SALE_SECONDS * 1000 - CLOCKS_DIFFER_MS);
  for await (const { value } of wallet.db.scan(TILL_SALES, { after })) records.push(value);
  const payments = (await Promise.all(records.map((record) => paymentsOf(wallet, record))))
    .flat()
    .filter(({ at }) => at >= since)
    .toSorted((a, b) => b.at - a.at);
  return { payments, totalMsat: payments.reduce((total, { amountMsat }) => total + amountMsat, 0n) };
}
