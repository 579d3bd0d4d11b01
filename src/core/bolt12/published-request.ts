// A request that offers to pay, as a string. Core Lightning signs one and insists on a signature. LDK
// signs none and refuses one that is signed. Whoever answers only receives, so loses nothing by its absence.
import { readRecords, writeRecords } from '../wire/tlv.ts';
import { invoiceRequestTlv, isRequestType, isSignatureType } from './fields.ts';
import { checkRequestFields, readInvoiceRequest, type UnsignedInvoiceRequest } from './invoice-request.ts';
import { namesIssuer } from './offer.ts';
import { bolt12ToBytes, bytesToBolt12 } from './string.ts';

/** A signature that is there is checked, and a request for an offer must have one. */
export function decodePublishedRequest(text: string): UnsignedInvoiceRequest {
  const bytes = bolt12ToBytes('lnr', text);
  const records = readRecords(bytes);
  if (!records.every(({ type }) => isRequestType(type))) return readInvoiceRequest(bytes);
  const request = invoiceRequestTlv.fromRecords(records);
  if (namesIssuer(request)) return readInvoiceRequest(bytes);
  checkRequestFields(request);
  return request;
}

export function withoutSignature(text: string): string {
  const records = readRecords(bolt12ToBytes('lnr', text));
  return bytesToBolt12('lnr', writeRecords(records.filter(({ type }) => !isSignatureType(type))));
}
