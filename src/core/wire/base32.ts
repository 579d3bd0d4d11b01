// Bech32's alphabet without its checksum, which is all that BOLT 12 strings use.
import { WireError } from './errors.ts';

export const BECH32_ALPHABET = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l';

const WORD_OF_CHAR = Int8Array.from({ length: 128 }, (_, code) =>
  BECH32_ALPHABET.indexOf(String.fromCharCode(code)),
);

/** Lower case, for text that is all in one case. */
export function singleCase(text: string): string {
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
  const words = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const word = WORD_OF_CHAR[text.charCodeAt(i)] ?? -1;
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
  for (let i = 0; i < input.length; i++) {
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
