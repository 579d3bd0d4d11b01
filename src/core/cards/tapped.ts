// From what a reader gives to whom to ask for the money, and the tap to show them. Unlike `decode`,
// this keeps the tap, so its result must not be stored, logged or shown.
import { hasCode, TenderError } from '../errors.ts';
import { CARD_TAP_BYTES, isCardRecord } from '../scan/card.ts';
import { decode } from '../scan/decode.ts';
import type { Scanned, ScannedName, ScannedOffer } from '../scan/scanned.ts';
import { checkSize } from '../scan/text.ts';
import { fromHex } from '../wire/bytes.ts';
import { CardError } from './errors.ts';
import { firstRecordOf } from './ndef.ts';
import { tapFromQuery, type Tap } from './tap.ts';

export type Tapped =
  | { readonly version: 2; readonly host: ScannedOffer | ScannedName; readonly tap: Tap }
  /** The address of an LNURL-withdraw service, with the tap among its parameters. */
  | { readonly version: 1; readonly url: string };

const HEX = /^(?:[\da-f]{2})+$/i;
const WEB_ADDRESS = /^(?:lightning:)?(lnurlw|https?):\/\/([^?#]*)\??([^#]*)/i;

/** Takes the text form, a version 1 address, or the binary record or whole file, as bytes or in hex. */
export function readTapped(input: string | Uint8Array): Tapped {
  checkSize(input);
  try {
    if (typeof input !== 'string') return fromBytes(input);
    const text = input.trim();
    return HEX.test(text) ? fromBytes(fromHex(text)) : fromText(text);
  } catch (error) {
    if (error instanceof CardError || !(error instanceof TenderError)) throw error;
    const cutOff = hasCode(error, 'CutOff', 'Truncated');
    // Without the cause, whose words could hold a part of the tap.
    throw cutOff
      ? new CardError('NotACard', 'The card was not read whole. Hold it still and tap again.')
      : notACard();
  }
}

function fromBytes(bytes: Uint8Array): Tapped {
  const record = isCardRecord(bytes) ? bytes : firstRecordOf(bytes);
  if (typeof record === 'string') return fromText(record.trim());
  if (!isCardRecord(record)) throw notACard();
  const characters = String.fromCharCode(...record.subarray(-CARD_TAP_BYTES));
  return version2(decode(record), `p=${characters.slice(0, 32)}&c=${characters.slice(32)}`);
}

function fromText(text: string): Tapped {
  const [, scheme, place = '', query = ''] = WEB_ADDRESS.exec(text) ?? [];
  if (scheme) return fromAddress(scheme.toLowerCase(), place, query);
  const [host = '', parameters = ''] = text.split('?', 2);
  const scanned = decode(host);
  if (scanned.type === 'lnurl' && (scanned.purpose ?? 'withdraw') === 'withdraw')
    return { version: 1, url: scanned.url };
  return version2(scanned, parameters);
}

function fromAddress(scheme: string, place: string, query: string): Tapped {
  const host = new URLSearchParams(query).get('v2');
  if (host) return version2(decode(host), query);
  // Any tag may hold a web address. Only one with a tap in it is a card.
  if (scheme !== 'lnurlw' && !tapFromQuery(query)) throw notACard();
  const service = decode(`lnurlw://${place}`);
  if (service.type !== 'lnurl') throw notACard();
  const base = scheme === 'http' ? service.url.replace(/^https/, scheme) : service.url;
  return { version: 1, url: query === '' ? base : `${base}?${query}` };
}

function version2(host: Scanned, query: string): Tapped {
  if (host.type !== 'offer' && host.type !== 'name') throw notACard();
  const tap = tapFromQuery(query);
  // A tag that is no NTAG 424, or one that was never given keys, leaves the zeros as they were written.
  if (!tap || tap.piccData.every((byte) => byte === 0)) {
    throw new CardError('MissingTap', 'This card can be paid, and cannot pay: it gave no proof of a tap.');
  }
  return { version: 2, host, tap };
}

function notACard(): CardError {
  return new CardError('NotACard', 'This is not a Lightning payment card.');
}
