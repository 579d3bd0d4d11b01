// From what people really bring (files, mails, chat messages) to plain lines of text.
import { utf8ToBytes } from '../wire/bytes.ts';
import { ScanError } from './errors.ts';

export const MAX_INPUT_BYTES = 128 * 1024;

const OPENERS = '"\'`<([{*“”„‘’‚«»‹›「';
const CLOSERS = '"\'`>)]}*“”‘’«»‹›」';
const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}]/gu;

/** A space of no width may part a word from a name, or be where a long name may wrap. */
const SPACE_IN_NAME = /(?<=\w)\u200b(?=[\w.+-]{1,64}@)/g;

export function checkSize(input: string | Uint8Array): void {
  const mayExceed =
    typeof input === 'string' && input.length <= MAX_INPUT_BYTES && input.length * 3 > MAX_INPUT_BYTES;
  if ((mayExceed ? utf8ToBytes(input) : input).length > MAX_INPUT_BYTES) {
    throw new ScanError('TooLarge', 'This is too large to be a payment code: the size limit is 128 KiB.');
  }
}

/** UTF-8 or UTF-16, with or without a byte-order mark. Line ends are left as they are. */
export function bytesToText(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new ScanError('NotText', 'This is not text in UTF-8 or UTF-16. Save it as UTF-8.', { cause });
  }
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, the high bytes of ASCII characters give UTF-16 away.
  const zero = bytes.subarray(0, 16).indexOf(0);
  return zero < 0 ? 'utf-8' : zero % 2 === 1 ? 'utf-16le' : 'utf-16be';
}

/** Drops invisible characters, indents, the ">" of quoted mail and surrounding quotes. What parts two words stays. */
export function tidy(text: string): string {
  const lines = text
    .replace(SPACE_IN_NAME, '\n')
    .replace(INVISIBLE, '')
    .split(/\r\n|[\n\r\u0085\u2028\u2029]/);
  return unwrap(
    lines
      .map((line) => line.replace(/^[>\s]+/, '').trimEnd())
      .join('\n')
      .trim(),
  );
}

/** Closers go only in step with openers: a label may end in a quote, and an IPv6 address in a bracket. */
function unwrap(text: string): string {
  // Among several words, quotes show where a code starts and ends. Only a URI's label may hold spaces.
  if (/\s/.test(text) && !/^\W*bitcoin:.*\W$/i.test(text)) return text;
  let inner = text;
  while (inner !== '' && OPENERS.includes(inner[0]!)) {
    const end = /[.,;!]/.test(inner.at(-1)!) && CLOSERS.includes(inner.at(-2)!) ? -2 : -1;
    inner = inner.slice(1, CLOSERS.includes(inner.at(end)!) ? end : undefined).trim();
  }
  return inner;
}

/** Other people's text, safe to show: nothing in it can reorder its neighbours or drive a terminal. */
export function plainText(text: string): string {
  return text
    .replace(/\p{Bidi_Control}/gu, '')
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}
