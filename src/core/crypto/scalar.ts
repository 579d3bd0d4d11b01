import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';

const CURVE_ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;

let orderBytes: Uint8Array | undefined;

const toBigInt = (scalar: Uint8Array): bigint => BigInt(`0x${bytesToHex(scalar)}`);
const toBytes = (scalar: bigint): Uint8Array => hexToBytes(scalar.toString(16).padStart(64, '0'));

export function multiplyScalars(a: Uint8Array, b: Uint8Array): Uint8Array {
  return toBytes((toBigInt(a) * toBigInt(b)) % CURVE_ORDER);
}

/** Whether the bytes are a number from 1 to just below the curve's order. No branch depends on them. */
export function isScalar(bytes: Uint8Array): boolean {
  if (bytes.length !== 32) return false;
  orderBytes ??= toBytes(CURVE_ORDER);
  let borrow = 0;
  let anyBits = 0;
  for (let i = 31; i >= 0; i--) {
    borrow = (bytes[i]! - orderBytes[i]! - borrow) >>> 31;
    anyBits |= bytes[i]!;
  }
  return (borrow & (-anyBits >>> 31)) === 1;
}
