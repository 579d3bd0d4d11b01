// The wallet's `Store` in IndexedDB: one Dexie table for each of its tables.
import { holds } from '../../core/wallet/storage/memory-store.ts';
import { TABLE_NAMES, type Store } from '../../core/wallet/storage/store.ts';
import { openDatabase, type DatabaseOptions } from './database.ts';

export const STORE_VERSIONS = [TABLE_NAMES];

export interface DexieStore extends Store {
  close(): void;
}

export function dexieStore(name: string, onGone: DatabaseOptions['onGone']): DexieStore {
  const { use, close } = openDatabase({ name, versions: STORE_VERSIONS, onGone });
  return {
    close,
    get: (table, key) => use((db) => db.table<Uint8Array>(table).get(key)),
    range: (table, { above, below, limit, reverse }) =>
      use((db) =>
        db.transaction('r', table, async () => {
          // IndexedDB takes such bounds for an error.
          if (above >= below) return [];
          const ascending = db
            .table<Uint8Array, string>(table)
            .where(':id')
            .between(above, below, false, false);
          const rows = (reverse ? ascending.reverse() : ascending).limit(limit);
          const [keys, values] = await Promise.all([rows.primaryKeys(), rows.toArray()]);
          return keys.map((key, at) => ({ key, value: values[at]! }));
        }),
      ),
    commit: (expected, writes) =>
      use(async (db) => {
        const tables = [...new Set([...expected, ...writes].map(({ table }) => table))];
        if (tables.length === 0) return true;
        return db.transaction('rw', tables, async () => {
          const stored = await Promise.all(
            expected.map(({ table, key }) => db.table<Uint8Array>(table).get(key)),
          );
          if (!expected.every((cell, at) => holds(stored[at], cell))) return false;
          await Promise.all(
            // A view would be stored with the whole buffer behind it, whatever else that holds.
            writes.map(({ table, key, value }) =>
              value ? db.table(table).put(new Uint8Array(value), key) : db.table(table).delete(key),
            ),
          );
          return true;
        });
      }),
  };
}
