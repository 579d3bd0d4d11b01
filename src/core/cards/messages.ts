// The two messages of a card payment, in the format of lightning-kmp's unmerged `card-payment` branch.
// The shop sends an invoice with the tap beside it. The card's side pays it, or says why not.
import { invoiceErrorTlv, invoiceTlv, isInvoiceType, isSignatureType } from '../bolt12/fields.ts';
import type { Having, InvoiceFields } from '../bolt12/fields.ts';
import { DEFAULT_RELATIVE_EXPIRY } from '../bolt12/invoice.ts';
import { checkFeatures, checkPaths, checkTypeRange, requireFields } from '../bolt12/rules.ts';
import { checkSignature, signatureHash } from '../bolt12/signature.ts';
import { bolt12ToBytes } from '../bolt12/string.ts';
import { curve } from '../crypto/curve.ts';
import { TenderError } from '../errors.ts';
import type { BlindedPath } from '../wire/blinded-path.ts';
import { utf8ToBytes } from '../wire/bytes.ts';
import { readAll, utf8Text } from '../wire/codec.ts';
import { chainHash, type Network } from '../wire/networks.ts';
import { readRecords, writeRecords } from '../wire/tlv.ts';
import type { Refusal } from './errors.ts';
import { tapFromQuery, tapToQuery, type Tap } from './tap.ts';

/** Added after signing, and taken out again before the invoice is paid. */
const TAP_TYPE = 1_000_305_282n;

/** Nobody asked for this invoice, so it has neither `invreq_metadata` nor a payer id. */
const REQUIRED_FIELDS = [
  'invoice_paths',
  'invoice_blindedpay',
  'invoice_created_at',
  'invoice_payment_hash',
  'invoice_amount',
  'invoice_node_id',
  'signature',
] as const;

export type CardInvoice = Having<InvoiceFields, (typeof REQUIRED_FIELDS)[number]>;

export interface CardRequest {
  readonly tap: Tap;
  /** Signed, and not yet checked. */
  readonly invoice: Uint8Array;
}

export interface Sale {
  readonly amountMsat: bigint;
  readonly description: string;
  /** What the shop calls itself. */
  readonly shop?: string;
}

/** In the order of their codes, from 1. */
const REFUSALS: Readonly<Record<Refusal, string>> = {
  unknown: 'unknown card',
  replay: 'replay detected',
  frozen: 'card frozen',
  limit: 'limit exceeded',
  invoice: 'bad invoice',
  paid: 'already paid',
  pending: 'payment pending',
  internal: 'internal error',
};

const BY_CODE = Object.keys(REFUSALS) as readonly Refusal[];

/** The throwaway offer that a shop's invoice answers. Its path is where a refusal goes. */
export function saleFields(
  { amountMsat, description, shop }: Sale,
  path: BlindedPath,
  network: Network,
): InvoiceFields {
  const chain = network === 'mainnet' ? undefined : chainHash(network);
  return {
    ...{ offer_chains: chain && [chain], invreq_chain: chain },
    ...{ offer_amount: amountMsat, offer_description: description, offer_issuer: shop, offer_paths: [path] },
  };
}

export function signCardInvoice(fields: InvoiceFields, secret: Uint8Array): Uint8Array {
  const hash = signatureHash('invoice', invoiceTlv.toRecords(fields));
  return invoiceTlv.write({ ...fields, signature: curve().signSchnorr(hash, secret) });
}

export function writeCardRequest({ invoice, tap }: CardRequest): Uint8Array {
  const records = [...readRecords(invoice), { type: TAP_TYPE, value: utf8ToBytes(tapToQuery(tap)) }];
  return writeRecords(records.sort((a, b) => Number(a.type - b.type)));
}

/** Undefined for a message without a tap. */
export function readCardRequest(bytes: Uint8Array): CardRequest | undefined {
  const records = readRecords(bytes);
  const query = records.find(({ type }) => type === TAP_TYPE)?.value;
  const tap = query && tapFromQuery(utf8Text(query));
  return tap && { tap, invoice: writeRecords(records.filter(({ type }) => type !== TAP_TYPE)) };
}

/** Checks the syntax and the signature. Any key may sign: lightning-kmp's is not the last of the offer's path. */
export function readCardInvoice(bytes: Uint8Array): CardInvoice {
  const records = readRecords(bytes);
  checkTypeRange(records, (type) => isInvoiceType(type) || isSignatureType(type));
  const invoice = invoiceTlv.fromRecords(records);
  requireFields(invoice, REQUIRED_FIELDS);
  checkFeatures('invoice_features', invoice.invoice_features, ['basic_mpp']);
  checkPaths('invoice_paths', invoice.invoice_paths);
  checkSignature(invoice.signature, signatureHash('invoice', records), invoice.invoice_node_id);
  return invoice;
}

export function cardInvoiceExpiresAt(invoice: CardInvoice): number {
  return Number(invoice.invoice_created_at) + (invoice.invoice_relative_expiry ?? DEFAULT_RELATIVE_EXPIRY);
}

/** Where a refusal goes. It is read by itself, so that a bad invoice can be told so. */
export function refusalPaths(invoice: Uint8Array): readonly BlindedPath[] {
  const [type, codec] = invoiceTlv.rows.offer_paths;
  const value = readRecords(invoice).find((record) => record.type === BigInt(type))?.value;
  return (value && unlessMalformed(() => readAll(codec, value))) ?? [];
}

/** What the shop said of itself and of the sale. */
export function describeCardInvoice(bolt12: string | undefined): { description?: string; payee?: string } {
  const fields = bolt12
    ? unlessMalformed(() => readAll(invoiceTlv, bolt12ToBytes('lni', bolt12)))
    : undefined;
  return fields ? { description: fields.offer_description, payee: fields.offer_issuer } : {};
}

export function writeRefusal(refusal: Refusal): Uint8Array {
  return invoiceErrorTlv.write({ error: `${BY_CODE.indexOf(refusal) + 1}:${REFUSALS[refusal]}` });
}

/** Only the code is believed. The words after it are a stranger's. */
export function readRefusal(bytes: Uint8Array): Refusal {
  const text = unlessMalformed(() => readAll(invoiceErrorTlv, bytes))?.error ?? '';
  return BY_CODE[Number(/^(\d+):/.exec(text)?.[1]) - 1] ?? 'internal';
}

export function unlessMalformed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TenderError) return undefined;
    throw error;
  }
}
