import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { curve, loadFastCurve, useCurve } from '../../../src/core/crypto/curve.ts';
import { installedWasm } from '../../../src/core/crypto/installed-wasm.ts';
import { nobleCurve } from '../../../src/core/crypto/noble-curve.ts';
import { WASM_IMPORTS, wasmCurve } from '../../../src/core/crypto/wasm-curve.ts';
import { fromHex, joinBytes, toHex } from '../../../src/core/wire/bytes.ts';
import { bytesOf, EDGES, FIELD_PRIME, ORDER } from './edges.ts';

const chosenAtFirst = curve().name;
const instance = new WebAssembly.Instance(new WebAssembly.Module(installedWasm()), WASM_IMPORTS);
const [noble, fast] = [nobleCurve(), wasmCurve(instance)];

const random32 = fc.uint8Array({ minLength: 32, maxLength: 32 });
const secret = fc.bigInt(1n, ORDER - 1n).map(bytesOf);
const number = fc.oneof(random32, fc.constantFrom(...EDGES), fc.uint8Array({ maxLength: 40 }));
const pointLike = fc.oneof(
  secret.map(noble.publicKey),
  fc.tuple(fc.nat(5), number).map(([prefix, x]) => Uint8Array.of(prefix, ...x)),
);
const signatureLike = fc.tuple(number, number).map(joinBytes);

function outcome(implementation, method, args) {
  try {
    return { value: implementation[method](...args) };
  } catch (error) {
    return { failure: error.code };
  }
}

function expectAgreement(method, ...args) {
  const expected = outcome(noble, method, args);
  expect(outcome(fast, method, args)).toEqual(expected);
  return expected.value;
}

describe('libsecp256k1 and noble', () => {
  it.each([
    ['publicKey', [number]],
    ['multiply', [pointLike, number]],
    ['sharedPoint', [pointLike, number]],
    ['signSchnorr', [number, number]],
    ['signEcdsa', [random32, number]],
    ['verifySchnorr', [signatureLike, number, pointLike]],
    ['verifyEcdsa', [signatureLike, number, pointLike]],
    ['recover', [fc.record({ compact: signatureLike, recoveryId: fc.integer({ min: -1, max: 4 }) }), number]],
  ])('agree on %s for random, edge and malformed inputs', (method, inputs) => {
    fc.assert(
      fc.property(...inputs, (...args) => void expectAgreement(method, ...args)),
      { numRuns: 200 },
    );
  });

  it('agree on every pair of edge values', () => {
    const hash = bytesOf(7n);
    for (const [a, b] of EDGES.flatMap((first) => EDGES.map((second) => [first, second]))) {
      expectAgreement('sharedPoint', Uint8Array.of(2, ...a), b);
      expectAgreement('signEcdsa', a, b);
      expectAgreement('verifySchnorr', joinBytes([a, b]), hash, Uint8Array.of(2, ...a));
      for (const recoveryId of [0, 3])
        expectAgreement('recover', { compact: joinBytes([a, b]), recoveryId }, hash);
    }
  });

  it('accept a true signature, and none with one bit changed', () => {
    const property = fc.property(random32, secret, fc.nat(511), (hash, key, bit) => {
      const point = noble.publicKey(key);
      const flipped = (bytes) => bytes.map((byte, i) => (i === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
      const [schnorr, ecdsa] = [fast.signSchnorr(hash, key), fast.signEcdsa(hash, key)];
      expect(expectAgreement('verifySchnorr', schnorr, hash, point)).toBe(true);
      expect(expectAgreement('verifySchnorr', flipped(schnorr), hash, point)).toBe(false);
      expect(expectAgreement('verifyEcdsa', ecdsa.compact, hash, point)).toBe(true);
      expect(expectAgreement('verifyEcdsa', flipped(ecdsa.compact), hash, point)).toBe(false);
      expect(expectAgreement('recover', ecdsa, hash)).toEqual(point);
    });
    fc.assert(property, { numRuns: 40 });
  });

  it('recover a key from a high S, but do not verify it', () => {
    const [hash, key] = [bytesOf(1n), bytesOf(2n)];
    const { compact, recoveryId } = noble.signEcdsa(hash, key);
    const high = joinBytes([
      compact.subarray(0, 32),
      bytesOf(ORDER - BigInt(`0x${toHex(compact.subarray(32))}`)),
    ]);
    expect(expectAgreement('verifyEcdsa', high, hash, noble.publicKey(key))).toBe(false);
    expect(expectAgreement('recover', { compact: high, recoveryId: recoveryId ^ 1 }, hash)).toEqual(
      noble.publicKey(key),
    );
  });

  it('refuse a scalar or a point that is out of range, with a typed error', () => {
    const generator = noble.publicKey(bytesOf(1n));
    for (const implementation of [noble, fast]) {
      const refused = { failure: 'InvalidCurveInput' };
      expect(outcome(implementation, 'publicKey', [bytesOf(0n)])).toEqual(refused);
      expect(outcome(implementation, 'sharedPoint', [generator, bytesOf(ORDER)])).toEqual(refused);
      expect(
        outcome(implementation, 'multiply', [Uint8Array.of(2, ...bytesOf(FIELD_PRIME + 1n)), bytesOf(2n)]),
      ).toEqual(refused);
    }
  });
});

describe('the choice of curve', () => {
  it('falls on libsecp256k1 in Node, unasked', () => {
    expect(chosenAtFirst).toBe('libsecp256k1');
  });

  it('changes once a fetched module has loaded', async () => {
    useCurve(noble);
    expect(await loadFastCurve(Promise.resolve(new Response(installedWasm())))).toBe(true);
    expect(curve().name).toBe('libsecp256k1');
  });

  it.each([
    ['a failed fetch', () => Promise.reject(new TypeError('offline'))],
    ['an error page', () => new Response('<!doctype html>', { status: 404 })],
    ['another module', () => fromHex('0061736d01000000')],
  ])('stays with noble after %s', async (_, source) => {
    useCurve(noble);
    expect(await loadFastCurve(source())).toBe(false);
    expect(curve().name).toBe('noble');
  });
});
