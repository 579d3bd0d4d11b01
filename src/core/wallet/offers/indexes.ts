// Choosing a compact offer's index. Each device reserves a few from the backup on the node, so that
// two devices, even offline, never choose the same one.
import { WalletError } from '../../wallet-errors.ts';
import { USED_INDEXES } from '../records/offer-book.ts';
import { ONLY, type Table, type Transaction } from '../storage/database.ts';
import type { OfferBook } from './context.ts';

export interface IndexReserve {
  /** Every index below this is some device's. */
  readonly reservedBelow: number;
  /** This device's, not yet used. */
  readonly own: readonly number[];
}

export const INDEX_RESERVE: Table<IndexReserve> = { name: 'meta', prefix: 'indexReserve', topic: 'outbox' };

/** Recovery searches this many, or as far as the reserves have got. */
export const SEARCHED_INDEXES = 10_000;

export const RESERVED_AT_A_TIME = 16;

/** A device with no reserve, such as one restored offline, draws at random from here up. */
const FIRST_UNRESERVED = 5000;

export async function indexReserve(db: Pick<Transaction, 'get'>): Promise<IndexReserve> {
  return (await db.get(INDEX_RESERVE)) ?? { reservedBelow: 0, own: [] };
}

/** Where the next reserve starts. It steps over the range that is drawn from at random. */
export function nextReserveStart(reservedBelow: number): number {
  const inRandomRange =
    reservedBelow + RESERVED_AT_A_TIME > FIRST_UNRESERVED && reservedBelow < SEARCHED_INDEXES;
  return inRandomRange ? SEARCHED_INDEXES : reservedBelow;
}

/** The index counts as used from here on, whether or not its offer is then stored. */
export function takeIndex({ db, random }: Pick<OfferBook, 'db' | 'random'>): Promise<number> {
  return db.transact(async (tx) => {
    const reserve = await indexReserve(tx);
    const [high = 0, low = 0] = random(2);
    const span = SEARCHED_INDEXES - FIRST_UNRESERVED;
    const drawn = Array.from({ length: span }, (_, i) => FIRST_UNRESERVED + ((high * 256 + low + i) % span));
    for (const [position, index] of [...reserve.own, ...drawn].entries()) {
      if (await tx.get(USED_INDEXES, String(index))) continue;
      tx.put(USED_INDEXES, String(index), true);
      tx.put(INDEX_RESERVE, ONLY, { ...reserve, own: reserve.own.slice(position + 1) });
      return index;
    }
    throw new WalletError(
      'NoNode',
      'This device has used all its card numbers. Connect to your node for more.',
    );
  });
}
