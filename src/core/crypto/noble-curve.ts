// The curve in plain JavaScript: there from the first moment, and wherever WebAssembly is off.
import { concatBytes } from '@noble/hashes/utils.js';
import {
  getPublicKey,
  getSharedSecret,
  hashes,
  recoverPublicKey,
  schnorr,
  sign,
  verify,
} from '@noble/secp256k1';
import type { Curve } from './curve.ts';
import { hmacSha256, sha256 } from './hashes.ts';

export function nobleCurve(): Curve {
  Object.assign(hashes, { sha256, hmacSha256 });
  return {
    publicKey: (secret) => getPublicKey(secret),
    multiply: (point, scalar) => getSharedSecret(scalar, point),
    signSchnorr: (hash, secret) => schnorr.sign(hash, secret, new Uint8Array(32)),
    verifySchnorr: (signature, hash, point) => schnorr.verify(signature, hash, point.subarray(1)),
    signEcdsa(hash, secret) {
      const signature = sign(hash, secret, { prehash: false, format: 'recovered' });
      return { compact: signature.subarray(1), recoveryId: signature[0]! };
    },
    verifyEcdsa: (compact, hash, point) => verify(compact, hash, point, { prehash: false }),
    recover({ compact, recoveryId }, hash) {
      try {
        return recoverPublicKey(concatBytes(Uint8Array.of(recoveryId), compact), hash, { prehash: false });
      } catch {
        return undefined;
      }
    },
  };
}
