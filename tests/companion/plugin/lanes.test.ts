import { expect, it } from 'vitest';
import { Lanes } from '../../../src/companion/plugin/lanes.ts';

it('runs the work of one offer while a flood at another is stuck, and drops what the flood has too much', async () => {
  const lanes = new Lanes({ now: () => 0 });
  let started = 0;
  for (let i = 0; i < 5000; i++)
    void lanes.run('flooded', (inTurn) => (started++, inTurn(() => new Promise(() => {}))));
  let answered = false;
  await lanes.run('quiet', (inTurn) => inTurn(async () => (answered = true)));
  expect([answered, started]).toEqual([true, 48]);
});
