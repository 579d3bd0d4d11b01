import { onAbort } from '../abort.ts';
import { sleep } from '../time.ts';
import type { Topic } from './changes.ts';
import type { WalletContext } from './context.ts';

export interface Watch {
  readonly topics: readonly Topic[];
  /** Looks again after this long even if nothing has changed. */
  readonly everyMs: number;
  readonly signal: AbortSignal;
}

/** Calls `look` now and after each change, until it gives a value. Undefined once `signal` aborts. */
export async function watch<T>(
  { changes, clock }: WalletContext,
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
