// The curve in plain JavaScript: there from the first moment, and wherever WebAssembly is off.
import { abytes, concatBytes } from '@noble/hashes/utils.js';
import {
  getPublicKey,
  getSharedSecret,
  hashes,
  recoverPublicKey,
  schnorr,
  sign,
  verify,
} from '@noble/secp256k1';
import type { Curve } from './curve-interface.ts';
import { invalidInput } from './errors.ts';
import { hmacSha256, sha256 } from './hashes.ts';

function orThrow<T>(compute: () => T): T {
  try {
    return compute();
  } catch (cause) {
    throw invalidInput(cause);
  }
}

function orUndefined<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}

// noble takes messages of any length and uncompressed points, and libsecp256k1's binding does not.
const asHash = (hash: Uint8Array): Uint8Array => abytes(hash, 32);
const asPoint = (point: Uint8Array): Uint8Array => abytes(point, 33);

export function nobleCurve(): Curve {
  // noble calls each with two arguments, whether or not it has a second.
  Object.assign(hashes, { sha256: (bytes: Uint8Array) => sha256(bytes), hmacSha256 });
  const multiply: Curve['multiply'] = (point, scalar) =>
    orThrow(() => getSharedSecret(scalar, asPoint(point)));
  return {
    name: 'noble',
    publicKey: (secret) => orThrow(() => getPublicKey(secret)),
    multiply,
    sharedPoint: multiply,
    signSchnorr: (hash, secret) => orThrow(() => schnorr.sign(asHash(hash), secret, new Uint8Array(32))),
    verifySchnorr: (signature, hash, point) =>
      orUndefined(() => schnorr.verify(signature, asHash(hash), point.subarray(1))) ?? false,
    signEcdsa(hash, secret) {
      const signature = orThrow(() => sign(asHash(hash), secret, { prehash: false, format: 'recovered' }));
      return { compact: signature.subarray(1), recoveryId: signature[0]! };
    },
    verifyEcdsa: (compact, hash, point) =>
      orUndefined(() => verify(compact, asHash(hash), asPoint(point), { prehash: false })) ?? false,
    recover({ compact, recoveryId }, hash) {
      if (recoveryId !== (recoveryId & 3)) return undefined;
      const signature = concatBytes(Uint8Array.of(recoveryId), compact);
      return orUndefined(() => recoverPublicKey(signature, asHash(hash), { prehash: false }));
    },
  };
}
