// Which records the node's backup cannot vouch for. Another device may have revoked or cancelled them.
import { sha256 } from '../../crypto/hashes.ts';
import type { Signer } from '../../keys/signer.ts';
import { toHex } from '../../wire/bytes.ts';
import type { Reading, Table } from '../storage/database.ts';

export interface Doubts {
  /** The rune, or the node, does not let the backup be read at all. */
  readonly all?: true;
  /** The parts that cannot be read, each with whether this device had all that it held. */
  readonly parts: Readonly<Record<string, boolean>>;
}

export const DOUBTS: Table<Doubts> = { name: 'meta', prefix: 'backupDoubts', topic: 'offers' };

/** One of 256 parts, by a hash that the node cannot work out. */
export const partOf = (backupKey: Uint8Array, id: string): string =>
  toHex(sha256(backupKey, id).subarray(0, 1));

export async function isInDoubt(
  { db, signer }: { readonly db: Reading; readonly signer: Signer },
  id: string,
): Promise<boolean> {
  const doubts = await db.get(DOUBTS);
  if (!doubts) return false;
  return doubts.all ?? partOf(await signer.dataKey('backup'), id) in doubts.parts;
}

/**
 * Resolves once other devices' changes are in the book, as far as they can be read. Given a record's id,
 * it asks the node about that one afresh, and rejects if its state cannot be known. Where the answer is
 * not `whole`, a repair may have lost a record of that id.
 */
export type BookMerged = (recordId?: string) => Promise<{ readonly whole: boolean }>;
