import { Dexie } from 'dexie';
import { IDBObjectStore } from 'fake-indexeddb';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { memoryStore } from '../../../src/core/wallet/storage/memory-store.ts';
import { TABLE_NAMES } from '../../../src/core/wallet/storage/store.ts';
import { dexieStore } from '../../../src/workers/storage/dexie-store.ts';
import { storeSteps } from '../../support/store-steps.ts';
import { outcomeOf, useFreshStorage } from '../tab.ts';

useFreshStorage();

const cell = (key, ...bytes) => ({
  table: 'meta',
  key,
  value: bytes.length ? Uint8Array.from(bytes) : undefined,
});
const EVERYTHING = { above: '', below: '\x7f', limit: 100, reverse: false };

function open(name = 'books') {
  const gone = [];
  const store = dexieStore(name, ({ code }) => gone.push(code));
  onTestFinished(store.close);
  return { ...store, gone };
}

it('has each table that the wallet names', async () => {
  const store = open();
  const cells = TABLE_NAMES.map((table, at) => ({ table, key: 'k', value: Uint8Array.of(at) }));
  await store.commit([], cells);
  for (const { table, value } of cells) expect(await store.get(table, 'k')).toEqual(value);
});

it('answers any series of reads, ranges and commits as the store in memory does', async () => {
  let run = 0;
  await fc.assert(
    fc.asyncProperty(storeSteps, async (steps) => {
      const [store, model] = [open(`run ${run++}`), memoryStore()];
      for (const [method, ...args] of steps)
        expect(await store[method](...args)).toEqual(await model[method](...args));
    }),
    { seed: 9, numRuns: 60 },
  );
});

it('writes nothing when any expected cell holds something else', async () => {
  const store = open();
  await store.commit([], [cell('a', 1)]);
  for (const stale of [cell('a', 2), cell('a'), cell('b', 1)])
    expect(await store.commit([cell('c'), stale], [cell('a', 9), cell('z', 9)])).toBe(false);
  expect(await store.range('meta', EVERYTHING)).toEqual([{ key: 'a', value: Uint8Array.of(1) }]);
});

it('lets just one of two connections change the same cell', async () => {
  const stores = [open(), open()];
  const won = await Promise.all(stores.map((store, at) => store.commit([cell('a')], [cell('a', at)])));
  expect(won.toSorted()).toEqual([false, true]);
  expect(await stores[0].get('meta', 'a')).toEqual(Uint8Array.of(won.indexOf(true)));
});

it('undoes a commit that runs out of room half way, and says that storage is full', async () => {
  const store = open();
  const { put } = IDBObjectStore.prototype;
  const full = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value, key) {
    if (key === 'b') throw new DOMException('no room', 'QuotaExceededError');
    return put.call(this, value, key);
  });
  expect(await outcomeOf(store.commit([], [cell('a', 1), cell('b', 2)]))).toBe('StorageFull');
  full.mockRestore();
  expect(await store.range('meta', EVERYTHING)).toEqual([]);
});

it('stores a view without the rest of its buffer', async () => {
  const store = open();
  await store.commit([], [{ table: 'meta', key: 'a', value: new Uint8Array(64).subarray(8, 10) }]);
  expect((await store.get('meta', 'a')).buffer.byteLength).toBe(2);
});

it('does not go on with empty books once its database is removed', async () => {
  const store = open();
  await store.commit([], [cell('a', 1)]);
  await Dexie.delete('books');
  expect(await outcomeOf(store.get('meta', 'a'))).toBe('StorageLost');
  expect(store.gone).toEqual(['StorageLost']);
});

it('makes way for a newer version, and never opens what that wrote', async () => {
  const store = open();
  await store.commit([], [cell('a', 1)]);
  const newer = new Dexie('books');
  newer.version(99).stores(Object.fromEntries(TABLE_NAMES.map((table) => [table, ''])));
  await newer.open();
  newer.close();
  expect(await outcomeOf(store.commit([], [cell('a', 2)]))).toBe('NewerVersion');
  expect(await outcomeOf(open().get('meta', 'a'))).toBe('NewerVersion');
});
