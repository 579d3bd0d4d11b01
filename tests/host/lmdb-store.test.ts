import fc from 'fast-check';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { memoryStore } from '../../src/core/wallet/storage/memory-store.ts';
import { openFileStore } from '../../src/host/lmdb-store.ts';
import { scratchFolder } from '../support/cli.ts';
import { storeSteps } from '../support/store-steps.ts';

const plain = (value) =>
  JSON.stringify(value, function (key) {
    return this[key] instanceof Uint8Array ? [...this[key]] : this[key];
  });

it('answers any series of reads, ranges and commits as the store in memory does, also after reopening', async () => {
  const [path, model] = [join(scratchFolder(), 'wallet.lmdb'), memoryStore()];
  for (const steps of fc.sample(storeSteps, { seed: 9, numRuns: 10 })) {
    const store = await openFileStore(path);
    for (const [method, ...args] of steps)
      expect(plain(await store[method](...args))).toBe(plain(await model[method](...args)));
    await store.close();
  }
  expect(statSync(path).mode & 0o777).toBe(0o600);
});
