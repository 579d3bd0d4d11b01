import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';

const CURVE_ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;

const toBigInt = (scalar: Uint8Array): bigint => BigInt(`0x${bytesToHex(scalar)}`);

export function multiplyScalars(a: Uint8Array, b: Uint8Array): Uint8Array {
  return hexToBytes(((toBigInt(a) * toBigInt(b)) % CURVE_ORDER).toString(16).padStart(64, '0'));
}
