// The outline of a BOLT 11 string: a prefix, a timestamp, tags and a signature.
import { sha256 } from '../crypto/hashes.ts';
import { BECH32_ALPHABET, regroupBits, textToWords, wordsToBytes } from '../wire/base32.ts';
import { joinBytes } from '../wire/bytes.ts';
import { CHECKSUM_WORDS, splitBech32, wrongChecksum } from './bech32.ts';
import { Bolt11Error } from './errors.ts';
import { numberToWords, wordsToNumber, type Tag } from './tags.ts';

export const TIMESTAMP_WORDS = 7;
export const TAG_HEADER_WORDS = 3;
export const SIGNATURE_WORDS = 104;

/** All that a signature covers, exactly as written. */
export interface Layout {
  readonly prefix: string;
  /** Seconds since 1970. */
  readonly timestamp: number;
  readonly tags: readonly Tag[];
}

export interface ReadLayout extends Layout {
  /** The words that the signature covers. */
  readonly data: Uint8Array;
  /** 65 bytes: R, S and the recovery id. Absent when the string is cut off. */
  readonly signature?: Uint8Array;
  /** Why the string cannot be an invoice. Its tags are then the ones that could be read. */
  readonly fault?: Bolt11Error;
}

/** The whole tags before `end`, and whether they fill the space. */
function splitTags(words: Uint8Array, end: number): { tags: Tag[]; fits: boolean } {
  const tags: Tag[] = [];
  let at = TIMESTAMP_WORDS;
  while (at + TAG_HEADER_WORDS <= end) {
    const next = at + TAG_HEADER_WORDS + words[at + 1]! * 32 + words[at + 2]!;
    if (next > end) break;
    tags.push({ tag: BECH32_ALPHABET[words[at]!]!, words: words.subarray(at + TAG_HEADER_WORDS, next) });
    at = next;
  }
  return { tags, fits: at === end };
}

export function readLayout(text: string): ReadLayout {
  const { prefix, words, checksum } = splitBech32(text);
  const end = words.length - CHECKSUM_WORDS - SIGNATURE_WORDS;
  const timestamp = wordsToNumber(words.subarray(0, TIMESTAMP_WORDS));
  const { tags, fits } = splitTags(words, end);
  if (!fits) {
    const fault = new Bolt11Error('CutOff', 'It is cut off, or characters were lost from it.');
    return { prefix, timestamp, tags: splitTags(words, words.length).tags, data: words, fault };
  }
  const signature = wordsToBytes(words.subarray(end, -CHECKSUM_WORDS));
  const fault = checksum === 'bech32' ? undefined : wrongChecksum();
  return { prefix, timestamp, tags, data: words.subarray(0, end), signature, fault };
}

export function layoutWords({ timestamp, tags }: Layout): Uint8Array {
  const parts = tags.flatMap(({ tag, words }) => [textToWords(tag), numberToWords(words.length, 2), words]);
  return joinBytes([numberToWords(timestamp, TIMESTAMP_WORDS), ...parts]);
}

export function signedHash(prefix: string, data: Uint8Array): Uint8Array {
  return sha256(prefix, regroupBits(data, 5, 8));
}
