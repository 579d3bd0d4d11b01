import type { TlvRecord } from '../../wire/tlv.ts';
import { indexReserve } from '../offers/indexes.ts';
import { ONLY, type Table } from '../storage/database.ts';
import type { BackupKeeper } from './context.ts';
import { openBook, sealBook, type BackupKey, type Book } from './format.ts';
import { mergeBook, mergeUnknown, SECTIONS } from './merge.ts';

const PART = 'file';

/** A newer version's own fields in the files that were imported. */
const UNKNOWN_FIELDS: Table<readonly TlvRecord[]> = { name: 'meta', prefix: 'unknownBackupFields' };

export async function backupKey({ signer, tag }: Pick<BackupKeeper, 'signer' | 'tag'>): Promise<BackupKey> {
  return { key: await signer.dataKey('backup'), tag };
}

/** Offers, contacts and subscriptions, readable only with the seed. It holds neither the seed nor a rune. */
export async function exportBackup(wallet: BackupKeeper): Promise<Uint8Array> {
  const { db, random } = wallet;
  const lists = await Promise.all(SECTIONS.map(async ({ list, table }) => [list, await db.all(table)]));
  const { reservedBelow } = await indexReserve(db);
  const book: Book = { ...Object.fromEntries(lists), reservedBelow, unknown: await db.get(UNKNOWN_FIELDS) };
  return sealBook(await backupKey(wallet), PART, book, random);
}

/** Merges a file into the wallet, all of it or none. */
export async function importBackup(
  wallet: BackupKeeper,
  file: Uint8Array,
): Promise<{ readonly changed: number }> {
  const book = openBook(await backupKey(wallet), PART, file);
  return wallet.db.transact(async (tx) => {
    if (book.unknown) tx.put(UNKNOWN_FIELDS, ONLY, mergeUnknown(await tx.get(UNKNOWN_FIELDS), book.unknown)!);
    return { changed: await mergeBook(tx, book, 'file') };
  });
}
