import { utils } from '@noble/secp256k1';

/** Whether the bytes are a compressed point on the curve. */
export function isPoint(bytes: Uint8Array): boolean {
  return utils.isValidPublicKey(bytes, true);
}
