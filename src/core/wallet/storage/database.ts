// Typed, encrypted tables and transactions on top of a `Store`.
import { hmacSha256 } from '../../crypto/hashes.ts';
import { TenderError } from '../../errors.ts';
import type { Random } from '../../platform.ts';
import { createQueue } from '../../queue.ts';
import { WalletError } from '../../wallet-errors.ts';
import { toHex } from '../../wire/bytes.ts';
import type { Topic } from './changes.ts';
import { openRecord, sealRecord } from './record-format.ts';
import type { Cell, Store, TableName } from './store.ts';

export interface Table<Value> {
  readonly name: TableName;
  /** Sets apart the kinds of value that share one of the store's tables. */
  readonly prefix?: string;
  /** Stores a keyed hash in place of each key. Such keys say nothing, and have no useful order. */
  readonly hidden?: boolean;
  readonly topic?: Topic;
  /** Never set: it carries the type. */
  readonly value?: Value;
}

export interface Entry<Value> {
  readonly key: string;
  readonly value: Value;
}

export interface Scan {
  readonly prefix?: string;
  /** Starts past this key, in the direction of the scan. */
  readonly after?: string;
  readonly reverse?: boolean;
  /** How many rows to read at a time. */
  readonly batch?: number;
}

export interface Reading {
  get<Value>(table: Table<Value>, key?: string): Promise<Value | undefined>;
  /** The keyed hash that a hidden table would use, for building ordered keys that give nothing away. */
  hide(key: string): string;
}

export interface Transaction extends Reading {
  put<Value>(table: Table<Value>, key: string, value: NoInfer<Value>): void;
  delete(table: Table<unknown>, key: string): void;
}

/** The key of a table that holds a single value. */
export const ONLY = '';

const PAST_EVERY_KEY = '\x7f';

/** A number as a key that sorts as the number does. */
export function orderedKey(number: number): string {
  return Math.max(Math.floor(number), 0).toString().padStart(15, '0');
}

export class Database implements Reading {
  readonly #store: Store;
  readonly #sealingKey: Uint8Array;
  readonly #hidingKey: Uint8Array;
  readonly #random: Random;
  readonly #onChange: (topic: Topic) => void;
  readonly #inTurn = createQueue();
  #closed = false;

  constructor(store: Store, key: Uint8Array, random: Random, onChange: (topic: Topic) => void) {
    this.#store = store;
    this.#sealingKey = hmacSha256(key, 'values');
    this.#hidingKey = hmacSha256(key, 'keys');
    this.#random = random;
    this.#onChange = onChange;
  }

  hide(key: string): string {
    return toHex(hmacSha256(this.#hidingKey, key).subarray(0, 16));
  }

  async get<Value>(table: Table<Value>, key: string = ONLY): Promise<Value | undefined> {
    const storedKey = this.#storedKey(table, key);
    return this.#open(table, storedKey, await guarded(() => this.#store.get(table.name, storedKey)));
  }

  put<Value>(table: Table<Value>, key: string, value: NoInfer<Value>): Promise<void> {
    return this.transact(async (tx) => tx.put(table, key, value));
  }

  /** Reads in batches, so that memory does not grow with the table. */
  async *scan<Value>(table: Table<Value>, options: Scan = {}): AsyncGenerator<Entry<Value>> {
    const { prefix = '', after, reverse = false, batch: limit = 256 } = options;
    const own = table.prefix ?? '';
    const range = { above: own + prefix, below: own + prefix + PAST_EVERY_KEY, limit, reverse };
    for (let cursor = after === undefined ? undefined : own + after; ;) {
      const rest = cursor === undefined ? range : { ...range, [reverse ? 'below' : 'above']: cursor };
      const rows = await guarded(() => this.#store.range(table.name, rest));
      for (const { key, value } of rows)
        yield { key: key.slice(own.length), value: this.#open(table, key, value)! };
      if (rows.length < limit) return;
      cursor = rows.at(-1)!.key;
    }
  }

  /** For tables that stay small. */
  async all<Value>(table: Table<Value>): Promise<Value[]> {
    const values: Value[] = [];
    for await (const { value } of this.scan(table)) values.push(value);
    return values;
  }

  /**
   * All of `work`'s writes or none. It runs again if another process changed what it read, so it must
   * have no other effect, and it must not start a transaction of its own.
   */
  transact<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.#inTurn(async () => {
      if (this.#closed) throw new WalletError('Closed', 'The wallet is closed.');
      for (;;) {
        const { tx, reads, writes, topics } = this.#begin();
        const result = await work(tx);
        if (writes.size === 0) return result;
        if (!(await guarded(() => this.#store.commit([...reads.values()], [...writes.values()])))) continue;
        topics.forEach((topic) => this.#onChange(topic));
        return result;
      }
    });
  }

  /** Lets the writes that are waiting finish, and takes no more. */
  close(): Promise<void> {
    return this.#inTurn(async () => void (this.#closed = true));
  }

  #begin(): { tx: Transaction; reads: Map<string, Cell>; writes: Map<string, Cell>; topics: Set<Topic> } {
    const [reads, writes, topics] = [new Map<string, Cell>(), new Map<string, Cell>(), new Set<Topic>()];
    const write = (table: Table<unknown>, plainKey: string, plain: unknown): void => {
      const key = this.#storedKey(table, plainKey);
      const at = place(table, key);
      const value = plain === undefined ? undefined : sealRecord(this.#sealingKey, at, plain, this.#random);
      writes.set(at, { table: table.name, key, value });
      if (table.topic) topics.add(table.topic);
    };
    const tx: Transaction = {
      get: async (table, plainKey = ONLY) => {
        const key = this.#storedKey(table, plainKey);
        const at = place(table, key);
        if (!writes.has(at) && !reads.has(at)) {
          reads.set(at, {
            table: table.name,
            key,
            value: await guarded(() => this.#store.get(table.name, key)),
          });
        }
        return this.#open(table, key, (writes.get(at) ?? reads.get(at))!.value);
      },
      hide: (key) => this.hide(key),
      put: write,
      delete: (table, key) => write(table, key, undefined),
    };
    return { tx, reads, writes, topics };
  }

  #storedKey({ prefix = '', hidden }: Table<unknown>, key: string): string {
    return prefix + (hidden ? this.hide(key) : key);
  }

  #open<Value>(table: Table<Value>, key: string, stored: Uint8Array | undefined): Value | undefined {
    return stored && (openRecord(this.#sealingKey, place(table, key), stored) as Value);
  }
}

const place = (table: Table<unknown>, storedKey: string): string => `${table.name}/${storedKey}`;

async function guarded<T>(access: () => Promise<T>): Promise<T> {
  try {
    return await access();
  } catch (cause) {
    if (cause instanceof TenderError) throw cause;
    const reason = cause instanceof Error ? cause.message || cause.name : 'unknown';
    const message = `The wallet's storage failed (${reason}), so nothing was changed. Free some space and try again.`;
    throw new WalletError('StorageFailed', message, { cause });
  }
}
