// The strings that start with "ln". The parsers are strict; the forgiveness is here, in front of them.
import { decodeBolt11 } from '../bolt11/invoice.ts';
import { decodeInvoice } from '../bolt12/invoice.ts';
import { decodeOffer } from '../bolt12/offer.ts';
import { decodePayerProof, payerProofTlv } from '../bolt12/payer-proof.ts';
import { decodePublishedRequest } from '../bolt12/published-request.ts';
import { bolt12ToBytes, type Bolt12Prefix } from '../bolt12/string.ts';
import { hasCode, type TenderError } from '../errors.ts';
import { readRecords, type TlvRows } from '../wire/tlv.ts';
import { ScanError } from './errors.ts';
import { readLnurl } from './name.ts';
import type { ScannedLightning } from './scanned.ts';

export type LightningType = ScannedLightning['type'];

const BOLT12_TYPES: Readonly<Record<string, LightningType>> = {
  lno1: 'offer',
  lnr1: 'invoice_request',
  lni1: 'invoice',
  lnp1: 'payer_proof',
};

export function lightningType(text: string): LightningType | undefined {
  const start = text.slice(0, 8).toLowerCase();
  if (start.startsWith('lnurl1')) return 'lnurl';
  return BOLT12_TYPES[start.slice(0, 4)] ?? (/^ln(?:bc|bcrt|tb|tbs|sb)\d/.test(start) ? 'bolt11' : undefined);
}

/** Takes out spaces and "+" continuations, and the capital that a phone's keyboard puts first. */
export function joinLightning(text: string): string {
  const joined = text.replace(/\s/g, '').replace(/(?<=[a-z\d])\+(?=[a-z\d])/gi, '');
  return /^L[a-z\d]+$/.test(joined) ? joined.toLowerCase() : joined;
}

export function readLightning(type: LightningType, input: string): ScannedLightning {
  try {
    return parse(type, input);
  } catch (error) {
    throw diagnosis(error, input);
  }
}

function parse(type: LightningType, input: string): ScannedLightning {
  const text = input.toLowerCase();
  switch (type) {
    case 'offer':
      return { type, text, offer: decodeOffer(input) };
    case 'invoice_request':
      return { type, text, request: decodePublishedRequest(input) };
    case 'invoice':
      return { type, text, invoice: decodeInvoice(input) };
    case 'payer_proof':
      return { type, text, proof: decodePayerProof(input) };
    case 'bolt11':
      return { type, text, invoice: decodeBolt11(input) };
    case 'lnurl':
      return readLnurl(input);
  }
}

/** What a person can act on, where the parser's own complaint is only a symptom. */
function diagnosis(error: unknown, input: string): unknown {
  const because = (code: 'CutOff' | 'SeveralStrings' | 'MissingField', message: string): ScanError =>
    new ScanError(code, message, { cause: error, details: (error as TenderError).details });
  if (/…|\.\.|\+$/.test(input)) return because('CutOff', 'It is cut off. Copy the whole of it.');
  if (/.ln(?:[oirp]1|bc(?:rt)?\d|tbs?\d)/i.test(input)) {
    return because('SeveralStrings', 'It holds more than one payment code. Give one at a time.');
  }
  if (hasCode(error, 'InvalidPadding'))
    return because('CutOff', 'It is cut off, or has a character too many.');
  if (hasCode(error, 'Truncated') && !error.details.field) {
    return because('CutOff', 'It is cut off, or characters were lost from it.');
  }
  if (hasCode(error, 'MissingField') && endsBefore(String(error.details.field), input)) {
    return because('MissingField', `${error.message} It may be cut off.`);
  }
  return error;
}

/** BOLT 12 has no checksum: a cut between two fields shows only in that a later one is missing. */
function endsBefore(field: string, input: string): boolean {
  const type = (payerProofTlv.rows as TlvRows)[field]?.[0];
  if (type === undefined) return false;
  const prefix = input.slice(0, 3).toLowerCase() as Bolt12Prefix;
  return readRecords(bolt12ToBytes(prefix, input)).every((record) => record.type < type);
}
