// What it takes to put a card on a chip, or to take it off. The reader itself is the caller's.
import { indexInResetNote } from '../../cards/chip/program.ts';
import { CardError } from '../../cards/errors.ts';
import { unlessMalformed } from '../../cards/messages.ts';
import { checkTap } from '../../cards/tap.ts';
import { readTapped } from '../../cards/tapped.ts';
import type { OfferBook } from '../offers/context.ts';
import { indexReserve, SEARCHED_INDEXES } from '../offers/indexes.ts';
import { chipKeysOf } from '../records/card-terms.ts';
import { cardRecords } from './view.ts';

export interface ChipOwner {
  readonly index: number;
  /** Absent for a card that is not in the book. */
  readonly id?: string;
}

/** Which of this seed's cards has its keys on the chip that gave this file, however far its programming or reset got. */
export async function ownerOfChip(wallet: OfferBook, file: Uint8Array): Promise<ChipOwner> {
  const index = indexInResetNote(file) ?? (await indexOfTap(wallet, file));
  if (index === undefined) {
    throw new CardError(
      'NotOurCard',
      'This chip does not hold a card of this seed, on this network. Nothing was changed.',
    );
  }
  for await (const record of cardRecords(wallet)) if (record.index === index) return { index, id: record.id };
  return { index };
}

/** Those of the book first, and then all that a card can have. */
async function* possibleIndexes(wallet: OfferBook): AsyncGenerator<number> {
  for await (const { index } of cardRecords(wallet)) yield index;
  const end = Math.max(SEARCHED_INDEXES, (await indexReserve(wallet.db)).reservedBelow);
  for (let index = 0; index < end; index++) yield index;
}

async function indexOfTap(wallet: OfferBook, file: Uint8Array): Promise<number | undefined> {
  const tapped = unlessMalformed(() => readTapped(file));
  if (tapped?.version !== 2) return undefined;
  for await (const index of possibleIndexes(wallet)) {
    const [, k1, k2] = await chipKeysOf(wallet.signer, index);
    // Key 1 changes first, so a chip that was pulled away may still sign with the factory's key 2.
    if ([k2!, new Uint8Array(16)].some((macKey) => checkTap({ k1: k1!, k2: macKey }, tapped.tap)))
      return index;
  }
  return undefined;
}
