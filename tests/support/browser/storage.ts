// All that a page of the app's origin can find in the browser's storage.

/** A tab at the app's origin in which the app does not run. */
export const bareTab = (phone, host) => phone.newTab(`${host.url}icons/icon.svg`);

/** Each database with its version, and each table's rows as `[key, value]`. */
export function dumpDatabases(page) {
  return page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const dump = {};
    for (const { name, version } of await indexedDB.databases()) {
      const db = await result(indexedDB.open(name));
      dump[name] = { version, tables: {} };
      for (const table of db.objectStoreNames) {
        const store = db.transaction(table).objectStore(table);
        const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(result));
        dump[name].tables[table] = keys.map((key, at) => [key, values[at]]);
      }
      db.close();
    }
    return dump;
  });
}

export function restoreDatabases(page, dump) {
  return page.evaluate(async (databases) => {
    for (const [name, { version, tables }] of Object.entries(databases)) {
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        for (const [table, rows] of Object.entries(tables)) {
          const store = request.result.createObjectStore(table);
          for (const [key, value] of rows) store.put(value, key);
        }
      };
      await new Promise((resolve, reject) => Object.assign(request, { onsuccess: resolve, onerror: reject }));
      request.result.close();
    }
  }, dump);
}

/** Web storage, cookies, caches, files and the page's place in the history. */
export function dumpOtherStorage(page) {
  return page.evaluate(async () => {
    const found = [{ ...localStorage }, { ...sessionStorage }, document.cookie, window.name, history.state];
    found.push(navigation.entries().map(({ url }) => url));
    for (const name of await caches.keys()) {
      const cache = await caches.open(name);
      for (const request of await cache.keys())
        found.push(request.url, await (await cache.match(request)).text());
    }
    for await (const [name, file] of await navigator.storage.getDirectory())
      found.push(name, await (await file.getFile()).text());
    return found;
  });
}
