// What the wallet writes on the node's own invoices. Phone and plugin share no other state: a label
// can exist only once, which is what makes single use and recurrence hold when they take turns.
import { sha256, type Hashable } from '../crypto/hashes.ts';
import { toHex } from '../wire/bytes.ts';

export interface Memo {
  /** The hash of the request that the invoice answers. */
  readonly request: string;
  /** Seconds from the invoice's making to its expiry. */
  readonly expiry: number;
  /** Absent for a refund, which answers no offer. */
  readonly offer?: string;
  readonly description?: string;
  readonly note?: string;
  readonly quantity?: string;
  /** The block height that the payment paths were made at. */
  readonly height?: number;
  readonly period?: number;
  /** The start of period 0, where it is not this invoice's own making. */
  readonly basetime?: number;
}

export type InvoiceKind = 'answer' | 'plain';

/** Longer text is cut: a stranger writes it, and the node stores it. */
export const LONGEST_MEMO_TEXT = 1000;

const NUMBERS = ['expiry', 'height', 'period', 'basetime'];

/** The 1 is the version of the label and of the memo. */
export function labelPrefix(walletTag: string, kind?: InvoiceKind): string {
  return `tender1-${walletTag}-${kind ? `${kind}-` : ''}`;
}

export function invoiceLabel(walletTag: string, kind: InvoiceKind, ...identity: readonly Hashable[]): string {
  return labelPrefix(walletTag, kind) + toHex(sha256(...identity).subarray(0, 20));
}

/** A query string: plain ASCII, since the node refuses some of JSON's escapes. */
export function writeMemo(memo: Memo): string {
  const present = Object.entries(memo).filter(([, value]) => value !== undefined);
  return new URLSearchParams(
    present.map(([name, value]) => [name, String(value).slice(0, LONGEST_MEMO_TEXT)]),
  ).toString();
}

/** Undefined for an invoice that is not one of this wallet's answers. */
export function readMemo(
  walletTag: string,
  invoice: { label: string; description?: string },
): Memo | undefined {
  if (!invoice.label.startsWith(labelPrefix(walletTag, 'answer'))) return undefined;
  const fields = [...new URLSearchParams(invoice.description)];
  const memo = Object.fromEntries(
    fields.map(([name, text]) => [name, NUMBERS.includes(name) ? Number(text) : text]),
  );
  return memo.request && memo.expiry ? (memo as unknown as Memo) : undefined;
}
