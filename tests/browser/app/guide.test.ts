// With SCREENS set to a folder, this takes the pictures of docs/app.md that show scanning, sharing and the till.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'vitest';
import { expectShown, follow, shownCode, walletOn } from '../../support/app-steps.ts';
import { callWorker, goTo, PASSPHRASE_KEY, TEST_SEED } from '../../support/browser.ts';
import { practiceNetwork } from '../../support/browser/relay.ts';
import { press } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { palettePng } from '../../support/palette-png.ts';
import { nodePays } from '../../support/wallets.ts';

const stage = useStage({ viewport: { width: 360, height: 640 }, deviceScaleFactor: 1.5 });
const FOLDER = process.env.SCREENS;

function save(name, png) {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, `${name}.png`), palettePng(png));
}

async function expectScreen(page, name, words) {
  await expectShown(page, words);
  if (FOLDER) save(name, await page.screenshot({ animations: 'disabled' }));
}

function initScript() {
  if (isSecureContext) localStorage.setItem('tender.preferences', '{"currency":"USD"}');
  navigator.canShare = () => true;
  navigator.share = async ({ files }) =>
    (globalThis.shared = [...new Uint8Array(await files[0].arrayBuffer())]);
}

it.runIf(FOLDER)(
  'shows a sale, a shared code, and a scan while locked',
  async () => {
    const { home, payer } = await practiceNetwork();
    const { page } = await walletOn(stage, home, { seed: TEST_SEED, key: PASSPHRASE_KEY, initScript });
    await goTo(page, '/till');
    await expectShown(page, '$0.00');
    for (const digits of ['1200', '380', '450']) {
      await page.keyboard.type(digits);
      await expectScreen(page, 'till', /\$[1-9]/);
      await press(page, 'Charge');
      await expectScreen(page, 'sale', 'Waiting for the payment');
      await nodePays(payer, await shownCode(page));
      await expectScreen(page, 'sale-paid', 'Sale paid');
      await press(page, 'Next sale');
      await expectShown(page, '$0.00');
    }
    await press(page, /^Today/);
    await expectScreen(page, 'till-day', '3 sales');
    await press(page, 'Close');

    await goTo(page, '/compact');
    await expectScreen(page, 'compact', 'scans from further away');
    await goTo(page, '/');
    await callWorker(page, 'session.lock');
    await expectScreen(page, 'lock', 'My offer');
    await follow(page, 'My offer');
    await expectScreen(page, 'my-offer', 'Unlock so that it can be paid');
    await press(page, 'Share');
    save('shared', Buffer.from(await (await page.waitForFunction(() => globalThis.shared)).jsonValue()));

    const sandwich = { amount: '7500sat', description: 'Sandwich', issuer: 'The corner café' };
    stage.browser.showToCamera((await payer.rpc('offer', sandwich)).bolt12);
    await goTo(page, '/scan');
    await expectScreen(page, 'scanned', 'Open in another wallet');
  },
  240_000,
);
