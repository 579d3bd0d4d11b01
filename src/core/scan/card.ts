// The NDEF record of a BOLT 12 card. Its last 48 characters, which the chip fills in on each tap,
// authorise one payment: nothing here returns, keeps or quotes them.
import type { Offer } from '../bolt12/fields.ts';
import { offerBytes } from '../bolt12/offer.ts';
import { bytesToBolt12 } from '../bolt12/string.ts';
import { equalBytes, joinBytes, utf8ToBytes } from '../wire/bytes.ts';
import { chainHash, NETWORKS, type Network } from '../wire/networks.ts';
import { ScanError } from './errors.ts';
import type { ScannedName, ScannedOffer } from './scanned.ts';
import { bytesToText } from './text.ts';

const MAGIC = [0xe1, 0x80] as const;

/** A third flag, 0x04, says that the card's host takes BOLT 11; it does not change the layout. */
const HOLDS_NAME = 0x01;
const NOT_MAINNET = 0x02;
const ALL_FLAGS = 0x07;

const HEADER_BYTES = 3;
const CHAIN_BYTES = 4;
const CHAINS_TYPE = 2;
export const CARD_TAP_BYTES = 48;

/** What fits beside the header and the tap characters on an NTAG 424, on mainnet. */
export const CARD_CAPACITY = 200;

export function isCardRecord(bytes: Uint8Array): boolean {
  return bytes[0] === MAGIC[0] && bytes[1] === MAGIC[1] && bytes[2]! <= ALL_FLAGS;
}

/** The offer or the name on a card, as text for `decode`. */
export function cardRecordToText(record: Uint8Array): string {
  if (!isCardRecord(record)) throw new ScanError('InvalidCard', 'This is not the record of a BOLT 12 card.');
  const flags = record[2]!;
  const content = record.subarray(HEADER_BYTES + (flags & NOT_MAINNET ? CHAIN_BYTES : 0), -CARD_TAP_BYTES);
  // A card that was never set up to fill them in holds zeros.
  const isTap = (byte: number): boolean => byte === 0 || /[\da-f]/i.test(String.fromCharCode(byte));
  if (content.length === 0 || !record.subarray(-CARD_TAP_BYTES).every(isTap)) {
    throw new ScanError('CutOff', "The card's record is cut off. Hold the card still and try again.");
  }
  if (flags & HOLDS_NAME) return bytesToText(content);
  const chain = flags & NOT_MAINNET ? record.subarray(HEADER_BYTES, HEADER_BYTES + CHAIN_BYTES) : undefined;
  const network = chain && NETWORKS.find((each) => equalBytes(chainPrefix(each), chain));
  const restored =
    network && content[0] !== CHAINS_TYPE ? joinBytes([chainsField(network), content]) : content;
  return bytesToBolt12('lno', restored);
}

const chainPrefix = (network: Network): Uint8Array => chainHash(network).subarray(0, CHAIN_BYTES);

/** An offer's first field. With it no offer fits, so off mainnet the header stands in for it. */
const chainsField = (network: Network): Uint8Array =>
  network === 'mainnet' ? new Uint8Array(0) : offerBytes({ offer_chains: [chainHash(network)] });

function withoutChains(offer: Uint8Array, network: Network): Uint8Array {
  const field = chainsField(network);
  return equalBytes(offer.subarray(0, field.length), field) ? offer.subarray(field.length) : offer;
}

/** How much of `CARD_CAPACITY` an offer takes. Off mainnet that is less than its own size. */
export function bytesOnCard(offer: Offer): number {
  const bytes = offerBytes(offer);
  const shortest = Math.min(...NETWORKS.map((network) => withoutChains(bytes, network).length));
  return shortest < bytes.length ? shortest + CHAIN_BYTES : bytes.length;
}

/** The payload of an NDEF record of type "unknown", with zeros where a chip puts its tap characters. */
export function encodeCardRecord(
  content: ScannedOffer | ScannedName,
  network: Network = 'mainnet',
): Uint8Array {
  const chain = network === 'mainnet' ? new Uint8Array(0) : chainPrefix(network);
  const bytes =
    content.type === 'offer' ? withoutChains(offerBytes(content.offer), network) : utf8ToBytes(content.text);
  const room = CARD_CAPACITY - chain.length;
  if (bytes.length > room) {
    throw new ScanError('TooLargeForCard', `It takes ${bytes.length} bytes, and a card holds ${room}.`, {
      details: { bytes: bytes.length, room },
    });
  }
  const flags = (content.type === 'name' ? HOLDS_NAME : 0) | (chain.length > 0 ? NOT_MAINNET : 0);
  return joinBytes([Uint8Array.of(...MAGIC, flags), chain, bytes, utf8ToBytes('0'.repeat(CARD_TAP_BYTES))]);
}

/** The older form is a text record with the tap characters as parameters. */
export function withoutTapParameters(text: string): string {
  const start = text.search(/[?&]\s*(?:picc_data|cmac)=/i);
  return start < 0 ? text : text.slice(0, start);
}
