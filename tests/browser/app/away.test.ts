import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { follow, shownCode, walletOn } from '../../support/app-steps.ts';
import { builtApp, callWorker, goTo, QUICK_KEY, setUpWallet } from '../../support/browser.ts';
import { expectAccessible, press, see } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { startCompanion } from '../../support/companion.ts';
import { newSeed, nodePays } from '../../support/wallets.ts';

const stage = useStage();
let network;
beforeAll(async () => void (network = await startPracticeNode()));
afterAll(() => network.stop());

it("says that an offer needs the app open before it is shared, and offers the node's", async () => {
  const { page, close } = await walletOn(stage, network.home);
  await follow(page, 'Receive');
  await press(page, 'Copy');
  await see(page, 'Copied. It can be paid only while this app is open');
  await press(page, 'Share');
  await see(page, 'It needs this app open');
  await expectAccessible(page, 'share-needs-open');
  await press(page, 'Use my node’s offer instead');
  await see(page, 'Can always be paid');
  const offer = await shownCode(page);
  await press(page, 'Share');
  await see(page, 'Link copied');
  await close();
  expect((await nodePays(network.payer, offer, { amount_msat: 1000 })).amount_msat).toBe(1000);
});

it('says "always" only while the node answers, tells Home when it stops, and turns it off', async () => {
  const companion = await startCompanion(network.home);
  onTestFinished(companion.stop);
  const { page } = await walletOn(stage, network.home);
  await goTo(page, '/away');
  await press(page, 'Turn on');
  await see(page, 'On, day and night');
  await expectAccessible(page, 'away-on');
  await goTo(page, '/receive');
  await see(page, 'Can always be paid');
  for (const hidden of [true, false]) {
    await page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { configurable: true, value });
      document.dispatchEvent(new Event('visibilitychange'));
    }, hidden);
    await expect
      .poll(async () => (await callWorker(page, 'wallet.status')).presence)
      .toBe(hidden ? 'hidden' : 'front');
  }
  await companion.stop();
  await see(page, 'Can be paid while this app is open');
  await goTo(page, '/');
  await see(page, 'The plugin has stopped');
  await expectAccessible(page, 'home-stopped');
  await follow(page, 'What to do');
  await see(page, 'tender companion');
  await expectAccessible(page, 'away-stopped');
  await companion.restart();
  await see(page, 'On, day and night');
  await press(page, 'Turn off');
  await expectAccessible(page, 'away-turn-off');
  await press(page, 'Turn off');
  await see(page, 'Until you turn this on');
  expect((await callWorker(page, 'wallet.offers.default')).payable).toBe('while-open');
});

it('stops saying "always" on a paired phone when the companion goes, and its proxy with it', async () => {
  const practice = await startPracticeNode({ appDirectory: await builtApp() });
  const companion = await startCompanion(practice.home);
  const { page } = await stage.phone({}, companion.url);
  await setUpWallet(page, { seed: newSeed(), key: QUICK_KEY });
  await callWorker(page, 'wallet.nodes.pair', companion.pairing, { name: 'phone' });
  await goTo(page, '/receive');
  await see(page, 'Can always be paid');
  // The page loads each screen's code when it first shows it.
  await goTo(page, '/');
  await page.locator('.link-state').waitFor();
  await goTo(page, '/receive');
  await practice.stop();
  await see(page, 'Not known to be payable');
  await expect.poll(async () => (await callWorker(page, 'wallet.offers.default')).payable).toBe('while-open');
  await goTo(page, '/');
  await see(page, /The companion (is not answering|has stopped)/);
  await expectAccessible(page, 'home-companion-silent');
});
