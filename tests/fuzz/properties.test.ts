import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toHex, utf8ToBytes } from '../../src/core/wire/bytes.ts';
import { mutant, seededBelow } from './mutate.ts';
import { accepts, TARGETS } from './targets/index.ts';

const [SEED, MUTANTS, RANDOM_INPUTS] = [9, 400, 100];

const verdictOn = (target, input) =>
  accepts(target, input).catch((cause) => {
    throw new Error(`A fault on the input ${toHex(input)}`, { cause });
  });

describe.each(Object.entries(TARGETS))('the %s parser', (_, target) => {
  it('accepts its seeds', async () => {
    for (const seed of target.seeds)
      expect([toHex(seed), await verdictOn(target, seed)]).toEqual([toHex(seed), true]);
  });

  it(`gives a value or a typed error for ${MUTANTS} damaged inputs, and some of each`, async () => {
    const [below, verdicts] = [seededBelow(SEED), new Set()];
    for (let i = 0; i < MUTANTS; i++) verdicts.add(await verdictOn(target, mutant(target.seeds, below)));
    expect(verdicts).toEqual(new Set([true, false]));
  });

  it(`gives a value or a typed error for ${RANDOM_INPUTS} random inputs`, async () => {
    const inputs = fc.oneof(
      fc.uint8Array({ size: 'medium' }),
      fc.string({ unit: 'binary' }).map(utf8ToBytes),
    );
    await fc.assert(
      fc.asyncProperty(inputs, async (input) => void (await accepts(target, input))),
      { seed: SEED, numRuns: RANDOM_INPUTS },
    );
  });
});
