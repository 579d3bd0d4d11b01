import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { codesIn } from '../../src/companion/devices/codes.ts';
import { startPracticeNode } from '../../src/practice/practice-node.ts';
import { scratchFolder } from '../support/cli.ts';
import { random } from '../support/wallets.ts';

const proof = '45633c1e5e780b2da5b0bfadaab3b6a4915b2caa222022a3372a3e452c83c024';

async function withFixture() {
  const directory = scratchFolder();
  const folder = join(directory, 'tender-companion');
  cpSync(new URL('../fixtures/companion-1', import.meta.url), folder, { recursive: true });
  const practice = await startPracticeNode({ directory });
  onTestFinished(practice.stop);
  return { ...practice, folder };
}

it("opens version 1 of the companion's folder: its code, its device and that device's push", async () => {
  const { companion, home, folder } = await withFixture();
  const codes = codesIn(folder, { random, clock: { now: () => 1_798_111_470_000 } });
  expect(await codes.open()).toMatchObject([{ secret: '48275aec091f7b3da53430b6af72b8e7', manage: false }]);
  expect(await codes.issue({ manage: false })).toContain('http://127.0.0.1:35231/#pair=1.regtest.02227193');
  await companion.start();
  expect((await home.rpc('tender-devices', { proof })).devices).toMatchObject([
    { name: 'Android · Chrome', manage: false, paired_at: 1_798_111_481 },
  ]);
  expect(await home.rpc('tender-push', { proof })).toEqual({
    key: expect.stringMatching(/^BO216ZWk/),
    on: { endpoint: 'http://127.0.0.1:34415/e7c8a0df84d5fbb8', showAmount: false },
  });
});

it.each([
  ['{"version":2}', 'A newer companion wrote'],
  ['{"version":1,"privateKey":"sec', 'key-push.json is damaged'],
])('refuses the record %s by name, and leaves it as it is', async (text, words) => {
  const { companion, folder } = await withFixture();
  writeFileSync(join(folder, 'key-push.json'), text);
  await expect(companion.start()).rejects.toThrow(words);
  expect(readFileSync(join(folder, 'key-push.json'), 'utf8')).toBe(text);
});
