// The payer's side of a recurring offer, as the book keeps it.
import type { Invoice } from '../../bolt12/invoice.ts';
import { toHex } from '../../wire/bytes.ts';
import type { TlvRecord } from '../../wire/tlv.ts';
import type { Table, Transaction } from '../storage/database.ts';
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

export async function storeSeries(tx: Transaction, record: SeriesRecord): Promise<void> {
  tx.put(SERIES, record.id, record);
  await mark(tx, BACKUP_OUTBOX, 'series', record.id);
}

/** Counts a paid invoice. The node's history does this too, so a stale backup cannot have a period paid again. */
export async function advanceSeries(tx: Transaction, invoice: Invoice): Promise<void> {
  const paid = invoice.invreq_recurrence_counter;
  const series = paid === undefined ? undefined : await tx.get(SERIES, toHex(invoice.invreq_metadata));
  if (!series || series.counter > paid!) return;
  await storeSeries(tx, { ...series, counter: paid! + 1, lastAmountMsat: invoice.invoice_amount });
}
