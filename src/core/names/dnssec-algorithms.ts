// DNSSEC's signatures and digests, on WebCrypto. The SHA-1 ones are left out: they can be forged.
import { base64urlnopad } from '@scure/base';
import { equalBytes, joinBytes } from '../wire/bytes.ts';
import type { ValueOf } from '../wire/codec.ts';
import { writeName } from './dns-name.ts';
import type { DnsRecord, dsData } from './dns-wire.ts';

export type Ds = ValueOf<typeof dsData>;

interface Algorithm {
  readonly name: string;
  readonly hash?: string;
  readonly namedCurve?: string;
}

const RSA = 'RSASSA-PKCS1-v1_5';

const ALGORITHMS: Readonly<Record<number, Algorithm>> = {
  8: { name: RSA, hash: 'SHA-256' },
  10: { name: RSA, hash: 'SHA-512' },
  13: { name: 'ECDSA', hash: 'SHA-256', namedCurve: 'P-256' },
  14: { name: 'ECDSA', hash: 'SHA-384', namedCurve: 'P-384' },
  15: { name: 'Ed25519' },
};

const DIGESTS: Readonly<Record<number, string>> = { 2: 'SHA-256', 4: 'SHA-384' };

const RSA_BYTES = { least: 128, most: 512 };

const buffer = (bytes: Uint8Array): Uint8Array<ArrayBuffer> => Uint8Array.from(bytes);

export function isUsableDs({ algorithm, digestType }: Ds): boolean {
  return algorithm in ALGORITHMS && digestType in DIGESTS;
}

/** RFC 4034, appendix B. */
export function keyTag(dnskey: Uint8Array): number {
  const sum = dnskey.reduce((total, byte, i) => total + (i % 2 === 0 ? byte << 8 : byte), 0);
  return (sum + (sum >>> 16)) & 0xffff;
}

export async function matchesDs(subtle: SubtleCrypto, { name, data }: DnsRecord, ds: Ds): Promise<boolean> {
  const digest = await subtle.digest(DIGESTS[ds.digestType]!, buffer(joinBytes([writeName(name), data])));
  return equalBytes(new Uint8Array(digest), ds.digest);
}

export async function verifyDnssec(
  subtle: SubtleCrypto,
  { algorithm: number, key }: { readonly algorithm: number; readonly key: Uint8Array },
  signature: Uint8Array,
  signed: Uint8Array,
): Promise<boolean> {
  const algorithm = ALGORITHMS[number];
  if (!algorithm) return false;
  try {
    const imported = await importKey(subtle, algorithm, key);
    return (
      imported !== undefined && (await subtle.verify(algorithm, imported, buffer(signature), buffer(signed)))
    );
  } catch {
    // A key that WebCrypto refuses proves nothing.
    return false;
  }
}

async function importKey(
  subtle: SubtleCrypto,
  algorithm: Algorithm,
  key: Uint8Array,
): Promise<CryptoKey | undefined> {
  if (algorithm.name !== RSA) {
    const raw = algorithm.namedCurve ? joinBytes([Uint8Array.of(4), key]) : key;
    return subtle.importKey('raw', buffer(raw), algorithm, false, ['verify']);
  }
  // RFC 3110: the exponent's length, the exponent, the modulus.
  const [exponent, modulus] = [key.subarray(1, 1 + key[0]!), key.subarray(1 + key[0]!)];
  if (modulus.length < RSA_BYTES.least || modulus.length > RSA_BYTES.most) return undefined;
  const jwk = { kty: 'RSA', e: base64urlnopad.encode(exponent), n: base64urlnopad.encode(modulus) };
  return subtle.importKey('jwk', jwk, algorithm, false, ['verify']);
}
