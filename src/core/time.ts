// Time, as the core sees it: a clock that is passed in, and waits built on it.
import { onAbort } from './abort.ts';

export type Cancel = () => void;

export interface Clock {
  /** Milliseconds since 1970. It can jump either way, so durations use `after`. */
  now(): number;
  after(ms: number, action: () => void): Cancel;
}

export function unixSeconds(clock: Clock): number {
  return Math.floor(clock.now() / 1000);
}

/** Resolves after `ms`, or as soon as `signal` aborts. */
export function sleep(clock: Clock, ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const wake = (): void => {
      cancel();
      stopListening();
      resolve();
    };
    const cancel = clock.after(ms, wake);
    const stopListening = onAbort(signal, wake);
  });
}

/** Settles as `work` does, unless `ms` pass first. The work itself is not stopped. */
export function withDeadline<T>(clock: Clock, ms: number, work: Promise<T>, late: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = clock.after(ms, () => reject(late()));
    work.then(resolve, reject).finally(cancel);
  });
}
