// What the library needs of secp256k1. `noble-curve.ts` and `wasm-curve.ts` each provide it.

export interface RecoverableSignature {
  /** 64 bytes: R, then S. */
  readonly compact: Uint8Array;
  readonly recoveryId: number;
}

/**
 * Points are compressed (33 bytes); scalars and hashes have 32 bytes. Verifying and recovering never
 * throw; the rest throws on an invalid point or scalar.
 */
export interface Curve {
  readonly name: 'noble' | 'libsecp256k1';
  publicKey(secret: Uint8Array): Uint8Array;
  /** For a tweak that came out of a hash: the time taken may depend on it. A private key goes to `ecdh`. */
  multiply(point: Uint8Array, tweak: Uint8Array): Uint8Array;
  /** The same product, in a time that does not follow the secret. */
  sharedPoint(point: Uint8Array, secret: Uint8Array): Uint8Array;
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
