// Stand-ins for the curve and the cipher, which take most of a sequence's time and none of its decisions.
// They hide nothing, but they keep the algebra, and refuse a wrong key, a wrong signer and any damage.
import { hash } from 'node:crypto';
import { crc32 } from 'node:zlib';

const ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;

const view = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
const numberOf = (bytes) => BigInt(`0x${view(bytes).toString('hex')}`);
const pointOf = (number) => new Uint8Array(Buffer.from(`02${number.toString(16).padStart(64, '0')}`, 'hex'));
const multiply = (point, scalar) => pointOf((numberOf(point.subarray(1)) * numberOf(scalar)) % ORDER);
const sign = (digest, secret) => new Uint8Array(Buffer.concat([secret, digest]));
const verify = (signature, digest, point) => view(signature).equals(sign(digest, point.subarray(1)));

/** A point is its own secret. */
export const toyCurve = {
  name: 'noble',
  publicKey: (secret) => pointOf(numberOf(secret)),
  ...{ multiply, sharedPoint: multiply, signSchnorr: sign, verifySchnorr: verify, verifyEcdsa: verify },
  signEcdsa: (digest, secret) => ({ compact: sign(digest, secret), recoveryId: 0 }),
  recover: ({ compact }) => pointOf(numberOf(compact.subarray(0, 32))),
};

const TAG_LENGTH = 16;

/** The plain text, and a checksum of it, the key, the nonce and the context. */
export function toyCipher(key, nonce, context) {
  const start = crc32(nonce, crc32(key, context?.length ? crc32(context) : 0));
  const sum = (plain) => (plain.length > 0 ? crc32(plain, start) : start);
  return {
    encrypt(plain) {
      const sealed = new Uint8Array(plain.length + TAG_LENGTH);
      sealed.set(plain);
      view(sealed).writeUInt32BE(sum(plain), sealed.length - 4);
      return sealed;
    },
    decrypt(sealed) {
      const plain = sealed.subarray(0, -TAG_LENGTH);
      if (view(sealed).readUInt32BE(sealed.length - 4) !== sum(plain)) throw new Error('invalid tag');
      return plain;
    },
  };
}

export { toyCipher as chacha20poly1305, toyCipher as xchacha20poly1305 };

export function chacha20(key, _nonce, data) {
  const mixed = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) mixed[i] = data[i] ^ key[i & 31];
  return mixed;
}

export const isPoint = (bytes) => bytes.length === 33;

const joined = (parts) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));

/** The true hash, from Node. */
export const sha256 = (...parts) => new Uint8Array(hash('sha256', joined(parts), 'buffer'));

const keyed = new WeakMap();

/** The store asks for the same few names again and again. */
export function hmacSha256(key, ...parts) {
  const [name] = parts;
  if (typeof key === 'string' || typeof name !== 'string' || parts.length > 1)
    return sha256('keyed', key, ...parts);
  const known = keyed.get(key) ?? keyed.set(key, new Map()).get(key);
  return known.get(name) ?? known.set(name, sha256('keyed', key, name)).get(name);
}
