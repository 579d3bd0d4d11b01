// The companion's folder, inside the node's. It holds a small file for each record, so that the companion and
// the commands beside it share it with no lock. The datastore would not do: a rune of the release can write there.
import { readdir, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { hasErrno, readIfPresent, writePrivateFile } from '../host/private-file.ts';
import { CompanionError } from './errors.ts';

const VERSION = 1;

export const FOLDER_NAME = 'tender-companion';

export const folderIn = (directory: string): string => join(directory, FOLDER_NAME);

/** Records of one kind, as `KIND-NAME.json`. */
export interface Shelf<Item> {
  get(name: string): Promise<Item | undefined>;
  all(): Promise<Item[]>;
  put(name: string, item: Item): Promise<void>;
  /** True for the one caller that removed it. */
  remove(name: string): Promise<boolean>;
}

export function shelf<Item extends object>(
  folder: string,
  kind: string,
  schema: v.GenericSchema<unknown, Item>,
): Shelf<Item> {
  const pathOf = (name: string): string => join(folder, `${kind}-${encodeURIComponent(name)}.json`);
  const orIfAbsent =
    <Value>(value: Value) =>
    (error: unknown): Value => {
      if (hasErrno(error, 'ENOENT')) return value;
      throw error;
    };

  async function read(path: string): Promise<Item | undefined> {
    const text = await readIfPresent(path);
    return text === undefined ? undefined : parseRecord(path, text, schema);
  }

  return {
    get: (name) => read(pathOf(name)),
    async all() {
      const files = await readdir(folder).catch(orIfAbsent<string[]>([]));
      const own = files.filter((file) => file.startsWith(`${kind}-`) && file.endsWith('.json'));
      return (await Promise.all(own.map((file) => read(join(folder, file))))).flatMap((item) => item ?? []);
    },
    put: (name, item) =>
      writePrivateFile(pathOf(name), JSON.stringify({ version: VERSION, ...item }), { replace: true }),
    remove: (name) => unlink(pathOf(name)).then(() => true, orIfAbsent(false)),
  };
}

function parseRecord<Item>(path: string, text: string, schema: v.GenericSchema<unknown, Item>): Item {
  let stored: { version?: unknown } | null = null;
  try {
    stored = JSON.parse(text) as { version?: unknown } | null;
  } catch {
    // The parser's own message would quote the file, which may hold a key.
  }
  if (Number(stored?.version) > VERSION)
    throw new CompanionError('NewerFormat', `A newer companion wrote ${path}. Update Tender.`);
  const parsed = v.safeParse(schema, stored);
  if (parsed.success && stored?.version === VERSION) return parsed.output;
  throw new CompanionError('DamagedState', `${path} is damaged. Restore it or delete it.`);
}
