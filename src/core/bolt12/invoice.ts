// Invoices: a payee's signed answer to one request.
import { curve } from '../crypto/curve.ts';
import { finalNodeId } from '../wire/blinded-path.ts';
import { equalBytes } from '../wire/bytes.ts';
import { unknownRequiredBit } from '../wire/features.ts';
import { readRecords, type TlvRecord } from '../wire/tlv.ts';
import { fieldError } from './errors.ts';
import { invoiceTlv, isInvoiceType, isSignatureType, type Having, type InvoiceFields } from './fields.ts';
import { checkRequestFields, requestBytes, type UnsignedInvoiceRequest } from './invoice-request.ts';
import { recurrenceOf } from './recurrence.ts';
import { checkFeatures, checkPaths, checkTypeRange, requireFields } from './rules.ts';
import { checkSignature, signatureHash } from './signature.ts';
import { bolt12ToBytes, bytesToBolt12 } from './string.ts';

const REQUIRED_FIELDS = [
  'invreq_metadata',
  'invreq_payer_id',
  'invoice_paths',
  'invoice_blindedpay',
  'invoice_created_at',
  'invoice_payment_hash',
  'invoice_amount',
  'invoice_node_id',
] as const;

export type UnsignedInvoice = Having<InvoiceFields, (typeof REQUIRED_FIELDS)[number]>;
export type Invoice = Having<UnsignedInvoice, 'signature'>;

export const DEFAULT_RELATIVE_EXPIRY = 7200;

export function decodeInvoice(text: string): Invoice {
  return readInvoice(bolt12ToBytes('lni', text));
}

/** Checks the syntax and the signature. Before paying, also `checkInvoiceAnswers`, the chain and the expiry. */
export function readInvoice(bytes: Uint8Array): Invoice {
  const records = readRecords(bytes);
  return checkedInvoice(invoiceTlv.fromRecords(records), records);
}

export function encodeInvoice(invoice: Invoice): string {
  return bytesToBolt12('lni', invoiceTlv.write(invoice));
}

/** What the key behind `invoice_node_id` must sign, with BIP 340. */
export function invoiceHash(invoice: UnsignedInvoice): Uint8Array {
  return signatureHash('invoice', invoiceTlv.toRecords(invoice));
}

/** Adds a signature that was made elsewhere, and reads the result as a stranger would. */
export function attachInvoiceSignature(invoice: UnsignedInvoice, signature: Uint8Array): Invoice {
  return readInvoice(invoiceTlv.write({ ...invoice, signature }));
}

export function signInvoice(invoice: UnsignedInvoice, nodeSecret: Uint8Array): Invoice {
  return attachInvoiceSignature(invoice, curve().signSchnorr(invoiceHash(invoice), nodeSecret));
}

/** The start of an invoice: every field of the request but its signatures. */
export function mirrorRequest(request: UnsignedInvoiceRequest): UnsignedInvoiceRequest {
  const unknown = request.unknown?.filter(({ type }) => !isSignatureType(type));
  return { ...request, signature: undefined, unknown };
}

export function invoiceExpiresAt(invoice: UnsignedInvoice): number {
  return Number(invoice.invoice_created_at) + (invoice.invoice_relative_expiry ?? DEFAULT_RELATIVE_EXPIRY);
}

/** Whether the invoice is the answer to `request`. `askedKey` is the last blinded key of the path that was used. */
export function checkInvoiceAnswers(
  invoice: Invoice,
  request: UnsignedInvoiceRequest,
  askedKey?: Uint8Array,
): void {
  if (!equalBytes(requestBytes(invoice), requestBytes(request))) {
    throw fieldError('InvoiceMismatch', 'invreq_metadata', 'The invoice does not repeat what was asked for.');
  }
  if (askedKey && !request.offer_issuer_id && !equalBytes(invoice.invoice_node_id, askedKey)) {
    throw signedByAnother();
  }
  if (request.invreq_recurrence_counter === undefined) return;
  requireFields(invoice, ['invoice_recurrence_basetime']);
  const firstStart = request.invreq_recurrence_counter === 0 ? invoice.invoice_created_at : undefined;
  const basetime = request.offer_recurrence_base?.basetime ?? firstStart;
  if (basetime !== undefined && invoice.invoice_recurrence_basetime !== basetime) {
    throw fieldError(
      'InvoiceMismatch',
      'invoice_recurrence_basetime',
      'The invoice moves the start of the series.',
    );
  }
}

function checkedInvoice(invoice: InvoiceFields, records: readonly TlvRecord[]): Invoice {
  checkTypeRange(records, (type) => isInvoiceType(type) || isSignatureType(type));
  requireFields(invoice, [...REQUIRED_FIELDS, 'signature']);
  checkRequestFields(invoice);
  checkFeatures('invoice_features', invoice.invoice_features, ['basic_mpp']);
  checkPaymentPaths(invoice);
  if (recurrenceOf(invoice)) requireFields(invoice, ['invoice_recurrence_basetime']);
  if (invoice.invreq_amount !== undefined && invoice.invoice_amount !== invoice.invreq_amount) {
    throw fieldError(
      'InvoiceMismatch',
      'invoice_amount',
      'The invoice is not for the amount that was asked for.',
    );
  }
  const issuers = invoice.offer_issuer_id ? [invoice.offer_issuer_id] : invoice.offer_paths?.map(finalNodeId);
  if (issuers && !issuers.some((issuer) => equalBytes(issuer, invoice.invoice_node_id)))
    throw signedByAnother();
  checkSignature(invoice.signature, signatureHash('invoice', records), invoice.invoice_node_id);
  return invoice;
}

function checkPaymentPaths({ invoice_paths, invoice_blindedpay }: UnsignedInvoice): void {
  checkPaths('invoice_paths', invoice_paths);
  if (invoice_blindedpay.length !== invoice_paths.length) {
    throw fieldError('InvalidField', 'invoice_blindedpay', 'It does not give the fees of each path once.');
  }
  if (invoice_blindedpay.every(({ features }) => unknownRequiredBit(features, []) !== undefined)) {
    throw fieldError(
      'UnsupportedFeature',
      'invoice_blindedpay',
      'Each of its paths requires an unknown feature.',
    );
  }
}

function signedByAnother(): Error {
  return fieldError('InvoiceMismatch', 'invoice_node_id', "The invoice is not signed by the offer's issuer.");
}
