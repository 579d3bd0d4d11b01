// BOLT 11's human-readable part: "ln", the network, and an amount.
import type { Network } from '../wire/networks.ts';
import { Bolt11Error } from './errors.ts';

/** BOLT 11 cannot tell testnet4 from testnet. */
export const CURRENCIES = {
  mainnet: 'bc',
  testnet: 'tb',
  signet: 'tbs',
  regtest: 'bcrt',
  simnet: 'sb',
} as const;

export type Bolt11Network = keyof typeof CURRENCIES;

export interface PrefixFields {
  readonly network: Bolt11Network;
  /** Absent when the payer chooses. */
  readonly amountMsat?: bigint;
}

const NETWORKS = Object.keys(CURRENCIES) as Bolt11Network[];

/** Tenths of a millisatoshi, the largest first. */
const MULTIPLIERS: Readonly<Record<string, bigint>> = {
  '': 1_000_000_000_000n,
  m: 1_000_000_000n,
  u: 1_000_000n,
  n: 1000n,
  p: 1n,
};

const MAX_MSAT = 0xffff_ffff_ffff_ffffn;

export function bolt11Network(network: Network | Bolt11Network): Bolt11Network {
  return network === 'testnet4' ? 'testnet' : network;
}

export function readPrefix(prefix: string): PrefixFields {
  const [, currency, amount] = /^ln([a-z]*)(.*)$/.exec(prefix) ?? [];
  if (currency === undefined) throw new Bolt11Error('UnexpectedPrefix', 'It does not start with "ln".');
  const network = NETWORKS.find((name) => CURRENCIES[name] === currency);
  if (!network) {
    throw new Bolt11Error('UnsupportedNetwork', `"ln${currency.slice(0, 8)}" is not a Bitcoin network.`);
  }
  return amount ? { network, amountMsat: readAmount(amount) } : { network };
}

function readAmount(text: string): bigint {
  const [, digits, multiplier] = /^(\d{1,30})([munp]?)$/.exec(text) ?? [];
  if (!digits) throw invalidAmount('is not a number with one of the multipliers m, u, n and p');
  const tenths = BigInt(digits) * MULTIPLIERS[multiplier!]!;
  if (tenths % 10n !== 0n) throw invalidAmount('is not a whole number of millisatoshi');
  if (tenths / 10n > MAX_MSAT) throw invalidAmount('does not fit in 64 bits');
  return tenths / 10n;
}

/** Writes the amount in its shortest form. */
export function writePrefix({ network, amountMsat }: PrefixFields): string {
  if (!NETWORKS.includes(network))
    throw new Bolt11Error('UnsupportedNetwork', `"${network}" is not a network.`);
  if (amountMsat === undefined) return `ln${CURRENCIES[network]}`;
  if (amountMsat <= 0n || amountMsat > MAX_MSAT) throw invalidAmount('must be above zero and fit in 64 bits');
  const tenths = amountMsat * 10n;
  const [multiplier, unit] = Object.entries(MULTIPLIERS).find(([, size]) => tenths % size === 0n)!;
  return `ln${CURRENCIES[network]}${tenths / unit}${multiplier}`;
}

function invalidAmount(reason: string): Bolt11Error {
  return new Bolt11Error('InvalidAmount', `Its amount ${reason}.`);
}
