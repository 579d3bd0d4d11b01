import { equalBytes } from '../../wire/bytes.ts';
import { TABLE_NAMES, type Cell, type Store } from './store.ts';

/** Whether a store's value is the one that a cell expects. */
export function holds(stored: Uint8Array | undefined, { value }: Cell): boolean {
  return stored && value ? equalBytes(stored, value) : stored === value;
}

/** A store that lasts as long as the program does. */
export function memoryStore(): Store {
  const tables = new Map(TABLE_NAMES.map((name) => [name, new Map<string, Uint8Array>()]));
  return {
    get: async (table, key) => tables.get(table)!.get(key),
    async range(table, { above, below, limit, reverse }) {
      const rows = tables.get(table)!;
      const keys = [...rows.keys()].filter((key) => key > above && key < below).sort();
      return (reverse ? keys.reverse() : keys).slice(0, limit).map((key) => ({ key, value: rows.get(key)! }));
    },
    async commit(expected, writes) {
      if (!expected.every((cell) => holds(tables.get(cell.table)!.get(cell.key), cell))) return false;
      for (const { table, key, value } of writes) {
        if (value) tables.get(table)!.set(key, value);
        else tables.get(table)!.delete(key);
      }
      return true;
    },
  };
}
