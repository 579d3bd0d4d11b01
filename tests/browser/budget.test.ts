import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { builtApp, INSTALLS, QUICK_KEY, setUpWallet } from '../support/browser.ts';
import { useStage } from '../support/browser/stage.ts';

const stage = useStage(INSTALLS);

const BUDGET = 120_000;

/** The gzipped size of the scripts that the main thread has run by the time that `page` shows a screen. */
async function scriptBytes(page) {
  await page.coverage.startJSCoverage();
  await page.reload();
  await page.locator('h1').waitFor();
  const scripts = (await page.coverage.stopJSCoverage()).filter(({ url }) => url.startsWith(stage.host.url));
  expect(scripts).not.toEqual([]);
  // From the build, since Chromium may not have handed over the source of a script that came last.
  const app = await builtApp();
  const files = new Set(scripts.map(({ url }) => join(app, new URL(url).pathname)));
  return [...files].reduce((total, file) => total + gzipSync(readFileSync(file)).length, 0);
}

it('shows the welcome screen and the lock screen with at most 120 KB of gzipped JavaScript', async () => {
  const { page } = await stage.phone();
  const welcome = await scriptBytes(page);
  await setUpWallet(page, { key: QUICK_KEY });
  const lock = await scriptBytes(page);
  console.info(`Gzipped JavaScript: ${welcome} bytes to the welcome screen, ${lock} to the lock screen.`);
  expect(Math.max(welcome, lock)).toBeLessThanOrEqual(BUDGET);
});

it("has no script that imports a worker's entry, which WebKit would run twice", async () => {
  const assets = join(await builtApp(), 'assets');
  const scripts = readdirSync(assets).filter((name) => name.endsWith('.js'));
  expect(scripts.filter((name) => name.startsWith('wallet-worker-'))).toHaveLength(1);
  const importers = scripts.filter((name) =>
    /from ?["`]\.\/\w+-worker-/.test(readFileSync(join(assets, name), 'utf8')),
  );
  expect(importers).toEqual([]);
});
