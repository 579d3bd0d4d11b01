// The backup in the home node's datastore. Records are spread over parts, since one call carries 1 MiB
// at most, and a small head tells a device whether anything has changed since it last looked.
import { sha256 } from '../../crypto/hashes.ts';
import { hasCode } from '../../errors.ts';
import { isRpcFailure } from '../../node/errors.ts';
import { newId } from '../../random-id.ts';
import type { Session } from '../../reach/session.ts';
import { fromHex, toHex } from '../../wire/bytes.ts';
import { INDEX_RESERVE, indexReserve, nextReserveStart, RESERVED_AT_A_TIME } from '../offers/indexes.ts';
import { ONLY, type Table } from '../storage/database.ts';
import { BACKUP_OUTBOX, confirmMarks, markAll, type Mark } from '../storage/outbox.ts';
import type { BackupKeeper } from './context.ts';
import { backupKey } from './file.ts';
import { openBook, sealBook, type Book } from './format.ts';
import { mergeBook, SECTIONS } from './merge.ts';

export interface BackupStatus {
  /** Whether the home node has every change. */
  readonly upToDate: boolean;
  readonly savedAt?: number;
}

interface Part {
  readonly name: string;
  readonly book: Book;
  /** Absent for a part that is not on the node yet. */
  readonly generation?: number;
}

interface Access {
  readonly wallet: BackupKeeper;
  readonly session: Session;
  /** Takes a damaged part for an empty one, so that it is overwritten. */
  readonly overwriteDamaged: boolean;
}

/** The head that this device last merged or wrote. */
const LAST_SEEN: Table<{ nodeId: string; token?: string; savedAt?: number }> = {
  name: 'meta',
  prefix: 'backup',
  topic: 'status',
};

const HEAD = 'head';
const RESERVE_LOW = 4;
const ATTEMPTS = 5;

/** One of 256 parts, by a hash that the node cannot work out. */
const partOf = (key: Uint8Array, id: string): string => toHex(sha256(key, id).subarray(0, 1));

const keyOf = ({ tag }: Pick<BackupKeeper, 'tag'>, part: string): string[] => ['tender', tag, 'backup', part];

async function readPart({ wallet, session, overwriteDamaged }: Access, name: string): Promise<Part> {
  const [entry] = (await session.rpc.call('listdatastore', { key: keyOf(wallet, name) })).datastore;
  if (entry?.hex === undefined) return { name, book: {} };
  try {
    return {
      name,
      generation: entry.generation,
      book: openBook(await backupKey(wallet), name, fromHex(entry.hex)),
    };
  } catch (error) {
    if (overwriteDamaged && hasCode(error, 'DamagedBackup', 'ForeignBackup'))
      return { name, generation: entry.generation, book: {} };
    throw error;
  }
}

/** Fails if another device has written the part since it was read. */
async function writePart({ wallet, session }: Access, { name, book, generation }: Part): Promise<void> {
  const hex = toHex(sealBook(await backupKey(wallet), name, book, wallet.random));
  const mode = generation === undefined ? 'must-create' : 'must-replace';
  await session.rpc.call('datastore', { key: keyOf(wallet, name), hex, mode, generation });
}

async function readAllParts(access: Access): Promise<Part[]> {
  const { datastore } = await access.session.rpc.call('listdatastore', {
    key: keyOf(access.wallet, HEAD).slice(0, -1),
  });
  const parts: Part[] = [];
  for (const name of datastore.map(({ key }) => key.at(-1)!))
    if (name !== HEAD) parts.push(await readPart(access, name));
  return parts;
}

/** Merges what the node has, if that is news, and gives the head and any parts that were read. */
async function pull(access: Access): Promise<{ head: Part; parts: readonly Part[] }> {
  const { wallet, session } = access;
  const [head, seen] = [await readPart(access, HEAD), await wallet.db.get(LAST_SEEN)];
  const { token } = head.book;
  if (seen?.nodeId === session.id && seen.token === token && !access.overwriteDamaged)
    return { head, parts: [] };
  // Every part is opened before any is merged, so that a damaged one changes nothing.
  const parts = await readAllParts(access);
  // All counts as unsaved until a part shows that the node has it.
  for (const { kind, table } of SECTIONS) await markAll(wallet.db, BACKUP_OUTBOX, kind, table);
  for (const { book } of [...parts, head]) await wallet.db.transact((tx) => mergeBook(tx, book, 'node'));
  await wallet.db.put(LAST_SEEN, ONLY, { nodeId: session.id, token });
  return { head, parts };
}

async function push(access: Access, head: Part, rewritten: readonly string[]): Promise<void> {
  const { wallet, session } = access;
  const { key } = await backupKey(wallet);
  const marks = new Map<string, Mark[]>(rewritten.map((name) => [name, []]));
  for await (const { value: mark } of wallet.db.scan(BACKUP_OUTBOX)) {
    const name = partOf(key, mark.id);
    marks.set(name, [...(marks.get(name) ?? []), mark]);
  }
  const reserve = await indexReserve(wallet.db);
  const reserving = reserve.own.length < RESERVE_LOW ? RESERVED_AT_A_TIME : 0;
  if (marks.size === 0 && reserving === 0 && !access.overwriteDamaged) return;
  // The head goes first: if the upload is cut short, other devices still know to look.
  const first = nextReserveStart(reserve.reservedBelow);
  const [token, reservedBelow] = [newId(wallet), reserving ? first + reserving : reserve.reservedBelow];
  await writePart(access, { ...head, book: { ...head.book, token, reservedBelow } });
  await wallet.db.transact(async (tx) => {
    const own = [...(await indexReserve(tx)).own, ...Array.from({ length: reserving }, (_, i) => first + i)];
    tx.put(INDEX_RESERVE, ONLY, { reservedBelow, own });
    tx.put(LAST_SEEN, ONLY, { nodeId: session.id, token });
  });
  for (const [name, ofPart] of marks) await pushPart(access, await readPart(access, name), ofPart);
  await wallet.db.put(LAST_SEEN, ONLY, { nodeId: session.id, token, savedAt: wallet.clock.now() });
}

async function pushPart(access: Access, part: Part, marks: readonly Mark[]): Promise<void> {
  const { db } = access.wallet;
  let { book } = part;
  for (const section of SECTIONS) {
    const records = new Map(
      (book[section.list] ?? []).map((record) => [record.id, record as { id: string }]),
    );
    for (const { id } of marks.filter(({ kind }) => kind === section.kind)) {
      const [ours, theirs] = [(await db.get(section.table, id))!, records.get(id)];
      records.set(id, theirs ? section.merge(ours, theirs) : ours);
    }
    book = { ...book, [section.list]: [...records.values()] };
  }
  await writePart(access, { ...part, book });
  await confirmMarks(db, BACKUP_OUTBOX, marks);
}

/** Takes in other devices' changes. Requests wait for this, or a restored wallet would answer a revoked offer. */
export function fetchBackup(wallet: BackupKeeper, session: Session): Promise<unknown> {
  return wallet.backupTurns(() => pull({ wallet, session, overwriteDamaged: false }));
}

/** Merges both ways. `overwriteDamaged` gives up what cannot be read on the node, and puts this device's book there. */
export function syncBackup(wallet: BackupKeeper, session: Session, overwriteDamaged = false): Promise<void> {
  const access = { wallet, session, overwriteDamaged };
  return wallet.backupTurns(async () => {
    for (let attempt = 1; ; attempt++) {
      try {
        const { head, parts } = await pull(access);
        return await push(access, head, overwriteDamaged ? parts.map(({ name }) => name) : []);
      } catch (error) {
        if (
          attempt === ATTEMPTS ||
          !isRpcFailure(error, 'datastoreExists', 'datastoreMissing', 'datastoreChanged')
        )
          throw error;
      }
    }
  });
}

export async function backupStatus({ db, home }: Pick<BackupKeeper, 'db' | 'home'>): Promise<BackupStatus> {
  const seen = await db.get(LAST_SEEN);
  const unsaved = await db.scan(BACKUP_OUTBOX, { batch: 1 }).next();
  const sameNode = seen !== undefined && seen.nodeId === (home.current?.id ?? seen.nodeId);
  return { upToDate: sameNode && unsaved.done === true, savedAt: seen?.savedAt };
}
