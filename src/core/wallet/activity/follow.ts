// Following one of the node's lists from a stored index. Each page is stored together with the index
// that comes after it, so no crash loses or repeats an entry.
import { listFields } from '../../node/list-fields.ts';
import type { Session } from '../../reach/session.ts';
import type { Table, Transaction } from '../storage/database.ts';
import type { Ledger } from './context.ts';

interface Cursor {
  readonly next: number;
  /** Where the node's list stood when this device first saw it. What lies before is history, not news. */
  readonly firstSeen: number;
  readonly hasHistory?: true;
}

type IndexName = 'created' | 'updated';

export interface Range {
  readonly index: IndexName;
  readonly start: number;
  readonly limit: number;
}

export interface Outline {
  readonly created_index: number;
  readonly updated_index?: number;
  readonly status: string;
}

export interface Feed<Item extends Outline> {
  readonly subsystem: 'invoices' | 'sendpays';
  page(session: Session, range: Range): Promise<readonly Item[]>;
  /** The status of an entry that moved money. */
  readonly paid: string;
  /** Asks the node whatever `record` needs to know about entries that will be announced. */
  beforeNews?(wallet: Ledger, session: Session, news: readonly Item[]): Promise<void>;
  record(wallet: Ledger, tx: Transaction, item: Item, isHistory: boolean): Promise<void>;
  /** Records what has begun and not ended, which the index of changes does not show. */
  unsettled?(wallet: Ledger, session: Session): Promise<void>;
}

const CURSORS: Table<Cursor> = { name: 'meta', prefix: 'cursor/', hidden: true };
const PAGE = 200;
const OUTLINE_PAGE = 2000;

/** Reading this many unwanted entries costs less than another round trip. */
const LONGEST_GAP = 20;

async function latestIndex(
  { rpc }: Session,
  subsystem: Feed<Outline>['subsystem'],
  indexname: IndexName,
): Promise<number> {
  return (await rpc.call('wait', { subsystem, indexname, nextvalue: 0 }))[indexname] ?? 0;
}

/** Entries with no more than tells whether they are wanted. */
function outline(
  { rpc }: Session,
  { subsystem }: Pick<Feed<Outline>, 'subsystem'>,
  range: Range,
): Promise<Outline[]> {
  return listFields(rpc, `list${subsystem}`, range, ['created_index', 'updated_index', 'status']);
}

/** The pages that hold the wanted entries. Long runs of others are stepped over. */
function rangesOf(outlines: readonly Outline[], isWanted: (item: Outline) => boolean): Range[] {
  const runs: { first: number; last: number }[] = [];
  for (const [i, item] of outlines.entries()) {
    const run = runs.at(-1);
    if (!isWanted(item)) continue;
    if (run && i - run.last <= LONGEST_GAP && i - run.first < PAGE) run.last = i;
    else runs.push({ first: i, last: i });
  }
  return runs.map(({ first, last }) => ({
    index: 'created',
    start: outlines[first]!.created_index,
    limit: last - first + 1,
  }));
}

/** Draws the line between the payments in that are history and those that will be news, if it is not drawn yet. */
export async function markFirstSight({ db }: Pick<Ledger, 'db'>, session: Session): Promise<void> {
  const key = `${session.id}/invoices`;
  if (await db.get(CURSORS, key)) return;
  const firstSeen = await latestIndex(session, 'invoices', 'updated');
  await db.transact(async (tx) => {
    if (!(await tx.get(CURSORS, key))) tx.put(CURSORS, key, { next: 1, firstSeen });
  });
}

/** Reads up to the end of the list, and gives the index that the next change will have. */
export function catchUp<Item extends Outline>(
  wallet: Ledger,
  session: Session,
  feed: Feed<Item>,
): Promise<number> {
  const { subsystem } = feed;
  const key = `${session.id}/${subsystem}`;
  return wallet.feedTurns[subsystem](async () => {
    const stored = await wallet.db.get(CURSORS, key);
    const latest = await latestIndex(session, subsystem, 'updated');
    // A node whose index went back was set up anew. Reading it all again adds nothing twice.
    const isSame = stored && Math.max(stored.next - 1, stored.firstSeen) <= latest;
    let cursor: Cursor = isSame ? stored : { next: 1, firstSeen: latest };
    if (cursor !== stored) await wallet.db.put(CURSORS, key, cursor);
    if (!cursor.hasHistory) {
      const next = Math.max(cursor.next, cursor.firstSeen + 1);
      // An earlier version has read all but the oldest, if it got past the history.
      await readHistory(wallet, session, feed, cursor.next > cursor.firstSeen ? 1 : next);
      await wallet.db.put(CURSORS, key, (cursor = { ...cursor, next, hasHistory: true }));
    }
    while (cursor.next <= latest) {
      const items = await feed.page(session, { index: 'updated', start: cursor.next, limit: PAGE });
      const reached = items.at(-1)?.updated_index ?? latest;
      // Past a short page there is nothing up to `latest`: the entries there were deleted.
      const moved = { ...cursor, next: (items.length < PAGE ? Math.max(reached, latest) : reached) + 1 };
      await feed.beforeNews?.(wallet, session, items);
      await wallet.db.transact(async (tx) => {
        for (const item of items) await feed.record(wallet, tx, item, false);
        tx.put(CURSORS, key, moved);
      });
      cursor = moved;
    }
    await feed.unsettled?.(wallet, session);
    return cursor.next;
  });
}

/**
 * Reads, once, all that was paid before this device first looked. It goes by the order of making, since
 * what was paid before Core Lightning v23.11 has no place in the index of changes.
 */
async function readHistory<Item extends Outline>(
  wallet: Ledger,
  session: Session,
  feed: Feed<Item>,
  before: number,
): Promise<void> {
  const isWanted = ({ status, updated_index = 0 }: Outline): boolean =>
    status === feed.paid && updated_index < before;
  for (let start = 0, more = true; more;) {
    const outlines = await outline(session, feed, { index: 'created', start, limit: OUTLINE_PAGE });
    for (const range of rangesOf(outlines, isWanted)) {
      const items = (await feed.page(session, range)).filter(isWanted);
      items.sort((a, b) => (a.updated_index ?? 0) - (b.updated_index ?? 0));
      await wallet.db.transact(async (tx) => {
        for (const item of items) await feed.record(wallet, tx, item, true);
      });
    }
    more = outlines.length === OUTLINE_PAGE;
    start = (outlines.at(-1)?.created_index ?? 0) + 1;
  }
}

export async function follow<Item extends Outline>(
  wallet: Ledger,
  session: Session,
  feed: Feed<Item>,
  signal: AbortSignal,
  onCaughtUp: () => void,
): Promise<void> {
  const { subsystem } = feed;
  // The node cannot be told to stop a wait, so one that has not ended is kept for the next round.
  const waits = new Map<IndexName, Promise<unknown>>();
  const waitFor = (indexname: IndexName, nextvalue: number): void => {
    if (waits.has(indexname)) return;
    const wait = session.rpc.call(
      'wait',
      { subsystem, indexname, nextvalue },
      { signal, timeoutMs: Infinity },
    );
    waits.set(
      indexname,
      wait.then(() => waits.delete(indexname)),
    );
  };
  while (!signal.aborted) {
    const created = feed.unsettled && (await latestIndex(session, subsystem, 'created'));
    const next = await catchUp(wallet, session, feed);
    onCaughtUp();
    // The end of a quick call just ahead mostly frees the line at once, where `lineRelease` takes a second.
    const quick = latestIndex(session, subsystem, 'updated');
    waitFor('updated', next);
    if (created !== undefined) waitFor('created', created + 1);
    await Promise.all([quick, Promise.race(waits.values())]);
  }
}
