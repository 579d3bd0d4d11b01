// A call that the node holds open stops the line for up to a second (see `line-release.ts`). So one that is in
// no hurry waits for a lull, and does not cut into a run of calls that someone is waiting on.
import { type Clock, sleep } from '../time.ts';

const LONGEST_LULL = 200;
const LONGEST_WAIT = 2000;

export interface Lulls {
  /** Counts a call as traffic until it ends. */
  during<Result>(call: Promise<Result>): Promise<Result>;
  next(signal?: AbortSignal): Promise<void>;
}

/** A lull lasts as long as the last call took, so it is short on a fast line. */
export function watchLulls(clock: Clock): Lulls {
  let [open, ended, lastMs] = [0, 0, 0];
  return {
    during(call) {
      const start = clock.now();
      open++;
      return call.finally(() => {
        [open, ended, lastMs] = [open - 1, ended + 1, clock.now() - start];
      });
    },
    async next(signal) {
      for (let waited = 0, seen = -1; lastMs > 0 && (open > 0 || seen !== ended);) {
        if (waited >= LONGEST_WAIT || signal?.aborted) return;
        const lull = Math.min(lastMs, LONGEST_LULL);
        [waited, seen] = [waited + lull, ended];
        await sleep(clock, lull, signal);
      }
    },
  };
}
