// A wallet's records as the app would keep them, under both kinds of key.
import { Dexie } from 'dexie';
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { TABLE_NAMES } from '../../src/core/wallet/storage/store.ts';
import { keyringStore } from '../../src/workers/session/keyring-store.ts';
import { addingKey, KEYRING_VERSION, sealSettings } from '../../src/workers/session/keyring.ts';
import { dexieStore } from '../../src/workers/storage/dexie-store.ts';
import { storeName } from '../../src/workers/storage/names.ts';
import { QUICK_KEY } from '../support/browser/worker-calls.ts';
import { takeImage } from './indexeddb-image.ts';
import { FIXTURE_SEED } from './wallet-contents.ts';

export const FIXTURE_KEYS = [{ kind: 'passphrase', passphrase: 'café con leche' }, QUICK_KEY];
export const FIXTURE_SECURITY = { idleSeconds: 60, payLimitMsat: 50_000n };

export async function browserImageOf(source) {
  const indexedDB = new IDBFactory();
  Object.assign(Dexie.dependencies, { indexedDB, IDBKeyRange });
  const settings = sealSettings(FIXTURE_SEED, { ...FIXTURE_SECURITY, network: 'regtest' });
  let keyring = { version: KEYRING_VERSION, vaults: {}, settings };
  for (const key of FIXTURE_KEYS) keyring = (await addingKey(FIXTURE_SEED, key))(keyring);
  await keyringStore('real', () => {}).change(() => keyring);
  const store = dexieStore(storeName('real', 'regtest'), () => {});
  for (const table of TABLE_NAMES) {
    const rows = await source.range(table, { above: '', below: '\x7f', limit: 1e6, reverse: false });
    await store.commit(
      [],
      rows.map((row) => ({ table, key: row.key, value: Uint8Array.from(row.value) })),
    );
  }
  return takeImage(indexedDB);
}
