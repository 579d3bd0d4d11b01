// The parts of a platform that browsers and Node provide under the same names. Nothing in the core
// imports this: a host adds its own `dial` and passes the whole in.
import { randomBytes } from '@noble/hashes/utils.js';
import type { Dial, Platform } from './platform.ts';
import type { Clock } from './time.ts';

const systemClock: Clock = {
  now: () => Date.now(),
  after(ms, action) {
    const timer = globalThis.setTimeout(action, ms);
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
