// What one practice node remembers. Rows have Core Lightning's names, so that a reply is mostly a row.
import { randomBytes } from 'node:crypto';
import { toHex } from '../core/wire/bytes.ts';

export interface Indexed {
  readonly created_index: number;
  updated_index?: number;
}

export interface InvoiceRow extends Indexed {
  readonly label: string;
  readonly description?: string;
  readonly amount_msat?: bigint;
  readonly payment_hash: string;
  readonly payment_secret: string;
  readonly payment_preimage: string;
  readonly expires_at: number;
  readonly local_offer_id?: string;
  readonly invreq_payer_note?: string;
  bolt11?: string;
  bolt12?: string;
  status: 'unpaid' | 'paid' | 'expired';
  pay_index?: number;
  paid_at?: number;
  amount_received_msat?: bigint;
}

export interface PaymentRow extends Indexed {
  readonly payment_hash: string;
  readonly status: 'complete' | 'failed';
  readonly destination: string;
  readonly amount_msat: bigint;
  readonly amount_sent_msat: bigint;
  readonly created_at: number;
  readonly completed_at: number;
  readonly payment_preimage?: string;
  readonly label?: string;
  readonly bolt11?: string;
  readonly bolt12?: string;
}

export interface OfferRow {
  readonly offer_id: string;
  readonly bolt12: string;
  readonly single_use: boolean;
  readonly label?: string;
  active: boolean;
  used: boolean;
}

export interface DatastoreRow {
  readonly key: readonly string[];
  generation: number;
  hex: string;
}

export type Subsystem = 'invoices' | 'sendpays';
export type IndexName = 'created' | 'updated';

export interface Ledger {
  /** The node's private key, in hex. It guards nothing but practice money. */
  readonly secret: string;
  /** The node's side of its one channel. */
  balance_msat: bigint;
  readonly indexes: Record<Subsystem, Record<IndexName, number>>;
  readonly invoices: InvoiceRow[];
  readonly sendpays: PaymentRow[];
  readonly offers: OfferRow[];
  readonly datastore: DatastoreRow[];
  /** The ids of the runes that `createrune` made. Absent until it has made one. */
  runes?: { last: number; readonly blacklist: number[] };
}

export type NodeName = 'home' | 'hub' | 'payer';
export type Ledgers = Readonly<Record<NodeName, Ledger>>;

function newLedger(balance_msat: bigint): Ledger {
  return {
    secret: toHex(randomBytes(32)),
    balance_msat,
    indexes: { invoices: { created: 0, updated: 0 }, sendpays: { created: 0, updated: 0 } },
    invoices: [],
    sendpays: [],
    offers: [],
    datastore: [],
  };
}

export function newLedgers(): Ledgers {
  return { home: newLedger(1_000_000_000n), hub: newLedger(0n), payer: newLedger(9_000_000_000n) };
}

export interface Page {
  readonly index?: IndexName;
  readonly start?: number;
  readonly limit?: number;
}

/** A row that never changed counts as updated at 0. */
export function pageOf<Row extends Indexed>(rows: readonly Row[], page: Page): Row[] {
  const { index = 'created', start = 0, limit } = page;
  const position = (row: Row): number => row[`${index}_index`] ?? 0;
  return rows
    .filter((row) => position(row) >= start)
    .sort((a, b) => position(a) - position(b))
    .slice(0, limit);
}
