// A card's NDEF file: two bytes of length, then a message whose first record is the card's.
import { CARD_TAP_BYTES } from '../scan/card.ts';
import { bytesToText } from '../scan/text.ts';
import { joinBytes } from '../wire/bytes.ts';
import { u16, u32, u8 } from '../wire/codec.ts';
import { Reader } from '../wire/reader.ts';
import { CardError } from './errors.ts';

export interface CardFile {
  readonly bytes: Uint8Array;
  /** Where the chip fills in the two halves of a tap. */
  readonly piccDataOffset: number;
  readonly cmacOffset: number;
}

/** The first and last record, short, of type "unknown". */
const ONLY_RECORD = 0xd5;
const SHORT = 0x10;
const HAS_ID = 0x08;
const FORMAT = 0x07;
const WELL_KNOWN = 1;
const [TEXT, URI] = [0x54, 0x55];
const URI_PREFIXES = ['', 'http://www.', 'https://www.', 'http://', 'https://'];
const LANGUAGE_LENGTH = 0x3f;
const PICC_DATA_CHARACTERS = 32;

export function cardFile(record: Uint8Array): CardFile {
  const message = joinBytes([Uint8Array.of(ONLY_RECORD, 0, record.length), record]);
  const bytes = joinBytes([u16.write(message.length), message]);
  const piccDataOffset = bytes.length - CARD_TAP_BYTES;
  return { bytes, piccDataOffset, cmacOffset: piccDataOffset + PICC_DATA_CHARACTERS };
}

/** The text of a text or URI record, and the payload of any other. */
export function firstRecordOf(file: Uint8Array): string | Uint8Array {
  const outer = new Reader(file);
  const length = u16.read(outer);
  if (length === 0) throw new CardError('NotACard', 'This card is blank.');
  const message = new Reader(outer.take(length));
  const [header, typeLength] = [u8.read(message), u8.read(message)];
  const payloadLength = (header & SHORT ? u8 : u32).read(message);
  const idLength = header & HAS_ID ? u8.read(message) : 0;
  const [type] = message.take(typeLength + idLength);
  const payload = message.take(payloadLength);
  if ((header & FORMAT) !== WELL_KNOWN || typeLength !== 1) return payload;
  const [first = 0] = payload;
  if (type === URI) return (URI_PREFIXES[first] ?? '') + bytesToText(payload.subarray(1));
  return type === TEXT ? bytesToText(payload.subarray(1 + (first & LANGUAGE_LENGTH))) : payload;
}
