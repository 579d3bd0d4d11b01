import { expect, it, onTestFinished } from 'vitest';
import { choose, expectArrival, expectShown, follow, shownCode, walletOn } from '../../support/app-steps.ts';
import {
  callWorker,
  goTo,
  INSTALLS,
  offlineReady,
  PASSPHRASE,
  PASSPHRASE_KEY,
  QUICK_KEY,
  serveApp,
  sessionOf,
  setUpWallet,
  unlockQuickly,
} from '../../support/browser.ts';
import { amountsPaidTo, heading } from '../../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../../support/browser/relay.ts';
import { expectAccessible, field, press, see, shownText } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { startCompanion } from '../../support/companion.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { newSeed, nodePays } from '../../support/wallets.ts';

const stage = useStage();

async function charge(page, digits) {
  for (const digit of digits) await press(page, digit);
  await press(page, 'Charge');
}

const inDollars = () => isSecureContext && localStorage.setItem('tender.preferences', '{"currency":"USD"}');

describeOnEveryNode('the till', (network) => {
  it('sells in dollars and in sats, confirms each sale by itself, and keeps the rest locked', async () => {
    const { home, payer } = network;
    const { page } = await walletOn(stage, home, { key: PASSPHRASE_KEY, initScript: inDollars });
    await follow(page, 'Receive');
    const mine = await shownCode(page);
    await follow(page, 'Amount');
    await see(page, '$0.00');
    for (const key of ['2', '5', '9', 'Delete the last digit', '0']) await press(page, key);
    await expectShown(page, '$2.50 2,500 sats');
    await expectAccessible(page, 'till-keypad');
    await press(page, 'Charge');
    const first = await shownCode(page);
    await expectAccessible(page, 'till-sale');

    // A tip is no sale: it neither covers the code nor confirms it.
    await nodePays(payer, mine, { amount_msat: 77_000 });
    await expect
      .poll(async () => (await callWorker(page, 'wallet.activity.page', {})).payments[0]?.amountMsat)
      .toBe(77_000n);
    expect(await shownText(page)).toContain('Waiting for the payment');
    await nodePays(payer, first);
    await expectShown(page, /Sale paid \+2,500 sats .*\$2\.50/);
    await expectShown(page, /Today · 1 sale 2,500 sats \$0\.00/);
    await press(page, 'Back');
    await expectArrival(page, 'Payment received +77 sats');

    await follow(page, 'Amount');
    await press(page, 'Lock all but the till');
    await press(page, 'Type in sats');
    await page.keyboard.type('300');
    await press(page, 'Charge');
    await choose(page, 'For older wallets');
    await expect.poll(() => shownCode(page)).toMatch(/^lnbcrt3u1/);
    await payer.rpc('xpay', { invstring: await shownCode(page) });
    await expectShown(page, 'Sale paid +300 sats');
    await press(page, 'Next sale');
    await press(page, /^Today · 2 sales/);
    await expectShown(page, /2,800 sats .* 2 sales .* 300 sats .* 2,500 sats/);
    await expectAccessible(page, 'till-day');
    await press(page, 'Close');
    expect((await amountsPaidTo(home)).slice(-3)).toEqual(
      expect.arrayContaining([77_000, 2_500_000, 300_000]),
    );

    await goTo(page, '/activity');
    await heading(page, 'Till');
    await expect(callWorker(page, 'wallet.activity.page', {})).rejects.toMatchObject({ code: 'Locked' });
    await press(page, 'Unlock the wallet');
    await field(page, 'Passphrase').fill(PASSPHRASE);
    await expectAccessible(page, 'till-unlock');
    await press(page, 'Unlock');
    await heading(page, 'Activity');
    expect((await callWorker(page, 'wallet.offers.list')).offers).toHaveLength(1);
  }, 240_000);

  it("sells with the server stopped and no line to the node, through the node's companion", async () => {
    const { home, payer } = network;
    const companion = await startCompanion(home);
    onTestFinished(companion.stop);
    const [relay, host] = [await relayTo(home), await serveApp()];
    const { page } = await stage.phone(INSTALLS, host.url);
    await setUpWallet(page, { home: relay.home, seed: newSeed(), key: QUICK_KEY });
    await callWorker(page, 'wallet.offers.delegate');
    await offlineReady(page);
    await host.stop();
    relay.cut();
    await page.reload();
    await follow(page, 'My offer');
    await see(page, 'Your node was answering for it');
    await unlockQuickly(page);
    await follow(page, 'Amount');
    await charge(page, '42');
    await see(page, 'Your node takes the payment');
    await expectAccessible(page, 'till-offline');
    await nodePays(payer, await shownCode(page));
    await choose(page, 'For older wallets');
    await see(page, 'needs a connection to your node');
    relay.open();
    await callWorker(page, 'session.wake');
    await expectShown(page, 'Sale paid +42 sats');
  }, 240_000);
});

it('keeps the code when the idle time runs out, and hides one that cannot be paid', async () => {
  const { home, payer } = await practiceNetwork();
  const relay = await relayTo(home);
  const { page } = await walletOn(stage, relay.home);
  await goTo(page, '/till');
  await charge(page, '8');
  const code = await shownCode(page);
  await callWorker(page, 'session.setSecurity', { idleSeconds: 1 });
  await expect.poll(async () => (await sessionOf(page)).state).toBe('till');
  expect(await shownCode(page)).toBe(code);

  relay.cut();
  await see(page, 'This sale cannot be paid until');
  expect(await page.locator('[data-qr]').count()).toBe(0);
  relay.open();
  await callWorker(page, 'session.wake');
  await see(page, 'Waiting for the payment');
  await nodePays(payer, code);
  await expectShown(page, 'Sale paid +8 sats');
});
