// One IndexedDB database, and each way that a browser's storage fails as an error that says what to do.
import { Dexie } from 'dexie';
import { TenderError } from '../../core/errors.ts';
import { lockedError, WorkerError } from '../errors.ts';

export interface DatabaseOptions {
  readonly name: string;
  /** The tables that each version added, oldest first. A released entry never changes. */
  readonly versions: readonly (readonly string[])[];
  /** The database was removed, upgraded from elsewhere or cut off, and nothing more can be done with it. */
  readonly onGone: (error: WorkerError) => void;
}

export interface Database {
  use<T>(work: (db: Dexie) => Promise<T>): Promise<T>;
  close(): void;
}

/** Dexie keeps its version n as IndexedDB's 10n. */
const NATIVE_VERSION_STEP = 10;

const lost = (): WorkerError =>
  new WorkerError('StorageLost', "The browser removed the wallet's data. Restore the wallet from its words.");

export const newerVersion = (): WorkerError =>
  new WorkerError(
    'NewerVersion',
    'A newer version of Tender has opened this wallet. Update the app to go on.',
  );

/** iOS ends the storage process of an app in the background. WebKit tells that apart only by its words. */
const isDropped = (cause: unknown): boolean => /Indexed Database server/.test(String(cause));

export function storageError(cause: unknown): TenderError {
  if (cause instanceof TenderError) return cause;
  const { name, inner } = cause as { name?: string; inner?: { name?: string } };
  if (isDropped(cause))
    return new WorkerError('StorageDropped', 'The browser cut Tender off from its storage. Reload the app.', {
      cause,
    });
  if ([name, inner?.name].includes('QuotaExceededError'))
    return new WorkerError('StorageFull', 'Storage is full, so this was not saved. Free some space.', {
      cause,
    });
  const message = 'The browser does not let Tender store anything. Allow site data for it, then reload.';
  return new WorkerError('StorageBlocked', message, { cause });
}

export function openDatabase({ name, versions, onGone }: DatabaseOptions): Database {
  // Opening by itself, Dexie would make a removed database anew, and the wallet would go on with empty books.
  const db = new Dexie(name, { autoOpen: false, cache: 'disabled', chromeTransactionDurability: 'strict' });
  versions.forEach((tables, at) =>
    db.version(at + 1).stores(Object.fromEntries(tables.map((table) => [table, '']))),
  );
  let opening: Promise<void> | undefined;
  let existed = false;
  let ended: WorkerError | undefined;

  function end(error: WorkerError): WorkerError {
    if (ended) return ended;
    ended = error;
    db.close();
    onGone(error);
    return error;
  }

  async function open(): Promise<void> {
    if (existed && !(await Dexie.exists(name))) throw end(lost());
    if (ended) throw ended;
    await db.open();
    existed = true;
    if (Math.floor(db.backendDB().version / NATIVE_VERSION_STEP) > versions.length) throw end(newerVersion());
  }

  function failed(cause: unknown): TenderError {
    const error = ended ?? storageError(cause);
    return error.code === 'StorageDropped' ? end(error as WorkerError) : error;
  }

  function ready(): Promise<void> {
    return (opening ??= open().catch((error: unknown) => {
      opening = undefined;
      throw error;
    }));
  }

  db.on('versionchange', ({ newVersion }) => {
    end(newVersion ? newerVersion() : lost());
    return false;
  });
  // A browser closes a database that it evicts, and Safari also one of a page in the background.
  db.on('close', () => {
    opening = undefined;
    if (existed && !ended) ready().catch(failed);
  });

  return {
    async use(work) {
      try {
        await ready();
        return await work(db);
      } catch (error) {
        throw failed(error);
      }
    },
    close() {
      ended ??= lockedError();
      db.close();
    },
  };
}
