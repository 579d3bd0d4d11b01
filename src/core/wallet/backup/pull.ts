// Taking in other devices' changes. Only the parts that have been written since are read.
import { hasCode } from '../../errors.ts';
import { DOUBTS, type Doubts } from '../records/backup-state.ts';
import { ONLY, type Table } from '../storage/database.ts';
import { BACKUP_OUTBOX, markAll } from '../storage/outbox.ts';
import { backupKey } from './file.ts';
import { mergeBook, SECTIONS } from './merge.ts';
import {
  HEAD,
  listParts,
  mergePart,
  readListedPart,
  readPart,
  seenPart,
  type Access,
  type Part,
} from './parts.ts';

export interface Pulled {
  readonly head: Part;
  /** The names of the parts that are on the node. */
  readonly names: readonly string[];
  /** Those that cannot be read, the head among them. */
  readonly damaged: readonly Part[];
}

interface SeenHead {
  readonly nodeId: string;
  readonly epoch?: string;
  readonly token?: string;
  readonly savedAt?: number;
}

/** The head that this device last merged or wrote. */
export const LAST_SEEN: Table<SeenHead> = { name: 'meta', prefix: 'backup', topic: 'status' };

/** Few enough that a payer's request does not wait long behind them. */
const PARTS_AT_A_TIME = 8;

export async function eachPart<Item>(
  items: Iterable<Item>,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const waiting = [...items];
  const workers = Array.from({ length: PARTS_AT_A_TIME }, async () => {
    while (waiting.length > 0) await work(waiting.shift()!);
  });
  // All have stopped before a failure is told, so that a retry does not run beside them.
  const failed = (await Promise.allSettled(workers)).find((result) => result.status === 'rejected');
  if (failed) throw failed.reason;
}

async function noteDoubts({ wallet }: Access, doubts: Doubts): Promise<void> {
  const { key } = await backupKey(wallet);
  const text = ({ all, parts }: Doubts = { parts: {} }): string =>
    String([all, ...Object.entries(parts).sort()]);
  await wallet.db.transact(async (tx) => {
    if (text(doubts) === text(await tx.get(DOUBTS))) return;
    if (text(doubts) === text()) tx.delete(DOUBTS, ONLY);
    else tx.put(DOUBTS, ONLY, { ...doubts, backupKey: key });
  });
}

export const isOutOfReach = (error: unknown): boolean => hasCode(error, 'RuneRefused', 'UnknownMethod');

/** Merges every part that is whole. */
export async function pull(access: Access): Promise<Pulled> {
  const { db } = access.wallet;
  const nodeId = access.session.id;
  const [head, generations] = await Promise.all([readPart(access, HEAD), listParts(access)]).catch(
    async (error: unknown) => {
      if (isOutOfReach(error)) await noteDoubts(access, { parts: {}, all: true });
      throw error;
    },
  );
  const [seen, doubts] = [await db.get(LAST_SEEN), await db.get(DOUBTS)];
  const { epoch, token } = head.damage ? (seen ?? {}) : head.book;
  const isNew = seen?.nodeId !== nodeId || seen.epoch !== epoch;
  // All counts as unsaved until a part shows that the node has it.
  if (isNew) for (const { kind, table } of SECTIONS) await markAll(db, BACKUP_OUTBOX, kind, table);
  const damaged = head.damage ? [head] : [];
  await eachPart(new Set([...generations.keys(), ...(head.book.parts ?? [])]), async (name) => {
    const known = isNew || doubts?.parts[name] !== undefined ? undefined : await seenPart(access, name);
    if (known?.stamp && known.generation === generations.get(name)) return;
    const part = await readListedPart(access, name, head);
    if (part.damage) damaged.push(part);
    else await mergePart(access, part);
  });
  const missedNothing = !isNew && !head.damage && seen.token === token;
  const parts = damaged.map(({ name }) => [name, doubts?.parts[name] ?? missedNothing] as const);
  await noteDoubts(access, { parts: Object.fromEntries(parts) });
  await db.transact(async (tx) => {
    await mergeBook(tx, head.book, 'node');
    if (isNew || seen.token !== token) tx.put(LAST_SEEN, ONLY, { nodeId, epoch, token });
  });
  return { head, damaged, names: [...generations.keys()] };
}
