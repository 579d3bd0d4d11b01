import { _SHA256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';

/** Strings are hashed as UTF-8. */
export type Hashable = Uint8Array | string;

export type Hash = (...parts: readonly Hashable[]) => Uint8Array;

const BLOCK_LENGTH = 64;
const INNER_PAD = 0x36;
const OUTER_PAD = 0x5c;

// Most inputs are a block or two, and making a hasher would cost more than hashing them. So one is reused.
let reused: _SHA256 | undefined;
let empty: _SHA256 | undefined;

/** For a short label, copying is several times faster than a `TextEncoder`. */
function bytesOf(part: Hashable): Uint8Array {
  if (typeof part !== 'string') return part;
  if (part.length > BLOCK_LENGTH) return utf8ToBytes(part);
  const bytes = new Uint8Array(part.length);
  for (let i = 0; i < part.length; i++) {
    const code = part.charCodeAt(i);
    if (code > 0x7f) return utf8ToBytes(part);
    bytes[i] = code;
  }
  return bytes;
}

function digestAfter(start: _SHA256, parts: readonly Hashable[]): Uint8Array {
  const hasher = (reused = start._cloneInto(reused));
  const digest = new Uint8Array(32);
  for (const part of parts) hasher.update(bytesOf(part));
  hasher.digestInto(digest);
  hasher.destroy();
  return digest;
}

export function sha256(...parts: readonly Hashable[]): Uint8Array {
  return digestAfter((empty ??= new _SHA256()), parts);
}

/** RFC 2104. */
export function hmacSha256(key: Hashable, ...parts: readonly Hashable[]): Uint8Array {
  const keyBytes = bytesOf(key);
  const pad = new Uint8Array(BLOCK_LENGTH);
  pad.set(keyBytes.length > BLOCK_LENGTH ? sha256(keyBytes) : keyBytes);
  for (let i = 0; i < BLOCK_LENGTH; i++) pad[i]! ^= INNER_PAD;
  const inner = sha256(pad, ...parts);
  for (let i = 0; i < BLOCK_LENGTH; i++) pad[i]! ^= INNER_PAD ^ OUTER_PAD;
  const mac = sha256(pad, inner);
  pad.fill(0);
  return mac;
}

/** BIP 340's `H(tag, msg)`. The tag fills one block, whose state is computed once, on first use. */
export function taggedHash(...tag: readonly Hashable[]): Hash {
  let afterTag: _SHA256 | undefined;
  return (...parts) => {
    if (!afterTag) {
      const tagHash = sha256(...tag);
      afterTag = new _SHA256().update(tagHash).update(tagHash);
    }
    return digestAfter(afterTag, parts);
  };
}
