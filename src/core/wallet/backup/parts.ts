// The parts of the backup in the home node's datastore. Records are spread over them, since one call
// carries 1 MiB at most. Each stands alone: one that is damaged hides only its own records.
import { sha256 } from '../../crypto/hashes.ts';
import { hasCode, type TenderError } from '../../errors.ts';
import { knownFields } from '../../node/rpc.ts';
import type { Session } from '../../reach/session.ts';
import { readEntry, writeEntry } from '../../spending/node-value.ts';
import { fromHex, toHex } from '../../wire/bytes.ts';
import { partOf } from '../records/backup-state.ts';
import { OFFERS, storeOffer } from '../records/offer-book.ts';
import { SERIES, storeSeries } from '../records/series.ts';
import type { Table, Transaction } from '../storage/database.ts';
import { BACKUP_OUTBOX, mark, type BookKind } from '../storage/outbox.ts';
import type { BackupKeeper } from './context.ts';
import { backupKey } from './file.ts';
import { damaged, openBook, sealBook, type Book } from './format.ts';
import { mergeBook, SECTIONS } from './merge.ts';

export interface Access {
  readonly wallet: BackupKeeper;
  readonly session: Session;
}

export interface Part {
  readonly name: string;
  /** Empty for a part that is damaged, or not on the node. */
  readonly book: Book;
  /** These two are absent for a part that is not on the node. */
  readonly generation?: number;
  readonly stamp?: string;
  readonly damage?: TenderError;
}

interface SeenPart extends Pick<Part, 'generation' | 'stamp'>, Pick<Book, 'repairedAt'> {
  readonly records: readonly { readonly kind: BookKind; readonly id: string }[];
}

/** By node and name: each part as this device last merged or wrote it. */
const SEEN_PARTS: Table<SeenPart> = { name: 'meta', prefix: 'seenPart/', hidden: true };

export const HEAD = 'head';

/** The header and the random nonce, which tell one upload from every other. */
const STAMPED_DIGITS = 80;

const folderOf = ({ wallet }: Access): string[] => ['tender', wallet.tag, 'backup'];

const stampOf = (hex: string): string => toHex(sha256(hex.slice(0, STAMPED_DIGITS)).subarray(0, 8));

export const seenPart = ({ wallet, session }: Access, name: string): Promise<SeenPart | undefined> =>
  wallet.db.get(SEEN_PARTS, `${session.id}/${name}`);

/** The generation of each part that is on the node, by name. */
export async function listParts(access: Access): Promise<Map<string, number | undefined>> {
  const { datastore } = await access.session.rpc.call(
    'listdatastore',
    { key: folderOf(access) },
    knownFields('listdatastore', 'hex', 'string'),
  );
  const names = datastore.map(({ key, generation }) => [key.at(-1)!, generation] as const);
  return new Map(names.filter(([name]) => /^[\da-f]{2}$/.test(name)));
}

export async function readPart(access: Access, name: string): Promise<Part> {
  const { hex, generation } = await readEntry(access.session.rpc, [...folderOf(access), name]);
  if (hex === undefined) return { name, book: {} };
  try {
    const book = openBook(await backupKey(access.wallet), name, fromHex(hex));
    return { name, generation, book, stamp: stampOf(hex) };
  } catch (error) {
    if (!hasCode(error, 'DamagedBackup', 'ForeignBackup', 'NewerFormat')) throw error;
    const damage = error.code === 'NewerFormat' ? error : damagedPart(name, error);
    return { name, generation, book: {}, damage };
  }
}

/** As `readPart`, for one that is damaged if it is gone: a head that was read before lists it. */
export async function readListedPart(access: Access, name: string, head: Part): Promise<Part> {
  const part = await readPart(access, name);
  const isGone = part.generation === undefined && head.book.parts?.includes(name);
  return isGone ? { ...part, damage: damagedPart(name) } : part;
}

const damagedPart = (name: string, cause?: unknown): TenderError =>
  damaged(
    `Its part "${name}" on your node is damaged: offers that it may hold get no answer until it is repaired.`,
    cause,
  );

/** Fails if another device has written the part since it was read. */
export async function writePart(access: Access, { name, book, generation }: Part): Promise<Part> {
  const { wallet, session } = access;
  const bytes = sealBook(await backupKey(wallet), name, book, wallet.random);
  const written = await writeEntry(session.rpc, [...folderOf(access), name], bytes, generation);
  return { name, book, generation: written, stamp: stampOf(toHex(bytes)) };
}

export function notePart(
  tx: Transaction,
  { session }: Access,
  { name, book, generation, stamp }: Part,
): void {
  const records = SECTIONS.flatMap(({ kind, list }) => (book[list] ?? []).map(({ id }) => ({ kind, id })));
  tx.put(SEEN_PARTS, `${session.id}/${name}`, { generation, stamp, records, repairedAt: book.repairedAt });
}

/** This device's records that belong in a part. It reads the whole book. */
export async function recordsFor({ wallet }: Access, name: string): Promise<SeenPart['records']> {
  const { key } = await backupKey(wallet);
  const records: { kind: BookKind; id: string }[] = [];
  for (const { kind, table } of SECTIONS) {
    for await (const { value } of wallet.db.scan(table))
      if (partOf(key, value.id) === name) records.push({ kind, id: value.id });
  }
  return records;
}

/** Takes in a whole part. What it should hold and does not is uploaded again. */
export async function mergePart(access: Access, part: Part): Promise<void> {
  const { db, clock } = access.wallet;
  const held = new Set(SECTIONS.flatMap(({ list }) => (part.book[list] ?? []).map(({ id }) => id)));
  const seen = await seenPart(access, part.name);
  const wasRepaired = part.book.repairedAt !== undefined && part.book.repairedAt !== seen?.repairedAt;
  const expected = wasRepaired ? await recordsFor(access, part.name) : (seen?.records ?? []);
  await db.transact(async (tx) => {
    await mergeBook(tx, part.book, 'node');
    for (const { kind, id } of expected.filter((record) => !held.has(record.id))) {
      if (wasRepaired) await holdBack(tx, kind, id, clock.now());
      await mark(tx, BACKUP_OUTBOX, kind, id);
    }
    notePart(tx, access, part);
  });
}

/** For a record whose revocation or cancellation may have been lost: it moves no money until a person says so. */
export async function holdBack(tx: Transaction, kind: BookKind, id: string, now: number): Promise<void> {
  const series = kind === 'series' ? await tx.get(SERIES, id) : undefined;
  if (series?.capMsat !== undefined)
    await storeSeries(tx, { ...series, capMsat: undefined, changedAt: Math.max(now, series.changedAt + 1) });
  const offer = kind === 'offer' ? await tx.get(OFFERS, id) : undefined;
  if (!offer || offer.kind === 'node') return;
  const stateChangedAt = Math.max(now, offer.stateChangedAt + 1);
  if (offer.state.status === 'active')
    await storeOffer(tx, { ...offer, state: { status: 'paused' }, stateChangedAt });
  if (offer.state.status === 'revoked' && offer.state.until > 0)
    await storeOffer(tx, { ...offer, state: { status: 'revoked', until: 0 }, stateChangedAt });
}

/** Has the next sync, which this starts, read the part again. */
export function forgetGeneration({ wallet, session }: Access, name: string): Promise<void> {
  return wallet.db.transact(async (tx) => {
    const seen = await tx.get(SEEN_PARTS, `${session.id}/${name}`);
    if (seen?.stamp)
      tx.put({ ...SEEN_PARTS, topic: 'outbox' }, `${session.id}/${name}`, { ...seen, stamp: undefined });
  });
}
