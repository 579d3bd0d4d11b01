// The search for a card's index, on the curve that the library chose and on plain `@noble/secp256k1`.
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { getPublicKey } from '@noble/secp256k1';
import { findCompactIndex, type CompactSearch } from '../../src/core/keys/offer-derivation.ts';
import { equalBytes } from '../../src/core/wire/bytes.ts';
import { u32 } from '../../src/core/wire/codec.ts';
import type { Host } from '../hosts/host.ts';
import { confirm, timed } from '../stopwatch.ts';

const [NONCE, OFFER_NONCE, TWEAK] = ['compact offer nonce', 'offer nonce', 'bolt 12 compact offer'].map(
  utf8ToBytes,
);

function pathKeyOnNoble(secret: Uint8Array, introduction: Uint8Array, index: number): Uint8Array {
  const nonce = hmac(sha256, secret, concatBytes(NONCE!, u32.write(index)));
  return getPublicKey(
    sha256(concatBytes(TWEAK!, sha256(concatBytes(OFFER_NONCE!, nonce)), introduction, secret)),
  );
}

function findOnNoble(
  secret: Uint8Array,
  { introduction, firstPathKey, from, to }: CompactSearch,
): number | undefined {
  for (let index = from; index < to; index++) {
    if (equalBytes(pathKeyOnNoble(secret, introduction, index), firstPathKey)) return index;
  }
  return undefined;
}

/** The card is the last one of the range. */
export async function searchRange(
  { platform }: Host,
  name: 'Tender' | 'noble',
  from: number,
  to: number,
): Promise<number> {
  const [secret, introduction] = [platform.random(32), getPublicKey(platform.random(32))];
  const search = { introduction, firstPathKey: pathKeyOnNoble(secret, introduction, to - 1), from, to };
  const find = name === 'Tender' ? findCompactIndex : findOnNoble;
  return timed(() => confirm(find(secret, search) === to - 1, `${name}'s search`));
}
