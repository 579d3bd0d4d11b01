import { utils } from '@noble/secp256k1';
import { describe, expect, it } from 'vitest';
import { sha256 } from '../../../src/core/crypto/hashes.ts';
import { jacobi, LIMBS, toLimbs } from '../../../src/core/crypto/jacobi.ts';
import { isPoint } from '../../../src/core/crypto/point.ts';
import { bytesOf, EDGES, FIELD_PRIME } from './edges.ts';

const disagreements = (points) =>
  points.filter((point) => isPoint(point) !== utils.isValidPublicKey(point, true));
const symbol = (g, f) => jacobi(toLimbs(g, new Int32Array(LIMBS)), toLimbs(f, new Int32Array(LIMBS)));

describe('isPoint', () => {
  it('agrees with a square root on arbitrary coordinates, of which half are on the curve', () => {
    const points = Array.from({ length: 4000 }, (_, i) => Uint8Array.of(2 + (i & 1), ...sha256(`x ${i}`)));
    expect(disagreements(points)).toEqual([]);
    expect(points.filter(isPoint).length / points.length).toBeCloseTo(0.5, 1);
  });

  it('agrees on edge values and around every power of two, under any prefix', () => {
    const powers = Array.from({ length: 256 }, (_, bit) => 1n << BigInt(bit));
    const near = powers.flatMap((power) => [power - 1n, power, FIELD_PRIME - power]).map(bytesOf);
    const prefixed = EDGES.flatMap((x) => [0, 1, 2, 3, 4, 6].map((prefix) => Uint8Array.of(prefix, ...x)));
    expect(disagreements([...prefixed, ...near.map((x) => Uint8Array.of(3, ...x))])).toEqual([]);
  });

  it('refuses any other length', () => {
    const point = Uint8Array.of(2, ...bytesOf(1n));
    expect([point, point.subarray(0, 32), Uint8Array.of(...point, 0)].map(isPoint)).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe('jacobi', () => {
  it('gives 1 for a square and -1 for its negative, as the prime is 3 modulo 4', () => {
    for (let bit = 0n; bit < 256n; bit++) {
      for (const square of [4n ** bit % FIELD_PRIME, (2n ** bit + 1n) ** 2n % FIELD_PRIME]) {
        expect([symbol(square, FIELD_PRIME), symbol(FIELD_PRIME - square, FIELD_PRIME)]).toEqual([1, -1]);
      }
    }
  });

  it('gives up on numbers with a common factor', () => {
    expect(symbol(21n, 35n)).toBeUndefined();
  });
});
