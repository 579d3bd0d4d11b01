import { onAbort } from '../../abort.ts';
import type { Emitter } from '../../emitter.ts';
import { sleep, type Clock } from '../../time.ts';
import type { Change, Topic } from './changes.ts';
import type { Database } from './database.ts';

/** The wallet's own data, and word of its changes. It reaches neither a key nor a node. */
export interface Stored {
  readonly db: Database;
  readonly changes: Emitter<Change>;
  readonly clock: Clock;
  /** Aborts when the wallet closes. */
  readonly closed: AbortSignal;
}

export interface Watch {
  readonly topics: readonly Topic[];
  /** Looks again after this long even if nothing has changed. */
  readonly everyMs: number;
  readonly signal: AbortSignal;
}

/** Calls `look` now and after each change, until it gives a value. Undefined once `signal` aborts. */
export async function watch<T>(
  { changes, clock }: Pick<Stored, 'changes' | 'clock'>,
  { topics, everyMs, signal }: Watch,
  look: () => Promise<T | undefined | void>,
): Promise<T | undefined> {
  while (!signal.aborted) {
    // Listening starts before looking, so that a change in between is not missed.
    const changed = new AbortController();
    const wake = (): void => changed.abort();
    const unsubscribe = changes.subscribe(({ topic }) => topics.includes(topic) && wake());
    const stopListening = onAbort(signal, wake);
    try {
      const value = await look();
      if (value !== undefined) return value;
      await sleep(clock, everyMs, changed.signal);
    } finally {
      unsubscribe();
      stopListening();
    }
  }
  return undefined;
}
