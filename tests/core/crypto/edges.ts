import { fromHex } from '../../../src/core/wire/bytes.ts';

export const ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;
export const FIELD_PRIME = 2n ** 256n - 2n ** 32n - 977n;

export const bytesOf = (value) => fromHex(value.toString(16).padStart(64, '0'));

/** Numbers at which arithmetic on the curve wraps, or changes its case. */
export const EDGES = [0n, 1n, 2n, 5n, ORDER / 2n, ORDER / 2n + 1n, FIELD_PRIME - ORDER, 2n ** 256n - 1n]
  .concat([ORDER, FIELD_PRIME].flatMap((modulus) => [modulus - 1n, modulus, modulus + 1n]))
  .map(bytesOf);
