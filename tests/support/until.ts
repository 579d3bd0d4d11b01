import { setTimeout as sleep } from 'node:timers/promises';

/** The first truthy value that `probe` gives. A probe that throws is asked again. */
export async function until(what, probe, { timeoutMs = 90_000, everyMs = 50 } = {}) {
  let cause;
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline; await sleep(everyMs)) {
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`timed out waiting for ${what}`, { cause });
}
