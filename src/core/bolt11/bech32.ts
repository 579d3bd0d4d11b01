// BIP 173 and BIP 350 checksums, without their length limit. A string with a wrong checksum is still
// split, so that a caller can tell a cut-off one from a mistyped one and show what is left.
import { singleCase, textToWords, wordsToText } from '../wire/base32.ts';
import { Bolt11Error } from './errors.ts';

export const CHECKSUM_WORDS = 6;

const RESIDUES = { bech32: 1, bech32m: 0x2bc830a3 } as const;

export type Checksum = keyof typeof RESIDUES;

export interface Bech32 {
  readonly prefix: string;
  /** Everything after the separator, the checksum included. */
  readonly words: Uint8Array;
  /** Undefined when it matches neither kind. */
  readonly checksum: Checksum | undefined;
}

const GENERATORS = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];

const FEEDBACK = Int32Array.from({ length: 32 }, (_, top) =>
  GENERATORS.reduce((sum, generator, bit) => ((top >> bit) & 1 ? sum ^ generator : sum), 0),
);

const step = (state: number, word: number): number =>
  ((state & 0x1ffffff) << 5) ^ word ^ FEEDBACK[state >> 25]!;

function residue(prefix: string, words: Uint8Array): number {
  let state = 1;
  for (let i = 0; i < prefix.length; i++) state = step(state, prefix.charCodeAt(i) >> 5);
  state = step(state, 0);
  for (let i = 0; i < prefix.length; i++) state = step(state, prefix.charCodeAt(i) & 31);
  for (let i = 0; i < words.length; i++) state = step(state, words[i]!);
  return state;
}

export function splitBech32(text: string): Bech32 {
  const lower = singleCase(text);
  const separator = lower.lastIndexOf('1');
  if (separator < 1) throw new Bolt11Error('UnexpectedPrefix', 'It has no prefix that ends in "1".');
  const prefix = lower.slice(0, separator);
  const words = textToWords(lower.slice(separator + 1));
  const left = words.length < CHECKSUM_WORDS ? 0 : residue(prefix, words);
  const checksum = left === RESIDUES.bech32 ? 'bech32' : left === RESIDUES.bech32m ? 'bech32m' : undefined;
  return { prefix, words, checksum };
}

export function joinBech32(prefix: string, data: Uint8Array, checksum: Checksum = 'bech32'): string {
  const words = new Uint8Array(data.length + CHECKSUM_WORDS);
  words.set(data);
  const sum = residue(prefix, words) ^ RESIDUES[checksum];
  for (let i = 0; i < CHECKSUM_WORDS; i++) words[words.length - 1 - i] = (sum >> (5 * i)) & 31;
  return `${prefix}1${wordsToText(words)}`;
}

export function wrongChecksum(): Bolt11Error {
  return new Bolt11Error('InvalidChecksum', 'Its checksum is wrong: a character is mistyped or missing.');
}
