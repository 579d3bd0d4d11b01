// An invoice as bytes, with its network and amount beside them: the form of the npm package `invoices`.
import { bytesToWords, regroupBits } from '../wire/base32.ts';
import { fromHex, toHex } from '../wire/bytes.ts';
import { CHECKSUM_WORDS, joinBech32, splitBech32 } from './bech32.ts';
import { Bolt11Error } from './errors.ts';
import { decodeBolt11 } from './invoice.ts';
import { writePrefix, type Bolt11Network } from './prefix.ts';

export interface CompactBolt11 {
  /** Hex: everything between the prefix and the checksum. */
  readonly encoded: string;
  /** `bitcoin` for mainnet. */
  readonly network: string;
  /** Millisatoshi, in decimal. */
  readonly mtokens?: string;
  /** How many five-bit words `encoded` holds. */
  readonly words: number;
}

export function bolt11ToCompact(text: string): CompactBolt11 {
  const invoice = decodeBolt11(text);
  // The signature covers the amount's spelling, which this form does not keep.
  if (invoice.amountMsat === 0n || writePrefix(invoice) !== invoice.prefix) {
    throw new Bolt11Error(
      'InvalidAmount',
      'Its amount is not in the shortest form, so it has no compact bytes.',
    );
  }
  const words = splitBech32(text).words.subarray(0, -CHECKSUM_WORDS);
  return {
    encoded: toHex(regroupBits(words, 5, 8)),
    network: invoice.network === 'mainnet' ? 'bitcoin' : invoice.network,
    mtokens: invoice.amountMsat?.toString(),
    words: words.length,
  };
}

export function bolt11FromCompact({ encoded, network, mtokens, words }: CompactBolt11): string {
  if (!/^\d{0,20}$/.test(mtokens ?? ''))
    throw new Bolt11Error('InvalidAmount', 'Its amount is not a number.');
  if (/[^\da-f]/i.test(encoded) || encoded.length !== 2 * Math.ceil((words * 5) / 8)) {
    throw new Bolt11Error('InvalidField', `Its bytes are not the hex of ${words} words.`);
  }
  const prefix = writePrefix({
    network: (network === 'bitcoin' ? 'mainnet' : network) as Bolt11Network,
    amountMsat: BigInt(mtokens ?? 0) || undefined,
  });
  const text = joinBech32(prefix, bytesToWords(fromHex(encoded)).subarray(0, words));
  decodeBolt11(text);
  return text;
}
