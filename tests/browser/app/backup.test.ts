import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import {
  chooseRegtest,
  connectTo,
  expectArrival,
  expectShown,
  follow,
  makeCard,
  putEarlierPaymentsAside,
  restoreWallet,
  shownCode,
  unfold,
  walletOn,
} from '../../support/app-steps.ts';
import { callWorker, goTo } from '../../support/browser.ts';
import { heading } from '../../support/browser/paying.ts';
import { practiceNetwork } from '../../support/browser/relay.ts';
import { expectAccessible, press, see } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { nodePays } from '../../support/wallets.ts';

const stage = useStage();

async function revokeShownOffer(page) {
  await press(page, /^Revoke/);
  await press(page, 'Revoke for good');
  await see(page, 'This code can never be paid again');
}

async function wipeStorage({ context, page }) {
  const { origin, href } = new URL(page.url().split('#')[0]);
  await page.goto('about:blank');
  const browser = await context.newCDPSession(page);
  await browser.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  await page.goto(href);
}

describeOnEveryNode('a browser whose storage was wiped', (network) => {
  it('is restored from seed and node, and is paid on its old card while a revoked one stays silent', async () => {
    const { home, payer } = network;
    const phone = await walletOn(stage, home);
    const { page, seed } = phone;
    const kept = await makeCard(page, 'Kept card');
    const lost = await makeCard(page, 'Lost card');
    await nodePays(payer, lost, { amount_msat: 1000, payer_note: 'Before it was lost' });
    await expectArrival(page, '+1 sat');
    await revokeShownOffer(page);
    await goTo(page, '/backup');
    await see(page, 'Up to date on your node');
    await expectAccessible(page, 'backup');

    await wipeStorage(phone);
    await restoreWallet(page, seed.mnemonic.split(' '));
    await chooseRegtest(page);
    expect(await callWorker(page, 'wallet.offers.list')).toEqual({ offers: [] });
    await connectTo(page, home);
    await see(page, 'Before it was lost');
    await putEarlierPaymentsAside(page);
    await goTo(page, '/cards');
    await unfold(page, 'Revoked (1)');
    await expectShown(page, /Kept card While this app is open .* Lost card Revoked/);

    await expect(nodePays(payer, lost, { amount_msat: 2000, timeout: 5 })).rejects.toMatchObject({
      code: 1005,
    });
    await nodePays(payer, kept, { amount_msat: 3000 });
    await expectArrival(page, '+3 sats');
    expect([kept, lost]).not.toContain(await makeCard(page, 'Next card'));
  });
});

it('finds a card from the seed and the camera alone, and answers it only once its owner says so', async () => {
  const { home, payer } = await practiceNetwork();
  const first = await walletOn(stage);
  const { bolt12: card } = await callWorker(first.page, 'wallet.offers.createCard', {
    via: home.id,
    index: 1234,
  });
  await first.close();
  const { page } = await walletOn(stage, undefined, { seed: first.seed });
  await goTo(page, '/cards');
  await follow(page, 'Recover');
  await page.locator('[data-state=scanning]').waitFor();
  await expectAccessible(page, 'recover');
  await press(page, 'Back');
  stage.browser.showToCamera(card);
  onTestFinished(() => stage.browser.showToCamera());
  await follow(page, 'Recover');
  await see(page, 'This card is yours');
  await expectAccessible(page, 'card-found');
  await goTo(page, '/connect');
  await connectTo(page, home);
  await expectShown(page, /Connected/);
  await expect(nodePays(payer, card, { amount_msat: 1000, timeout: 2 })).rejects.toMatchObject({
    code: 1005,
  });
  await goTo(page, '/cards');
  await follow(page, /Found, not yet active/);
  await press(page, 'Take payments on it');
  await nodePays(payer, await shownCode(page), { amount_msat: 1000 });
  await expectArrival(page, '+1 sat');
});

it("imports a lightning-kmp card with its nonce, and says when a card is not this seed's", async () => {
  const { home } = await practiceNetwork();
  const first = await walletOn(stage);
  const nonce = 'ab'.repeat(32);
  const { bolt12: card } = await callWorker(first.page, 'wallet.offers.createCard', { via: home.id, nonce });
  const { page } = await walletOn(stage, undefined, { seed: first.seed });
  await goTo(page, '/recover');
  for (const [typed, outcome] of [
    ['cd'.repeat(32), 'not made from this seed'],
    [nonce, 'This card is yours'],
  ]) {
    await press(page, 'Type');
    await page.getByLabel('The card’s code').fill(card);
    await page.getByLabel('Nonce').fill(typed);
    await press(page, 'Search');
    await expectShown(page, outcome);
  }
});

it('exports a file that the same seed imports, and refuses it damaged or under another seed', async () => {
  const first = await walletOn(stage, (await practiceNetwork()).home);
  await makeCard(first.page, 'On file');
  await goTo(first.page, '/backup');
  const [download] = await Promise.all([first.page.waitForEvent('download'), press(first.page, 'Export')]);
  const file = readFileSync(await download.path());
  async function importInto({ page }, buffer, outcome) {
    await goTo(page, '/backup');
    await heading(page, 'Backup');
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'tender.backup', mimeType: 'application/octet-stream', buffer });
    await see(page, outcome);
    return (await callWorker(page, 'wallet.offers.list')).offers.map(({ label }) => label);
  }
  expect(await importInto(await walletOn(stage), file, 'belongs to another seed')).toEqual([]);
  const second = await walletOn(stage, undefined, { seed: first.seed });
  expect(await importInto(second, file.subarray(0, -1), 'This backup is damaged')).toEqual([]);
  expect(await importInto(second, file, 'Records added or changed')).toContain('On file');
});

it('tells of a damaged backup on the node, and replaces it only when asked', async () => {
  const { home } = await practiceNetwork();
  const { page } = await walletOn(stage, home);
  await makeCard(page, 'Still here');
  await goTo(page, '/backup');
  await see(page, 'Up to date on your node');
  const [{ key: wallet }] = (await home.rpc('listdatastore', { key: ['tender'] })).datastore;
  await home.rpc('datastore', { key: [...wallet, 'backup', 'head'], hex: '00ff', mode: 'must-replace' });
  await press(page, 'Back up now');
  await press(page, 'Replace the backup on the node');
  await expectAccessible(page, 'backup-repair');
  await press(page, 'Replace it');
  await press(page, 'Back up now');
  await see(page, 'Your node has everything');
});
