// All of an IndexedDB as JSON, and back. It goes around Dexie, so that it holds what a browser would.
import { fromHex, toHex } from '../../src/core/wire/bytes.ts';

const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

export async function takeImage(indexedDB) {
  const databases = [];
  for (const { name, version } of await indexedDB.databases()) {
    const [db, tables] = [await settled(indexedDB.open(name)), {}];
    for (const table of db.objectStoreNames) {
      const store = db.transaction(table).objectStore(table);
      const [keys, values] = await Promise.all([settled(store.getAllKeys()), settled(store.getAll())]);
      tables[table] = keys.map((key, at) => [key, values[at]]);
    }
    db.close();
    databases.push({ name, version, tables });
  }
  return JSON.stringify(databases, (_, value) =>
    value instanceof Uint8Array ? { $bytes: toHex(value) } : value,
  );
}

export async function restoreImage(indexedDB, image) {
  const databases = JSON.parse(image, (_, value) =>
    value?.$bytes === undefined ? value : fromHex(value.$bytes),
  );
  for (const { name, version, tables } of databases) {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      for (const [table, rows] of Object.entries(tables)) {
        const store = request.result.createObjectStore(table);
        for (const [key, value] of rows) store.put(value, key);
      }
    };
    (await settled(request)).close();
  }
}
