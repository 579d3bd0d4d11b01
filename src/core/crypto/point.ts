import { utils } from '@noble/secp256k1';
import { jacobi, LIMBS, toLimbs } from './jacobi.ts';

export const FIELD_PRIME = 0xfffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2fn;

const primeLimbs = toLimbs(FIELD_PRIME, new Int32Array(LIMBS));
const numerator = new Int32Array(LIMBS);
const denominator = new Int32Array(LIMBS);
const coordinate = new Uint8Array(33);
const words = new DataView(coordinate.buffer, 1);

/** Whether the bytes are a compressed point on the curve: x³ + 7 must be a square, whose root nobody needs. */
export function isPoint(bytes: Uint8Array): boolean {
  if (bytes.length !== 33 || (bytes[0] !== 2 && bytes[0] !== 3)) return false;
  coordinate.set(bytes);
  let x = 0n;
  for (let at = 0; at < 32; at += 8) x = (x << 64n) | words.getBigUint64(at);
  if (x >= FIELD_PRIME) return false;
  denominator.set(primeLimbs);
  const symbol = jacobi(toLimbs((x * x * x + 7n) % FIELD_PRIME, numerator), denominator);
  return symbol === undefined ? utils.isValidPublicKey(bytes, true) : symbol === 1;
}
