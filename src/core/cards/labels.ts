// How the node's own lists tell card payments from others, on both sides.
import { labelPrefix, type InvoiceKind } from '../answer/memo.ts';

const paidPrefix = (walletTag: string): string => `${labelPrefix(walletTag)}card-`;
const salePrefix = (walletTag: string, kind: InvoiceKind): string => `${labelPrefix(walletTag, kind)}card-`;

export function tapLabel(walletTag: string, cardId: string, counter: number): string {
  return `${paidPrefix(walletTag)}${cardId}-${counter}`;
}

/** The card of this wallet that made the payment with this label. */
export function cardOfPayment(walletTag: string, label: string | undefined): string | undefined {
  const prefix = paidPrefix(walletTag);
  return label?.startsWith(prefix) ? /^([\da-f]{66})-\d+$/.exec(label.slice(prefix.length))?.[1] : undefined;
}

/** `answer` is for a BOLT 12 card, and `plain` for one of version 1. */
export function cardSaleLabel(walletTag: string, kind: 'answer' | 'plain', id: string): string {
  return salePrefix(walletTag, kind) + id;
}

export function isCardSale(walletTag: string, label: string): boolean {
  return (
    label.startsWith(salePrefix(walletTag, 'answer')) || label.startsWith(salePrefix(walletTag, 'plain'))
  );
}
