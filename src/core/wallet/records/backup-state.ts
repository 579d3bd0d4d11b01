// Which records the node's backup cannot vouch for. Another device may have revoked or cancelled them.
import { sha256 } from '../../crypto/hashes.ts';
import { toHex } from '../../wire/bytes.ts';
import type { Reading, Table } from '../storage/database.ts';

export interface Doubts {
  /** The rune, or the node, does not let the backup be read at all. */
  readonly all?: true;
  /** The parts that cannot be read, each with whether this device had all that it held. */
  readonly parts: Readonly<Record<string, boolean>>;
}

/** With the key that sorts records into parts, for readers that have no signer. */
export const DOUBTS: Table<Doubts & { readonly backupKey: Uint8Array }> = {
  name: 'meta',
  prefix: 'backupDoubts',
  topic: 'offers',
};

/** One of 256 parts, by a hash that the node cannot work out. */
export const partOf = (backupKey: Uint8Array, id: string): string =>
  toHex(sha256(backupKey, id).subarray(0, 1));

export async function isInDoubt(db: Reading, id: string): Promise<boolean> {
  const doubts = await db.get(DOUBTS);
  return doubts !== undefined && (doubts.all ?? partOf(doubts.backupKey, id) in doubts.parts);
}

/**
 * Resolves once other devices' changes are in the book, as far as they can be read. Given a record's id,
 * it asks the node about that one afresh, and rejects if its state cannot be known. Where the answer is
 * not `whole`, a repair may have lost a record of that id.
 */
export type BookMerged = (recordId?: string) => Promise<{ readonly whole: boolean }>;
