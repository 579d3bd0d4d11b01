// What has changed here and is not yet on the node. A mark is written with the change that it stands
// for, and removed only once the node has confirmed, so no crash can lose one.
import type { Database, Table, Transaction } from './database.ts';

export type BookKind = 'offer' | 'contact' | 'series';

export interface Mark {
  readonly kind: BookKind;
  readonly id: string;
  /** Counts changes, so that one made during an upload is not taken for confirmed. */
  readonly revision: number;
}

export const BACKUP_OUTBOX: Table<Mark> = {
  name: 'outbox',
  prefix: 'backup/',
  hidden: true,
  topic: 'outbox',
};

/** Offers whose state the plugin, or the node that holds them, has yet to hear of. */
export const NODE_OUTBOX: Table<Mark> = { name: 'outbox', prefix: 'node/', hidden: true, topic: 'outbox' };

export async function mark(tx: Transaction, outbox: Table<Mark>, kind: BookKind, id: string): Promise<void> {
  const revision = ((await tx.get(outbox, id))?.revision ?? 0) + 1;
  tx.put(outbox, id, { kind, id, revision });
}

export function confirmMarks(db: Database, outbox: Table<Mark>, marks: readonly Mark[]): Promise<void> {
  return db.transact(async (tx) => {
    for (const { id, revision } of marks)
      if ((await tx.get(outbox, id))?.revision === revision) tx.delete(outbox, id);
  });
}

const MARKS_AT_A_TIME = 500;

/** Marks every record of a table, for a node that has none of them. */
export async function markAll(
  db: Database,
  outbox: Table<Mark>,
  kind: BookKind,
  table: Table<{ readonly id: string }>,
): Promise<void> {
  const ids: string[] = [];
  const flush = (some: readonly string[]): Promise<void> =>
    db.transact(async (tx) => {
      for (const id of some) await mark(tx, outbox, kind, id);
    });
  for await (const { value } of db.scan(table))
    if (ids.push(value.id) === MARKS_AT_A_TIME) await flush(ids.splice(0));
  await flush(ids);
}
