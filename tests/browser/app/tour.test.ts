// With SCREENS set to a folder, this takes the pictures of public/screenshots.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it, onTestFinished } from 'vitest';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { expectShown, follow, review, shownCode, unfold, walletOn } from '../../support/app-steps.ts';
import { callWorker, goTo, TEST_SEED } from '../../support/browser.ts';
import { press } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { palettePng } from '../../support/palette-png.ts';
import { nodeInvoice, nodePays, testClock } from '../../support/wallets.ts';

const stage = useStage();
const HOUR = 3_600_000;

/** Hours ago, sats in or out, and what for. */
const WEEK = [
  [141, 42_000, 'Bike repair'],
  [120, -12_500, 'Groceries'],
  [98, 18_000, 'Guitar lesson'],
  [75, -21_000, 'Train ticket'],
  [72, 30_000, 'Market stall'],
  [49, -7500, 'Sandwich'],
  [26, 18_000, 'Guitar lesson'],
  [23, -9000, 'Cinema'],
  [2, -3000, 'Coffee'],
];

async function nodeWithAWeekBehindIt() {
  const clock = testClock();
  const network = await startPracticeNode({ clock });
  onTestFinished(network.stop);
  for (const [hoursAgo, sats, description] of WEEK) {
    const [from, to] = sats > 0 ? [network.payer, network.home] : [network.home, network.payer];
    clock.jump(-hoursAgo * HOUR);
    await from.rpc('xpay', {
      invstring: (await nodeInvoice(to, Math.abs(sats) * 1000, { description })).bolt11,
    });
    clock.jump(hoursAgo * HOUR);
  }
  return network;
}

async function expectScreen(page, name, words, colorScheme = 'light') {
  await expectShown(page, words);
  const folder = process.env.SCREENS;
  if (!folder) return;
  await page.emulateMedia({ colorScheme });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.png`), palettePng(await page.screenshot({ animations: 'disabled' })));
}

const initScript = () =>
  isSecureContext &&
  localStorage.setItem(
    'tender.preferences',
    JSON.stringify({ currency: 'USD', dismissed: ['storage', 'install'] }),
  );

it("shows a week's payments, a new one, the cards and a bill, on a phone and on a desktop", async () => {
  const { home, payer } = await nodeWithAWeekBehindIt();
  const { page, close } = await walletOn(stage, home, { seed: TEST_SEED, initScript });
  await follow(page, 'Receive');
  const offer = await shownCode(page);
  await expectScreen(page, 'receive', 'Can be paid while this app is open');
  await nodePays(payer, offer, { amount_msat: 21_000_000, payer_note: 'Thanks for dinner' });
  await expectScreen(page, 'arrival', '+21,000 sats ≈ $21.00');
  await press(page, 'Done');
  await goTo(page, '/');
  await expectScreen(page, 'home', /1,075,999 sats ≈ .* Thanks for dinner/);
  await follow(page, 'Activity');
  await expectScreen(page, 'activity', 'Received 129,000 sats', 'dark');
  for (const label of ['Tip jar', 'Market stall', 'Key ring'])
    await callWorker(page, 'wallet.offers.createCard', { label, shortForm: true });
  await goTo(page, '/cards');
  await expectScreen(page, 'cards', /Key ring .* Market stall .* Tip jar/, 'dark');
  await review(
    page,
    (await payer.rpc('offer', { amount: '7500sat', description: 'Sandwich', issuer: 'The corner café' }))
      .bolt12,
  );
  await unfold(page, 'Route');
  await expectScreen(page, 'confirm', /This route costs .* Pay 7,500 sats/);
  await close();

  const desktop = {
    viewport: { width: 1280, height: 800 },
    deviceScaleFactor: 1,
    isMobile: false,
    hasTouch: false,
  };
  const second = await walletOn(stage, home, { seed: TEST_SEED, initScript, ...desktop });
  await shownCode(second.page);
  await expectScreen(second.page, 'desktop', /1,075,999 sats ≈ .* Thanks for dinner/);
}, 240_000);
