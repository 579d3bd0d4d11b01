// Following one of the node's lists from a stored index. Each page is stored together with the index
// that comes after it, so no crash loses or repeats an entry.
import type { Session } from '../../reach/session.ts';
import type { Table, Transaction } from '../storage/database.ts';
import type { Ledger } from './context.ts';

interface Cursor {
  readonly next: number;
  /** Where the node's list stood when this device first saw it. What lies before is history, not news. */
  readonly firstSeen: number;
}

export interface Feed<Item> {
  readonly subsystem: 'invoices' | 'sendpays';
  page(session: Session, start: number, limit: number): Promise<readonly Item[]>;
  record(wallet: Ledger, tx: Transaction, item: Item, isHistory: boolean): Promise<void>;
}

type Indexed = { readonly updated_index?: number };

const CURSORS: Table<Cursor> = { name: 'meta', prefix: 'cursor/', hidden: true };
const PAGE = 200;

async function latestIndex(
  { rpc }: Session,
  { subsystem }: Pick<Feed<unknown>, 'subsystem'>,
): Promise<number> {
  return (await rpc.call('wait', { subsystem, indexname: 'updated', nextvalue: 0 })).updated ?? 0;
}

/** Reads up to the end of the list, and gives the index that the next change will have. */
export function catchUp<Item extends Indexed>(
  wallet: Ledger,
  session: Session,
  feed: Feed<Item>,
): Promise<number> {
  const { subsystem } = feed;
  const key = `${session.id}/${subsystem}`;
  return wallet.feedTurns[subsystem](async () => {
    const latest = await latestIndex(session, feed);
    const stored = await wallet.db.get(CURSORS, key);
    // A node whose index went back was set up anew. Reading it all again adds nothing twice.
    let cursor = stored && stored.next <= latest + 1 ? stored : { next: 1, firstSeen: latest };
    if (cursor !== stored) await wallet.db.put(CURSORS, key, cursor);
    while (cursor.next <= latest) {
      const items = await feed.page(session, cursor.next, PAGE);
      const reached = items.at(-1)?.updated_index ?? latest;
      // Past a short page there is nothing up to `latest`: the entries there were deleted.
      const moved = { ...cursor, next: (items.length < PAGE ? Math.max(reached, latest) : reached) + 1 };
      await wallet.db.transact(async (tx) => {
        for (const item of items) await feed.record(wallet, tx, item, item.updated_index! <= moved.firstSeen);
        tx.put(CURSORS, key, moved);
      });
      cursor = moved;
    }
    return cursor.next;
  });
}

export async function follow<Item extends Indexed>(
  wallet: Ledger,
  session: Session,
  feed: Feed<Item>,
  signal: AbortSignal,
  onCaughtUp: () => void,
): Promise<void> {
  while (!signal.aborted) {
    const nextvalue = await catchUp(wallet, session, feed);
    onCaughtUp();
    const params = { subsystem: feed.subsystem, indexname: 'updated', nextvalue } as const;
    await Promise.all([
      // The end of a quick call just ahead mostly frees the line at once, where `lineRelease` takes a second.
      latestIndex(session, feed),
      session.rpc.call('wait', params, { signal, timeoutMs: Infinity }),
    ]);
  }
}
