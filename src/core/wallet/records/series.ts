// The payer's side of a recurring offer, as the book keeps it.
import type { Offer } from '../../bolt12/fields.ts';
import type { Invoice } from '../../bolt12/invoice.ts';
import { decodeOffer, offerBytes } from '../../bolt12/offer.ts';
import { periodOf, recurrenceOf, type Period } from '../../bolt12/recurrence.ts';
import { bytesToBolt12 } from '../../bolt12/string.ts';
import { sha256 } from '../../crypto/hashes.ts';
import type { Random } from '../../platform.ts';
import { equalBytes, toHex } from '../../wire/bytes.ts';
import type { TlvRecord } from '../../wire/tlv.ts';
import type { Database, Table, Transaction } from '../storage/database.ts';
import { BACKUP_OUTBOX, mark } from '../storage/outbox.ts';

export interface SeriesRecord {
  /** The `invreq_metadata` of every request in the series. The one payer key follows from it and the seed. */
  readonly id: string;
  readonly offer: string;
  /** How many periods are paid, which is also the next request's counter. */
  readonly counter: number;
  readonly start?: number;
  readonly basetime: number;
  /** What the person chose, where the offer leaves it to them. */
  readonly amountMsat?: bigint;
  readonly quantity?: bigint;
  readonly note?: string;
  readonly payee?: string;
  readonly lastAmountMsat?: bigint;
  /** A period that costs no more than this, fees included, is paid without asking. */
  readonly capMsat?: bigint;
  readonly changedAt: number;
  readonly cancelled?: true;
  readonly unknown?: readonly TlvRecord[];
}

export const SERIES: Table<SeriesRecord> = { name: 'series', hidden: true, topic: 'subscriptions' };

/** By series id: the one intent that may pay its next period. */
export const SERIES_INTENTS: Table<string> = { name: 'meta', prefix: 'seriesIntent/', hidden: true };

const NONCE_BYTES = 8;

/** A window that closes as its period starts must be paid a little ahead. */
const DUE_BEFORE_CLOSING = 300;

export async function storeSeries(tx: Transaction, record: SeriesRecord): Promise<void> {
  tx.put(SERIES, record.id, record);
  await mark(tx, BACKUP_OUTBOX, 'series', record.id);
}

const seriesMark = (walletTag: string, nonce: Uint8Array): Uint8Array =>
  sha256('series', walletTag, nonce).subarray(0, NONCE_BYTES);

/** Random to the issuer. The wallet knows it for its own, and so can rebuild a series from the node's history. */
export function newSeriesId({ tag, random }: { readonly tag: string; readonly random: Random }): string {
  const nonce = random(NONCE_BYTES);
  return toHex(nonce) + toHex(seriesMark(tag, nonce));
}

const isOwnSeries = (walletTag: string, id: Uint8Array): boolean =>
  equalBytes(id.subarray(NONCE_BYTES), seriesMark(walletTag, id.subarray(0, NONCE_BYTES)));

/** The series that an invoice belongs to, before any of it is paid. Its zero time lets any change win a merge. */
export function seriesOfInvoice(invoice: Invoice): SeriesRecord {
  return {
    id: toHex(invoice.invreq_metadata),
    offer: bytesToBolt12('lno', offerBytes(invoice)),
    counter: 0,
    start: invoice.invreq_recurrence_start,
    basetime: Number(invoice.invoice_recurrence_basetime),
    amountMsat: invoice.offer_amount === undefined ? invoice.invoice_amount : undefined,
    quantity: invoice.invreq_quantity,
    note: invoice.invreq_payer_note,
    payee: invoice.offer_issuer,
    changedAt: 0,
  };
}

/** Counts a paid invoice. The node's history does this too, so a stale backup cannot have a period paid again. */
export async function advanceSeries(tx: Transaction, invoice: Invoice, walletTag?: string): Promise<void> {
  const paid = invoice.invreq_recurrence_counter;
  if (paid === undefined) return;
  const isOwn = walletTag !== undefined && isOwnSeries(walletTag, invoice.invreq_metadata);
  const series =
    (await tx.get(SERIES, toHex(invoice.invreq_metadata))) ?? (isOwn && seriesOfInvoice(invoice));
  if (!series || series.counter > paid) return;
  await storeSeries(tx, { ...series, counter: paid + 1, lastAmountMsat: invoice.invoice_amount });
}

/** `payable`: the window is open, ahead of the period. `missed`: it has closed, which ends the series. */
export type SubscriptionStatus = 'upcoming' | 'payable' | 'due' | 'missed' | 'ended' | 'cancelled';

export function nextPeriod({ offer, basetime, start = 0, counter }: SeriesRecord): Period {
  return periodOf(decodeOffer(offer), basetime, start + counter);
}

export function seriesStatus(record: SeriesRecord, now: number): SubscriptionStatus {
  const next = nextPeriod(record);
  if (record.cancelled) return 'cancelled';
  if (next.index > (decodeOffer(record.offer).offer_recurrence_limit ?? Infinity)) return 'ended';
  if (now < next.payWindowStart) return 'upcoming';
  if (now >= next.payWindowEnd) return 'missed';
  const closesEarly = next.payWindowEnd <= next.start;
  return now >= (closesEarly ? next.payWindowEnd - DUE_BEFORE_CLOSING : next.start) ? 'due' : 'payable';
}

/** Whether it has a period still to come, or one that is paid and not yet over. */
export function isRunning(record: SeriesRecord, now: number): boolean {
  if (record.counter === 0) return false;
  const status = seriesStatus(record, now);
  return status === 'ended' ? now < nextPeriod(record).start : status !== 'cancelled' && status !== 'missed';
}

/** The subscription to this offer that is running, if there is one. */
export async function runningSeries(
  db: Database,
  offer: Offer,
  now: number,
): Promise<SeriesRecord | undefined> {
  if (!recurrenceOf(offer)) return undefined;
  const text = bytesToBolt12('lno', offerBytes(offer));
  return (await db.all(SERIES)).find((record) => record.offer === text && isRunning(record, now));
}
