// On-chain addresses, in the form that BOLT 11 and BOLT 12 give their fallbacks: a version and a program.
import { createBase58check } from '@scure/base';
import { sha256 } from '../crypto/hashes.ts';
import { bytesToWords, wordsToBytes } from '../wire/base32.ts';
import { joinBytes } from '../wire/bytes.ts';
import type { Network } from '../wire/networks.ts';
import { CHECKSUM_WORDS, joinBech32, splitBech32, wrongChecksum } from './bech32.ts';
import { Bolt11Error } from './errors.ts';

export type AddressNetwork = Network | 'simnet';

export type AddressKind = 'P2PKH' | 'P2SH' | 'P2WPKH' | 'P2WSH' | 'P2TR';

export interface Destination {
  /** A witness version up to 16, 17 for a public key hash or 18 for a script hash. */
  readonly version: number;
  readonly program: Uint8Array;
}

export interface Address extends Destination {
  /** Test networks share their prefixes, so an address may fit several. */
  readonly networks: readonly AddressNetwork[];
}

export const P2PKH = 17;
export const P2SH = 18;

const TEST_PREFIXES = { segwit: 'tb', [P2PKH]: 0x6f, [P2SH]: 0xc4 };

const PREFIXES: Readonly<Record<AddressNetwork, typeof TEST_PREFIXES>> = {
  mainnet: { segwit: 'bc', [P2PKH]: 0x00, [P2SH]: 0x05 },
  testnet: TEST_PREFIXES,
  testnet4: TEST_PREFIXES,
  signet: TEST_PREFIXES,
  regtest: { ...TEST_PREFIXES, segwit: 'bcrt' },
  simnet: { segwit: 'sb', [P2PKH]: 0x3f, [P2SH]: 0x7b },
};

export const SEGWIT_ADDRESS = /^(?:bc|tb|bcrt|sb)1[a-z\d]+$/i;
export const BASE58_ADDRESS = /^[123mnSr][1-9A-HJ-NP-Za-km-z]{25,34}$/;

const base58check = (): ReturnType<typeof createBase58check> => createBase58check(sha256);

function networksWith(kind: keyof typeof TEST_PREFIXES, prefix: string | number): AddressNetwork[] {
  return (Object.keys(PREFIXES) as AddressNetwork[]).filter((network) => PREFIXES[network][kind] === prefix);
}

export function isDestination({ version, program: { length } }: Destination): boolean {
  if (version === P2PKH || version === P2SH) return length === 20;
  return version === 0 ? length === 20 || length === 32 : version <= 16 && length >= 2 && length <= 40;
}

export function decodeAddress(text: string): Address {
  if (SEGWIT_ADDRESS.test(text)) return checked(readSegwit(text));
  if (BASE58_ADDRESS.test(text)) return checked(readBase58(text));
  throw new Bolt11Error('InvalidAddress', 'It does not have the form of an on-chain address.');
}

function checked(address: Address): Address {
  if (address.networks.length > 0 && isDestination(address)) return address;
  throw new Bolt11Error('InvalidAddress', 'Its network, version or length is not one that Bitcoin has.');
}

function readSegwit(text: string): Address {
  const { prefix, words, checksum } = splitBech32(text);
  const version = words[0]!;
  if (checksum !== (version === 0 ? 'bech32' : 'bech32m')) throw wrongChecksum();
  const networks = version > 16 ? [] : networksWith('segwit', prefix);
  return { version, program: wordsToBytes(words.subarray(1, -CHECKSUM_WORDS)), networks };
}

function readBase58(text: string): Address {
  let bytes: Uint8Array;
  try {
    bytes = base58check().decode(text);
  } catch {
    throw wrongChecksum();
  }
  const version = networksWith(P2PKH, bytes[0]!).length > 0 ? P2PKH : P2SH;
  return { version, program: bytes.subarray(1), networks: networksWith(version, bytes[0]!) };
}

export function encodeAddress({ version, program }: Destination, network: AddressNetwork): string {
  const prefixes = PREFIXES[network];
  if (version === P2PKH || version === P2SH) {
    return base58check().encode(joinBytes([Uint8Array.of(prefixes[version]), program]));
  }
  const words = joinBytes([Uint8Array.of(version), bytesToWords(program)]);
  return joinBech32(prefixes.segwit, words, version === 0 ? 'bech32' : 'bech32m');
}

/** Undefined for a witness program that has no meaning yet. */
export function addressKind({ version, program }: Destination): AddressKind | undefined {
  if (version === 0) return program.length === 20 ? 'P2WPKH' : 'P2WSH';
  if (version === 1) return program.length === 32 ? 'P2TR' : undefined;
  return version === P2PKH ? 'P2PKH' : version === P2SH ? 'P2SH' : undefined;
}

export function outputScript({ version, program }: Destination): Uint8Array {
  if (version === P2PKH) return Uint8Array.of(0x76, 0xa9, 20, ...program, 0x88, 0xac);
  if (version === P2SH) return Uint8Array.of(0xa9, 20, ...program, 0x87);
  return Uint8Array.of(version === 0 ? 0 : 0x50 + version, program.length, ...program);
}
