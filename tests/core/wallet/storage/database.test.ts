import { expect, it } from 'vitest';
import { Database, orderedKey } from '../../../../src/core/wallet/storage/database.ts';
import { memoryStore } from '../../../../src/core/wallet/storage/memory-store.ts';
import { random } from '../../../support/wallets.ts';

const KEY = random(32);
const NOTES = { name: 'meta', prefix: 'note/', topic: 'settings' };
const EVERYTHING = { above: '', below: '\x7f', limit: 100, reverse: false };

function open(store = memoryStore(), key = KEY) {
  const topics = [];
  return { store, topics, db: new Database(store, key, random, (topic) => topics.push(topic)) };
}

const overwrite = (store, key, value) => store.commit([], [{ table: 'meta', key, value }]);

it('gives back big numbers and bytes as they were', async () => {
  const { db } = open();
  const value = { msat: 2n ** 64n - 1n, list: [Uint8Array.of(0, 255), 'text ☕'] };
  await db.put(NOTES, 'a', value);
  expect(await db.get(NOTES, 'a')).toEqual(value);
});

it("stores neither a value nor a hidden table's key in the clear", async () => {
  const { db, store } = open();
  await db.put({ ...NOTES, hidden: true }, 'a private key', 'a private value');
  const [{ key, value }] = await store.range('meta', EVERYTHING);
  expect(key + Buffer.from(value).toString()).not.toContain('private');
});

it("refuses a value that was altered, moved, another seed's or a newer version's", async () => {
  const { db, store } = open();
  await db.put(NOTES, 'a', 1);
  const sealed = await store.get('meta', 'note/a');
  await overwrite(store, 'note/moved', sealed);
  await overwrite(store, 'note/altered', sealed.with(-1, sealed.at(-1) ^ 1));
  await overwrite(store, 'note/newer', sealed.with(0, 2));
  const reads = [
    db.get(NOTES, 'moved'),
    db.get(NOTES, 'altered'),
    open(store, random(32)).db.get(NOTES, 'a'),
    db.get(NOTES, 'newer'),
  ];
  expect(await Promise.all(reads.map((read) => read.catch(({ code }) => code)))).toEqual([
    'DamagedRecord',
    'DamagedRecord',
    'DamagedRecord',
    'NewerFormat',
  ]);
});

it('makes all of a transaction or none, and tells of a change only once it is stored', async () => {
  const { db, store, topics } = open();
  const write = (finish) => db.transact(async (tx) => (tx.put(NOTES, 'a', 1), finish()));
  await expect(write(() => Promise.reject(new Error('halfway')))).rejects.toThrow('halfway');
  store.commit = () => Promise.reject(new Error('disk full'));
  await expect(write(() => undefined)).rejects.toMatchObject({
    code: 'StorageFailed',
    message: expect.stringContaining('disk full'),
  });
  expect([await db.get(NOTES, 'a'), topics]).toEqual([undefined, []]);
});

it('loses no write when two processes share a store', async () => {
  const first = open();
  const count = ({ db }) =>
    db.transact(async (tx) => tx.put(NOTES, 'n', ((await tx.get(NOTES, 'n')) ?? 0) + 1));
  await Promise.all(
    [first, open(first.store)].flatMap((side) => Array.from({ length: 25 }, () => count(side))),
  );
  expect(await first.db.get(NOTES, 'n')).toBe(50);
});

it('scans in order, both ways, across batches, within its own prefix', async () => {
  const { db } = open();
  for (const n of [10, 2, 33, 4, 5]) await db.put(NOTES, orderedKey(n), n);
  await db.put({ name: 'meta', prefix: 'other/' }, 'x', 0);
  async function scanned(options) {
    const values = [];
    for await (const { value } of db.scan(NOTES, { batch: 2, ...options })) values.push(value);
    return values;
  }
  expect(await scanned({})).toEqual([2, 4, 5, 10, 33]);
  expect(await scanned({ reverse: true, after: orderedKey(10) })).toEqual([5, 4, 2]);
});
