// Runs before every test file. Each request that a practice node carries out, whether it came from the
// library, a command or a browser, must be one that Core Lightning's own schema allows.
import { existsSync, readFileSync } from 'node:fs';
import { afterAll, expect, vi } from 'vitest';

const faults = vi.hoisted(() => new Set());

vi.mock('../../src/practice/methods/index.ts', async (original) => {
  const practice = await original();
  const path = new URL('../../../shared/vectors/cln-schemas.json', import.meta.url);
  // Without the file, tests/practice/schemas.test.ts says so.
  if (!existsSync(path)) return practice;
  const { requestValidator } = await import('./node-schemas.ts');
  const file = JSON.parse(readFileSync(path, 'utf8'));
  const [schemas, validators] = [file.methods ?? file, {}];
  return {
    ...practice,
    async callMethod(node, method, params, ...rest) {
      const result = await practice.callMethod(node, method, params, ...rest);
      if (Object.hasOwn(schemas, method) && !Array.isArray(params)) {
        validators[method] ??= requestValidator(schemas[method]);
        for (const fault of validators[method](params)) faults.add(`${method}: ${fault}`);
      }
      return result;
    },
  };
});

/** The faults so far, which then no longer fail the file. */
export function takeRequestFaults() {
  const taken = [...faults];
  faults.clear();
  return taken;
}

// oxlint-disable-next-line vitest/no-standalone-expect
afterAll(() => expect(takeRequestFaults(), "requests that the node's schemas refuse").toEqual([]));
