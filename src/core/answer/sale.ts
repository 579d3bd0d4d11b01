// A sale is an offer on the wallet's till path that nobody has stored. Its `offer_metadata` holds a nonce
// and a MAC of all its fields, so whoever has the till's secret can check one that it has never seen.
import type { Offer } from '../bolt12/fields.ts';
import { offerBytes } from '../bolt12/offer.ts';
import { hmacSha256, sha256 } from '../crypto/hashes.ts';
import type { Random } from '../platform.ts';
import { equalBytes, joinBytes, toHex } from '../wire/bytes.ts';
import { labelPrefix } from './memo.ts';
import type { Place } from './node-invoice.ts';

/** The first byte of the metadata, and the version of its form. */
const SALE_MARK = 0x53;
const HEAD_LENGTH = 9;
const MAC_LENGTH = 16;

function sealed(secret: Uint8Array, fields: Offer, head: Uint8Array): Uint8Array {
  const mac = hmacSha256(secret, 'tender sale', offerBytes({ ...fields, offer_metadata: head }));
  return joinBytes([head, mac.subarray(0, MAC_LENGTH)]);
}

export function sealSale(secret: Uint8Array, fields: Offer, random: Random): Offer {
  const head = joinBytes([Uint8Array.of(SALE_MARK), random(HEAD_LENGTH - 1)]);
  return { ...fields, offer_metadata: sealed(secret, fields, head) };
}

/** The id of the sale that an offer or a request repeats. Undefined if any field was added, dropped or changed. */
export function saleIdOf(secret: Uint8Array, fields: Offer): string | undefined {
  const metadata = fields.offer_metadata;
  if (metadata?.[0] !== SALE_MARK) return undefined;
  const genuine = equalBytes(metadata, sealed(secret, fields, metadata.subarray(0, HEAD_LENGTH)));
  return genuine ? toHex(sha256('sale id', metadata).subarray(0, 16)) : undefined;
}

/** An offer's id is a key or a hash, and so is longer. */
export const isSaleId = (id: string): boolean => /^[\da-f]{32}$/.test(id);

/** The ways to pay one sale, and how each one's label begins. A `plain` invoice is a BOLT 11 one. */
const FORMS = { offer: 'answer-', invoice: 'plain-', card: 'answer-card-', plainCard: 'plain-card-' };

export type SaleForm = keyof typeof FORMS;

/** The node holds a payable invoice for one form at a time, and for none once any is paid. */
export function placeOfSale(walletTag: string, saleId: string, form: SaleForm): Place {
  const labelOf = (start: string): string => `${labelPrefix(walletTag)}${start}sale-${saleId}`;
  const rivals = Object.values(FORMS).filter((start) => start !== FORMS[form]);
  return { label: labelOf(FORMS[form]), rivals: rivals.map(labelOf), whenPaid: 'This sale has been paid.' };
}

export function saleOfLabel(walletTag: string, label: string): string | undefined {
  return label.startsWith(labelPrefix(walletTag)) ? /-sale-([\da-f]{32})$/.exec(label)?.[1] : undefined;
}
