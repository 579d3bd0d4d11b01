// Runes, Core Lightning's access tokens. A rune's code is a SHA-256 state, so whoever holds one can
// add a restriction by hashing on, and nobody can take one away.
import { _SHA256 } from '@noble/hashes/sha2.js';
import { sha256 } from '../crypto/hashes.ts';
import { equalBytes, utf8ToBytes } from '../wire/bytes.ts';
import {
  encodeRestriction,
  encodeRune,
  parseRestriction,
  parseRune,
  restrictionTexts,
  RuneError,
  type Rune,
  type RuneRestriction,
} from './rune-format.ts';

export { failedRestriction, runeAllows, type RuneCall } from './rune-check.ts';
export {
  encodeRestriction,
  encodeRune,
  parseRestriction,
  parseRune,
  RuneError,
  type Rune,
  type RuneAlternative,
  type RuneCondition,
  type RuneRestriction,
} from './rune-format.ts';
export { describeRestriction } from './rune-words.ts';

const BLOCK_BYTES = 64;

/** A hash ends with one marker byte and an 8-byte length. */
const TRAILER_BYTES = 9;

class ResumedHash extends _SHA256 {
  constructor(digest: Uint8Array, hashedBytes: number) {
    super();
    const view = new DataView(digest.buffer, digest.byteOffset, digest.length);
    const state = this.get();
    for (let i = 0; i < 8; i++) state[i] = view.getInt32(4 * i);
    this.length = hashedBytes;
  }
}

const paddedLength = (text: string): number =>
  Math.ceil((utf8ToBytes(text).length + TRAILER_BYTES) / BLOCK_BYTES) * BLOCK_BYTES;

function extendCode(code: Uint8Array, hashed: readonly string[], added: readonly string[]): Uint8Array {
  let length = hashed.reduce((sum, text) => sum + paddedLength(text), BLOCK_BYTES);
  for (const text of added) {
    code = new ResumedHash(code, length).update(utf8ToBytes(text)).digest();
    length += paddedLength(text);
  }
  return code;
}

/** A rune that allows less. A restriction is data, or text such as `method^list|method=getinfo`. */
export function narrowRune(text: string, restrictions: readonly (RuneRestriction | string)[]): string {
  const rune = parseRune(text);
  const added = restrictions.map((item) =>
    parseRestriction(typeof item === 'string' ? item : encodeRestriction(item)),
  );
  const authCode = extendCode(rune.authCode, restrictionTexts(rune), added.map(encodeRestriction));
  return encodeRune({ ...rune, authCode, restrictions: [...rune.restrictions, ...added] });
}

/** The unrestricted rune of a secret. A node's secret is its `makesecret` of "commando", and its first rune has id 0. */
export function masterRune(secret: Uint8Array, uniqueId?: number | string): string {
  if (secret.length > BLOCK_BYTES - TRAILER_BYTES) {
    throw new RuneError('InvalidRune', "A rune's secret has at most 55 bytes.");
  }
  const terms = { uniqueId: uniqueId?.toString(), restrictions: [] };
  return encodeRune({ ...terms, authCode: extendCode(sha256(secret), [], restrictionTexts(terms)) });
}

/** Whether the rune comes from this secret, with no restriction changed or removed. */
export function isRuneOf(secret: Uint8Array, rune: Rune): boolean {
  return equalBytes(rune.authCode, extendCode(sha256(secret), [], restrictionTexts(rune)));
}
