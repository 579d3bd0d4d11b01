import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import type { Random } from '../platform.ts';
import { joinBytes, utf8ToBytes } from '../wire/bytes.ts';

const NONCE_LENGTH = 24;

/** XChaCha20-Poly1305 with a random nonce in front. `context` binds the result to the place where it is kept. */
export function seal(key: Uint8Array, context: string, plain: Uint8Array, random: Random): Uint8Array {
  const nonce = random(NONCE_LENGTH);
  return joinBytes([nonce, xchacha20poly1305(key, nonce, utf8ToBytes(context)).encrypt(plain)]);
}

/** Undefined for another key, another context, or any damage. */
export function unseal(key: Uint8Array, context: string, sealed: Uint8Array): Uint8Array | undefined {
  try {
    const cipher = xchacha20poly1305(key, sealed.subarray(0, NONCE_LENGTH), utf8ToBytes(context));
    return cipher.decrypt(sealed.subarray(NONCE_LENGTH));
  } catch {
    return undefined;
  }
}
