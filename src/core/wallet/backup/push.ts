// Uploading this device's changes. A small head tells other devices that there is something to look for.
import { newId } from '../../random-id.ts';
import { INDEX_RESERVE, indexReserve, nextReserveStart, RESERVED_AT_A_TIME } from '../offers/indexes.ts';
import { partOf } from '../records/backup-state.ts';
import { ONLY } from '../storage/database.ts';
import { BACKUP_OUTBOX, confirmMarks, type Mark } from '../storage/outbox.ts';
import { backupKey } from './file.ts';
import type { Book } from './format.ts';
import { SECTIONS } from './merge.ts';
import { mergePart, notePart, readListedPart, writePart, type Access, type Part } from './parts.ts';
import { eachPart, LAST_SEEN, type Pulled } from './pull.ts';

const RESERVE_LOW = 4;

/** Leaves damaged parts as they are, and what belongs in them unsaved. */
export async function push(access: Access, pulled: Pulled): Promise<void> {
  const { db } = access.wallet;
  const marks = await marksByPart(access);
  for (const { name } of pulled.damaged) marks.delete(name);
  const isReserveLow = (await indexReserve(db)).own.length < RESERVE_LOW;
  const isListed = pulled.names.every((name) => pulled.head.book.parts?.includes(name));
  if (marks.size === 0 && !isReserveLow && isListed) return;
  // The head goes first, in case the upload is cut short, and last, for a device that looked in between.
  const head = isReserveLow
    ? await reserveIndexes(access, pulled.head)
    : await writeHead(access, pulled.head, {});
  const saved = new Map<string, Mark[]>();
  await eachPart(marks, async ([name, ofPart]) => {
    const part = await readListedPart(access, name, head);
    if (part.damage) throw part.damage;
    await mergePart(access, part);
    await uploadInto(access, part, ofPart);
    saved.set(name, ofPart);
  });
  const parts = [...new Set([...(head.book.parts ?? []), ...pulled.names, ...saved.keys()])].sort();
  if (saved.size > 0 || !isListed) await writeHead(access, head, { parts });
  for (const ofPart of saved.values()) await confirmMarks(db, BACKUP_OUTBOX, ofPart);
}

async function marksByPart({ wallet }: Access): Promise<Map<string, Mark[]>> {
  const { key } = await backupKey(wallet);
  const marks = new Map<string, Mark[]>();
  for await (const { value: mark } of wallet.db.scan(BACKUP_OUTBOX)) {
    const name = partOf(key, mark.id);
    marks.set(name, [...(marks.get(name) ?? []), mark]);
  }
  return marks;
}

export async function writeHead(access: Access, head: Part, change: Book): Promise<Part> {
  const { wallet, session } = access;
  if (head.damage) return head;
  const [token, epoch] = [newId(wallet), head.book.epoch ?? newId(wallet)];
  const written = await writePart(access, { ...head, book: { ...head.book, ...change, token, epoch } });
  await wallet.db.put(LAST_SEEN, ONLY, { nodeId: session.id, epoch, token, savedAt: wallet.clock.now() });
  return written;
}

async function reserveIndexes(access: Access, head: Part): Promise<Part> {
  const { db } = access.wallet;
  if (head.damage) return head;
  const first = nextReserveStart((await indexReserve(db)).reservedBelow);
  const reservedBelow = first + RESERVED_AT_A_TIME;
  const written = await writeHead(access, head, { reservedBelow });
  await db.transact(async (tx) => {
    const reserved = Array.from({ length: RESERVED_AT_A_TIME }, (_, i) => first + i);
    tx.put(INDEX_RESERVE, ONLY, { reservedBelow, own: [...(await indexReserve(tx)).own, ...reserved] });
  });
  return written;
}

/** Writes a part that has been merged, with this device's copy of some records. */
export async function uploadInto(
  access: Access,
  part: Part,
  changed: readonly Pick<Mark, 'kind' | 'id'>[],
): Promise<void> {
  const { db } = access.wallet;
  let { book } = part;
  for (const { kind, list, table } of SECTIONS) {
    const records = new Map((book[list] ?? []).map((record) => [record.id, record as { id: string }]));
    for (const { id } of changed.filter((each) => each.kind === kind))
      records.set(id, (await db.get(table, id))!);
    book = { ...book, [list]: [...records.values()] };
  }
  const written = await writePart(access, { ...part, book });
  await db.transact(async (tx) => notePart(tx, access, written));
}
