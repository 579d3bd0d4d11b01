// Bech32's alphabet without its checksum, which is all that BOLT 12 strings use.
import { WireError } from './errors.ts';

export const BECH32_ALPHABET = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l';

const WORD_OF_CHAR = Int8Array.from({ length: 256 }, (_, code) =>
  BECH32_ALPHABET.indexOf(String.fromCharCode(code)),
);

const encoder = new TextEncoder();

const PLAIN_LOWER_CASE = /^[a-z\d]*$/;

/** Lower case, for text that is all in one case. */
export function singleCase(text: string): string {
  if (PLAIN_LOWER_CASE.test(text)) return text;
  // `toLowerCase` would also turn the Kelvin sign into a plain "k".
  const foreign = /[^!-~]/u.exec(text);
  if (foreign) throw invalidCharacter(foreign[0]);
  const lower = text.toLowerCase();
  if (text !== lower && text !== text.toUpperCase()) {
    throw new WireError('MixedCase', 'It mixes upper and lower case.');
  }
  return lower;
}

/** Five-bit words from lower-case text. */
export function textToWords(text: string): Uint8Array {
  // Bytes are read several times faster than characters. Up to the first fault, the two are in step.
  const words = encoder.encode(text);
  for (let i = 0; i < words.length; i++) {
    const word = WORD_OF_CHAR[words[i]!]!;
    if (word < 0) throw invalidCharacter(text[i]!);
    words[i] = word;
  }
  return words;
}

export function wordsToText(words: Uint8Array): string {
  let text = '';
  for (const word of words) text += BECH32_ALPHABET[word];
  return text;
}

/** Repacks bits; a last, partial group is filled with zeros. */
export function regroupBits(input: Uint8Array, from: 5 | 8, to: 5 | 8): Uint8Array {
  const output = new Uint8Array(Math.ceil((input.length * from) / to));
  const mask = (1 << to) - 1;
  let held = 0;
  let bits = 0;
  let at = 0;
  let i = 0;
  // Eight words are five bytes. This is the direction in which every string is read.
  for (; from === 5 && to === 8 && i + 8 <= input.length; i += 8, at += 5) {
    const high = (input[i]! << 15) | (input[i + 1]! << 10) | (input[i + 2]! << 5) | input[i + 3]!;
    const low = (input[i + 4]! << 15) | (input[i + 5]! << 10) | (input[i + 6]! << 5) | input[i + 7]!;
    output[at] = high >> 12;
    output[at + 1] = high >> 4;
    output[at + 2] = (high << 4) | (low >> 16);
    output[at + 3] = low >> 8;
    output[at + 4] = low;
  }
  for (; i < input.length; i++) {
    held = (held << from) | input[i]!;
    for (bits += from; bits >= to; bits -= to) output[at++] = (held >> (bits - to)) & mask;
  }
  if (bits > 0) output[at] = (held << (to - bits)) & mask;
  return output;
}

export function bytesToWords(bytes: Uint8Array): Uint8Array {
  return regroupBits(bytes, 8, 5);
}

/** Refuses more than four bits of padding, and padding that is not zero. */
export function wordsToBytes(words: Uint8Array): Uint8Array {
  const padded = regroupBits(words, 5, 8);
  const length = (words.length * 5) >> 3;
  if ((words.length * 5) % 8 > 4 || (padded[length] ?? 0) !== 0) {
    throw new WireError('InvalidPadding', 'It ends in the middle of a byte.');
  }
  return padded.subarray(0, length);
}

function invalidCharacter(character: string): WireError {
  const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[!-~]/.test(character) ? `"${character}"` : code;
  return new WireError('InvalidCharacter', `It holds ${shown}, which cannot be part of it.`);
}
