// secp256k1 behind one small interface, so that a faster implementation can take over at any moment.
import { sha256 } from './hashes.ts';
import { nobleCurve } from './noble-curve.ts';

export interface RecoverableSignature {
  /** 64 bytes: R, then S. */
  readonly compact: Uint8Array;
  readonly recoveryId: number;
}

/** Points are compressed (33 bytes); scalars and hashes have 32 bytes. */
export interface Curve {
  publicKey(secret: Uint8Array): Uint8Array;
  /** The scalar may be a secret. Throws on an invalid point or scalar. */
  multiply(point: Uint8Array, scalar: Uint8Array): Uint8Array;
  /** BIP 340 with zero auxiliary randomness: the same message gets the same signature. */
  signSchnorr(hash: Uint8Array, secret: Uint8Array): Uint8Array;
  verifySchnorr(signature: Uint8Array, hash: Uint8Array, point: Uint8Array): boolean;
  /** RFC 6979, low S. */
  signEcdsa(hash: Uint8Array, secret: Uint8Array): RecoverableSignature;
  /** False for a high S. */
  verifyEcdsa(compact: Uint8Array, hash: Uint8Array, point: Uint8Array): boolean;
  /** Takes a high S too. */
  recover(signature: RecoverableSignature, hash: Uint8Array): Uint8Array | undefined;
}

let current: Curve | undefined;

export function curve(): Curve {
  return (current ??= nobleCurve());
}

export function useCurve(implementation: Curve): void {
  current = implementation;
}

/** Lightning's ECDH: the hash of the compressed shared point. */
export function ecdh(secret: Uint8Array, point: Uint8Array): Uint8Array {
  return sha256(curve().multiply(point, secret));
}
