import type { Realm } from '../api.ts';
import { newerVersion, openDatabase, type DatabaseOptions } from '../storage/database.ts';
import { keyringName } from '../storage/names.ts';
import { KEYRING_VERSION, type Keyring } from './keyring.ts';

export interface KeyringStore {
  read(): Promise<Keyring | undefined>;
  /** Atomic, also between tabs. Undefined removes the record. */
  change(change: (stored: Keyring | undefined) => Keyring | undefined): Promise<void>;
}

const TABLE = 'keyring';
const KEY = 'seed';

function readable(keyring: Keyring | undefined): Keyring | undefined {
  if (keyring && keyring.version > KEYRING_VERSION) throw newerVersion();
  return keyring;
}

export function keyringStore(realm: Realm, onGone: DatabaseOptions['onGone']): KeyringStore {
  const { use } = openDatabase({ name: keyringName(realm), versions: [[TABLE]], onGone });
  return {
    read: () => use(async (db) => readable(await db.table(TABLE).get(KEY))),
    change: (change) =>
      use((db) =>
        db.transaction('rw', TABLE, async () => {
          const next = change(readable(await db.table(TABLE).get(KEY)));
          await (next ? db.table(TABLE).put(next, KEY) : db.table(TABLE).delete(KEY));
        }),
      ),
  };
}
