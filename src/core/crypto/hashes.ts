import { hmac } from '@noble/hashes/hmac.js';
import { sha256 as nobleSha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';

/** Strings are hashed as UTF-8. */
export type Hashable = Uint8Array | string;

export type Hash = (...parts: readonly Hashable[]) => Uint8Array;

const bytesOf = (part: Hashable): Uint8Array => (typeof part === 'string' ? utf8ToBytes(part) : part);

export function sha256(...parts: readonly Hashable[]): Uint8Array {
  const hash = nobleSha256.create();
  for (const part of parts) hash.update(bytesOf(part));
  return hash.digest();
}

export function hmacSha256(key: Hashable, ...parts: readonly Hashable[]): Uint8Array {
  return hmac(nobleSha256, bytesOf(key), concatBytes(...parts.map(bytesOf)));
}

/** BIP 340's `H(tag, msg)`. The tag fills one block, whose state is computed once, on first use. */
export function taggedHash(...tag: readonly Hashable[]): Hash {
  let afterTag: ReturnType<typeof nobleSha256.create> | undefined;
  return (...parts) => {
    if (!afterTag) {
      const tagHash = sha256(...tag);
      afterTag = nobleSha256.create().update(tagHash).update(tagHash);
    }
    const hash = afterTag.clone();
    for (const part of parts) hash.update(bytesOf(part));
    return hash.digest();
  };
}
