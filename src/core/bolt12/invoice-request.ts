// Invoice requests: a payer's answer to an offer or, published on their own, an offer to pay.
import { curve } from '../crypto/curve.ts';
import { equalBytes } from '../wire/bytes.ts';
import { chainHash } from '../wire/networks.ts';
import { readRecords, writeRecords } from '../wire/tlv.ts';
import { fieldError } from './errors.ts';
import {
  invoiceRequestTlv,
  isRequestType,
  isSignatureType,
  type Having,
  type InvoiceRequestFields,
} from './fields.ts';
import { checkOffer, namesIssuer } from './offer.ts';
import { recurrenceOf } from './recurrence.ts';
import { checkFeatures, checkPaths, checkTypeRange, forbidFields, requireFields } from './rules.ts';
import { checkSignature, signatureHash } from './signature.ts';
import { bolt12ToBytes, bytesToBolt12 } from './string.ts';

export type UnsignedInvoiceRequest = Having<InvoiceRequestFields, 'invreq_metadata' | 'invreq_payer_id'>;
export type InvoiceRequest = Having<UnsignedInvoiceRequest, 'signature'>;

export const BIP_353_PART = /^[\w.-]*$/;

export function decodeInvoiceRequest(text: string): InvoiceRequest {
  return readInvoiceRequest(bolt12ToBytes('lnr', text));
}

/** Checks the syntax and the signature. Whether it keeps its offer's terms is `checkRequestTerms`. */
export function readInvoiceRequest(bytes: Uint8Array): InvoiceRequest {
  const records = readRecords(bytes);
  const request = invoiceRequestTlv.fromRecords(records);
  checkTypeRange(records, (type) => isRequestType(type) || isSignatureType(type));
  checkRequestFields(request);
  requireFields(request, ['signature']);
  checkSignature(request.signature, signatureHash('invoice_request', records), request.invreq_payer_id);
  return request;
}

export function encodeInvoiceRequest(request: InvoiceRequest): string {
  return bytesToBolt12('lnr', invoiceRequestTlv.write(request));
}

/** What the key behind `invreq_payer_id` must sign, with BIP 340. */
export function invoiceRequestHash(request: UnsignedInvoiceRequest): Uint8Array {
  return signatureHash('invoice_request', invoiceRequestTlv.toRecords(request));
}

/** Adds a signature that was made elsewhere, and reads the result as a stranger would. */
export function attachRequestSignature(
  request: UnsignedInvoiceRequest,
  signature: Uint8Array,
): InvoiceRequest {
  return readInvoiceRequest(invoiceRequestTlv.write({ ...request, signature }));
}

export function signInvoiceRequest(request: UnsignedInvoiceRequest, payerSecret: Uint8Array): InvoiceRequest {
  return attachRequestSignature(request, curve().signSchnorr(invoiceRequestHash(request), payerSecret));
}

/** The bytes that an invoice must repeat. Takes a request or an invoice. */
export function requestBytes(fields: InvoiceRequestFields): Uint8Array {
  return writeRecords(invoiceRequestTlv.toRecords(fields).filter(({ type }) => isRequestType(type)));
}

export function requestChain(fields: InvoiceRequestFields): Uint8Array {
  return fields.invreq_chain ?? chainHash('mainnet');
}

/** The rules that hold for a request's fields wherever they stand, in an invoice too. */
export function checkRequestFields(request: InvoiceRequestFields): asserts request is UnsignedInvoiceRequest {
  requireFields(request, ['invreq_metadata', 'invreq_payer_id']);
  checkFeatures('invreq_features', request.invreq_features);
  checkPaths('invreq_paths', request.invreq_paths);
  const { name = '', domain = '' } = request.invreq_bip_353_name ?? {};
  if (!BIP_353_PART.test(name + domain)) {
    throw fieldError('InvalidField', 'invreq_bip_353_name', 'Its BIP 353 name has a forbidden character.');
  }
  if (request.invreq_recurrence_cancel && !request.invreq_recurrence_counter) {
    throw fieldError(
      'UnexpectedField',
      'invreq_recurrence_cancel',
      'It cancels a series that has not begun.',
    );
  }
  if (namesIssuer(request)) return checkOffer(request);
  forbidFields(request, ['offer_chains', 'offer_features', 'offer_quantity_max'], 'without an offer');
  requireFields(request, ['invreq_amount']);
}

/** Whether a request keeps its offer's terms, as far as that needs no clock, rate or history. */
export function checkRequestTerms(request: InvoiceRequestFields): void {
  const chains = request.offer_chains ?? [chainHash('mainnet')];
  if (!chains.some((chain) => equalBytes(chain, requestChain(request)))) {
    throw fieldError('InvalidField', 'invreq_chain', 'The offer is for another network.');
  }
  checkSeriesFields(request);
  if (request.invreq_recurrence_cancel) return;
  checkQuantity(request);
  if (request.offer_amount === undefined) requireFields(request, ['invreq_amount']);
  if (request.invreq_amount === 0n) throw fieldError('InvalidField', 'invreq_amount', 'The amount is zero.');
}

function checkQuantity(request: InvoiceRequestFields): void {
  const most = request.offer_quantity_max;
  if (most === undefined) return forbidFields(request, ['invreq_quantity'], 'for an offer of a single item');
  requireFields(request, ['invreq_quantity']);
  if (request.invreq_quantity === 0n || (most > 0n && request.invreq_quantity > most)) {
    const range = most > 0n ? `from 1 to ${most}` : 'at least 1';
    throw fieldError('InvalidField', 'invreq_quantity', `The quantity must be ${range}.`);
  }
}

function checkSeriesFields(request: InvoiceRequestFields): void {
  // A payer that knows nothing of recurrence may pay an optional one once.
  const once = !request.offer_recurrence_compulsory && request.invreq_recurrence_counter === undefined;
  if (!recurrenceOf(request) || once) {
    const fields = ['invreq_recurrence_counter', 'invreq_recurrence_start'] as const;
    return forbidFields(request, fields, 'for a payment that does not recur');
  }
  requireFields(request, ['invreq_recurrence_counter']);
  if (request.offer_recurrence_base) requireFields(request, ['invreq_recurrence_start']);
  else forbidFields(request, ['invreq_recurrence_start'], 'for an offer without a base time');
}
