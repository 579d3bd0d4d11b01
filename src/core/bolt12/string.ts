// BOLT 12's text form: a prefix, "1", and the TLV bytes in bech32's alphabet. There is no checksum.
import { bytesToWords, singleCase, textToWords, wordsToBytes, wordsToText } from '../wire/base32.ts';
import { Bolt12Error } from './errors.ts';

export type Bolt12Prefix = 'lno' | 'lnr' | 'lni' | 'lnp';

const CONTINUATION = /(?<=[a-z\d])\+[ \t\r\n\f\v]*(?=[a-z\d])/gi;

export function bolt12ToBytes(prefix: Bolt12Prefix, text: string): Uint8Array {
  const joined = singleCase(text.includes('+') ? text.replace(CONTINUATION, '') : text);
  if (!joined.startsWith(`${prefix}1`)) {
    throw new Bolt12Error('UnexpectedPrefix', `It does not start with "${prefix}1".`);
  }
  return wordsToBytes(textToWords(joined.slice(prefix.length + 1)));
}

export function bytesToBolt12(prefix: Bolt12Prefix, bytes: Uint8Array): string {
  return `${prefix}1${wordsToText(bytesToWords(bytes))}`;
}
