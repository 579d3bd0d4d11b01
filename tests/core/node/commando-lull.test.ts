import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { watchLulls } from '../../../src/core/node/commando-lull.ts';
import { sleep } from '../../../src/core/time.ts';

const clock = {
  now: () => Date.now(),
  after: (ms, action) => clearTimeout.bind(null, setTimeout(action, ms)),
};

beforeEach(() => vi.useFakeTimers({ now: 0 }));
afterEach(() => vi.useRealTimers());

/** When a lull is found, asked for just after the first of `count` calls in a row, of 100 ms each. */
async function lullAmong(count) {
  const lulls = watchLulls(clock);
  let found;
  void (async () => {
    for (let i = 0; i < count; i++) {
      await lulls.during(sleep(clock, 100));
      found ??= lulls.next().then(clock.now);
    }
  })();
  await vi.runAllTimersAsync();
  return found;
}

test('a held call goes after a run of calls, not inside it', async () => {
  expect(await lullAmong(5)).toSatisfy((at) => at >= 500 && at <= 700);
});

test('a line that is never quiet holds it back for two seconds at most', async () => {
  expect(await lullAmong(100)).toBe(2100);
});
