import type { Offer } from '../bolt12/fields.ts';
import type { Random } from '../platform.ts';
import { joinBytes } from '../wire/bytes.ts';

// Single use stands in `offer_metadata`, which the offer's key covers. It thus holds without the
// book, and the random part sets apart two such offers with the same terms.
const SINGLE_USE_MARK = 1;
const SINGLE_USE_LENGTH = 9;

/** For this wallet's own offers only: others put what they like in that field. */
export function isSingleUse({ offer_metadata: metadata }: Offer): boolean {
  return metadata?.length === SINGLE_USE_LENGTH && metadata[0] === SINGLE_USE_MARK;
}

export function singleUseMetadata(random: Random): Uint8Array {
  return joinBytes([Uint8Array.of(SINGLE_USE_MARK), random(SINGLE_USE_LENGTH - 1)]);
}
