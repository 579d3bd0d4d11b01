import { expect, it } from 'vitest';
import { createGate } from '../../../src/companion/serve/gate.ts';
import { thrownBy } from '../../support/failures.ts';
import { manualClock } from '../../support/manual-clock.ts';

it('admits a burst of 100 requests and then 20 a second, for each client', async () => {
  const clock = manualClock();
  const gate = createGate({ urls: [], host: 'localhost', origins: [], clock });
  const admitted = (remoteAddress) =>
    Array.from({ length: 200 }).filter(
      () => !thrownBy(() => gate.admit({ headers: {}, socket: { remoteAddress } })),
    ).length;
  expect([admitted('first'), admitted('first'), admitted('second')]).toEqual([100, 0, 100]);
  await clock.advance(1000);
  expect(admitted('first')).toBe(20);
});
