// The parts of a platform that browsers and Node provide under the same names. Nothing in the core
// imports this: a host adds its own `dial` and passes the whole in.
import { randomBytes } from '@noble/hashes/utils.js';
import type { Dial, Platform } from './platform.ts';
import type { Clock } from './time.ts';

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

const systemClock: Clock = {
  now: () => Date.now(),
  after(ms, action) {
    let timer: ReturnType<typeof globalThis.setTimeout>;
    const wait = (left: number): void => {
      const next = left > LONGEST_TIMER ? () => wait(left - LONGEST_TIMER) : action;
      timer = globalThis.setTimeout(next, Math.min(left, LONGEST_TIMER));
    };
    wait(ms);
    return () => globalThis.clearTimeout(timer);
  },
};

export function standardPlatform(dial: Dial): Platform {
  return {
    clock: systemClock,
    random: (length) => randomBytes(length),
    dial,
    web: { fetch: (url, init) => globalThis.fetch(url, init), subtle: globalThis.crypto.subtle },
  };
}
