// The wallet's store in a file. LMDB commits atomically, survives a kill, and can be open in several processes.
import { chmodSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { holds } from '../core/wallet/storage/memory-store.ts';
import type { Store, TableName } from '../core/wallet/storage/store.ts';

export interface FileStore extends Store {
  close(): Promise<void>;
}

/** The 1 is the version of this layout. Values carry their own. */
const keyOf = (table: TableName, key: string): Buffer => Buffer.from(`1/${table}/${key}`, 'latin1');

export async function openFileStore(path: string): Promise<FileStore> {
  const { open } = await import('lmdb');
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  // Without overlapping syncs, a commit is on the disk by the time it returns.
  const db = open<Buffer, Buffer>({
    path,
    noSubdir: true,
    encoding: 'binary',
    keyEncoding: 'binary',
    overlappingSync: false,
  });
  chmodSync(path, 0o600);
  return {
    async get(table, key) {
      // Another process may have written since this one last looked.
      db.resetReadTxn();
      return db.getBinary(keyOf(table, key));
    },
    async range(table, { above, below, limit, reverse }) {
      const [start, end] = (reverse ? [below, above] : [above, below]).map((key) => keyOf(table, key));
      const skipped = keyOf(table, '').length;
      db.resetReadTxn();
      const rows = db.getRange({ start, end, reverse, limit, exclusiveStart: true });
      return Array.from(rows, ({ key, value }) => ({ key: key.toString('latin1', skipped), value }));
    },
    commit: async (expected, writes) =>
      db.transactionSync(() => {
        if (!expected.every((cell) => holds(db.getBinary(keyOf(cell.table, cell.key)), cell))) return false;
        for (const { table, key, value } of writes) {
          if (value) db.putSync(keyOf(table, key), Buffer.from(value));
          else db.removeSync(keyOf(table, key));
        }
        return true;
      }),
    close: () => db.close(),
  };
}
