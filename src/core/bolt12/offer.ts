// Offers: what a payee publishes. These checks need no clock and no network; a payer adds those.
import { sha256 } from '../crypto/hashes.ts';
import { equalBytes } from '../wire/bytes.ts';
import { chainHash, type Network } from '../wire/networks.ts';
import { readRecords, writeRecords, type TlvRecord } from '../wire/tlv.ts';
import { Bolt12Error, fieldError } from './errors.ts';
import { isOfferType, offerTlv, type Offer } from './fields.ts';
import { checkRecurrence } from './recurrence.ts';
import { checkFeatures, checkPaths, checkTypeRange, requireFields } from './rules.ts';
import { bolt12ToBytes, bytesToBolt12 } from './string.ts';

/** Early drafts named the issuer here. */
const OBSOLETE_NODE_ID = 30n;
const OBSOLETE_SIGNATURE = 240n;

export function decodeOffer(text: string): Offer {
  return readOffer(bolt12ToBytes('lno', text));
}

export function readOffer(bytes: Uint8Array): Offer {
  const records = readRecords(bytes);
  if (records.some(({ type }) => type === OBSOLETE_NODE_ID || type === OBSOLETE_SIGNATURE)) {
    throw new Bolt12Error(
      'ObsoleteOffer',
      'This offer is in an obsolete format. Its owner must make a new one.',
    );
  }
  checkTypeRange(records, isOfferType);
  const offer = offerTlv.fromRecords(records);
  checkOffer(offer);
  return offer;
}

/** Refuses whatever a reader would. */
export function encodeOffer(offer: Offer): string {
  const bytes = offerTlv.write(offer);
  readOffer(bytes);
  return bytesToBolt12('lno', bytes);
}

export function checkOffer(offer: Offer): void {
  checkFeatures('offer_features', offer.offer_features);
  if (offer.offer_chains?.length === 0)
    throw fieldError('InvalidField', 'offer_chains', 'It lists no chain.');
  if (offer.offer_amount === 0n) throw fieldError('InvalidField', 'offer_amount', 'Its amount is zero.');
  if (offer.offer_amount !== undefined) requireFields(offer, ['offer_description']);
  if (offer.offer_currency !== undefined) requireFields(offer, ['offer_amount']);
  if (!namesIssuer(offer)) {
    throw fieldError('MissingField', 'offer_issuer_id', 'It has neither a path nor an issuer id to ask.');
  }
  checkPaths('offer_paths', offer.offer_paths);
  checkRecurrence(offer);
}

/** False for a request that was published on its own, and for the invoice that answers one. */
export function namesIssuer(fields: Offer): boolean {
  return fields.offer_issuer_id !== undefined || fields.offer_paths !== undefined;
}

function offerRecords(fields: Offer): TlvRecord[] {
  return offerTlv.toRecords(fields).filter(({ type }) => isOfferType(type));
}

/** An offer's TLV bytes. Takes a request or an invoice too, and gives the offer inside it. */
export function offerBytes(fields: Offer): Uint8Array {
  return writeRecords(offerRecords(fields));
}

/** Core Lightning's `offer_id`. */
export function offerId(fields: Offer): Uint8Array {
  return sha256(offerBytes(fields));
}

export function offerAcceptsNetwork(offer: Offer, network: Network): boolean {
  const chain = chainHash(network);
  return offer.offer_chains?.some((listed) => equalBytes(listed, chain)) ?? network === 'mainnet';
}

export function isOfferExpired(offer: Offer, now: number): boolean {
  return offer.offer_absolute_expiry !== undefined && now > offer.offer_absolute_expiry;
}
