import { describe, expect, it } from 'vitest';
import { curve } from '../../../src/core/crypto/curve.ts';
import { sha256 } from '../../../src/core/crypto/hashes.ts';
import { isScalar } from '../../../src/core/crypto/scalar.ts';
import { findSecretOf } from '../../../src/core/keys/key-search.ts';
import { bytesOf, EDGES } from '../crypto/edges.ts';

const unfound = (secrets) =>
  secrets.filter((secret, i) => findSecretOf(curve().publicKey(secret), secrets) !== i);

describe('findSecretOf', () => {
  const secrets = Array.from({ length: 20 }, (_, i) => sha256(`secret ${i}`));

  it('finds each secret by its public key, among edge values too', () => {
    expect(unfound([...secrets, ...EDGES.filter(isScalar)])).toEqual([]);
  });

  it('is right for every value of a byte, at every place', () => {
    const patterned = (first) => Uint8Array.from({ length: 32 }, (_, i) => first + i);
    const all = Array.from({ length: 256 }, (_, first) => patterned(first)).filter(isScalar);
    expect(all).toHaveLength(256);
    expect(all.flatMap((secret) => unfound([secret]))).toEqual([]);
  });

  it('does not take a key for its negative, which has the same x', () => {
    const [prefix, ...x] = curve().publicKey(secrets[3]);
    expect(findSecretOf(Uint8Array.of(prefix ^ 1, ...x), secrets)).toBe(-1);
  });

  it('finds nothing in an empty list, or among other secrets', () => {
    const point = curve().publicKey(bytesOf(7n));
    expect([findSecretOf(point, []), findSecretOf(point, [bytesOf(0n), ...secrets])]).toEqual([-1, -1]);
  });
});
