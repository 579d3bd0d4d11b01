// What the screens say about another device's doings, and about a node that others use too.
import { expect, it } from 'vitest';
import { confirm, expectShown, flip, follow, review, walletOn } from '../../support/app-steps.ts';
import { callWorker, goTo } from '../../support/browser.ts';
import { amountsPaidTo, enterCode, heading, pressPay } from '../../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../../support/browser/relay.ts';
import { expectAccessible, press, see } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { newSeed, nodeInvoice, onlineWallet, payNow } from '../../support/wallets.ts';

const stage = useStage();

it("names another device's subscription, keeps to its limit, and shows a move and a damaged backup", async () => {
  const [{ home, payer }, seed] = [await practiceNetwork(), newSeed()];
  const { bolt12: club } = await payer.rpc('offer', {
    amount: '100sat',
    description: 'Chess club',
    recurrence: '1months',
  });
  const other = await onlineWallet(home, { seed });
  await other.settings.update({ dailyLimitMsat: 300_000n });
  await payNow(other, { text: club });
  const offer = await other.offers.create({ description: 'Tips' });
  await other.sync();
  await other.close();
  await home.rpc('xpay', {
    invstring: (await nodeInvoice(home, 500_000_000, { description: 'Rebalance' })).bolt11,
  });
  const { page } = await walletOn(stage, home, { seed });
  await callWorker(page, 'wallet.sync');

  await enterCode(page, club);
  await see(page, 'You already subscribe to this');
  expect(await page.getByRole('button', { name: 'Review payment' }).isDisabled()).toBe(true);
  await expectAccessible(page, 'already-subscribed');
  await flip(page, /Start a second subscription/);
  await press(page, 'Review payment');
  await confirm(page);

  await review(page, (await nodeInvoice(payer, 150_000)).bolt11);
  await pressPay(page);
  await see(page, 'This would pass your limit for 24 hours');
  await expectAccessible(page, 'over-shared-limit');
  expect(await amountsPaidTo(payer)).toEqual([100_000, 100_000]);

  await goTo(page, '/activity');
  await follow(page, /Rebalance/);
  await heading(page, 'Moved between channels');
  await expectAccessible(page, 'move');

  const [{ key }] = (await home.rpc('listdatastore', { key: ['tender'] })).datastore;
  for (const part of (await home.rpc('listdatastore', { key: [...key, 'backup'] })).datastore)
    await home.rpc('datastore', { key: part.key, hex: 'dead', mode: 'must-replace' });
  await callWorker(page, 'wallet.sync').catch(() => undefined);
  await goTo(page, `/offer/${offer.id}`);
  await see(page, 'Not answered for now');
  await expectAccessible(page, 'offer-in-doubt');
  await follow(page, 'See the backup');
  await press(page, 'Back up now');
  await see(page, 'Part of the backup on your node is damaged');
  await expectAccessible(page, 'backup-damaged');
});

it('forgets a node with a pending payment only once the person gives that up', async () => {
  const { home, payer } = await practiceNetwork();
  const relay = await relayTo(home);
  const { page } = await walletOn(stage, relay.home);
  await review(page, (await nodeInvoice(payer, 5000, { description: 'Stamps' })).bolt11);
  relay.stall();
  await pressPay(page);
  await see(page, /^(Sending|Still pending)$/);
  await goTo(page, '/nodes');
  await press(page, /In use/);
  await press(page, 'Forget this node');
  await see(page, 'A payment is pending on this node');
  await expectAccessible(page, 'forget-pending');
  await flip(page, /Give up on knowing/);
  await press(page, 'Forget it');
  await goTo(page, '/activity');
  await follow(page, /Stamps/);
  await heading(page, 'Outcome unknown');
  await expectShown(page, /It may have been paid/);
  await expectAccessible(page, 'outcome-unknown');
});
