import { expect, it } from 'vitest';
import { callWorker, goTo, QUICK_KEY, setUpWallet, unlockQuickly } from '../support/browser.ts';
import { amountsPaidTo, heading } from '../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../support/browser/relay.ts';
import { see } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { bareTab } from '../support/browser/storage.ts';
import { nodeInvoice, nodePays } from '../support/wallets.ts';

const stage = useStage();

/** The device's own, and the one that answers payers. */
const LINKS = 2;

/** The first tab runs the wallet. */
async function twoTabs() {
  const { home, payer } = await practiceNetwork();
  const relay = await relayTo(home);
  const { page: first, newTab } = await stage.phone();
  await setUpWallet(first, { home: relay.home, key: QUICK_KEY });
  const second = await newTab();
  await unlockQuickly(second);
  await see(second, 'Connected ·');
  return { first, second, newTab, relay, payer };
}

async function expectReceives(page, payer) {
  await expect.poll(async () => (await callWorker(page, 'wallet.status')).link.state).toBe('online');
  await nodePays(payer, (await callWorker(page, 'wallet.offers.default')).bolt12, { amount_msat: 21_000 });
  await expect
    .poll(async () => (await callWorker(page, 'wallet.activity.page', {})).payments)
    .toMatchObject([{ amountMsat: 21_000n }]);
}

it('shares one wallet’s links between tabs, and shows a payment in each', async () => {
  const { first, second, relay, payer } = await twoTabs();
  await expectReceives(second, payer);
  for (const tab of [first, second]) await see(tab, /\+\s*21/);
  expect(relay.dialledAt).toHaveLength(LINKS);
});

it('pays once when two tabs confirm the same invoice at the same moment', async () => {
  const { first, second, payer } = await twoTabs();
  const { bolt11 } = await nodeInvoice(payer, 9000);
  const tabs = [first, second];
  const quoted = await Promise.all(
    tabs.map((tab) => callWorker(tab, 'wallet.payments.prepare', { text: bolt11 })),
  );
  await Promise.all(
    quoted.map(({ id, quote }, at) => callWorker(tabs[at], 'wallet.payments.confirm', id, quote)),
  );
  expect(await amountsPaidTo(payer)).toEqual([9000]);
  expect((await callWorker(first, 'wallet.activity.page', {})).payments).toHaveLength(1);
});

it.each([
  ['closes', (tab) => tab.close()],
  ['locks by itself', (tab) => callWorker(tab, 'session.lock', 'idle')],
])('carries on in the next tab when the first %s', async (_, leave) => {
  const { first, second, relay, payer } = await twoTabs();
  await leave(first);
  await expect.poll(() => relay.dialledAt).toHaveLength(2 * LINKS);
  await expectReceives(second, payer);
  expect(relay.links()).toBe(LINKS);
});

it('does not repeat a call that the first tab took with it', async () => {
  const { first, second, relay, payer } = await twoTabs();
  const { id, quote } = await callWorker(second, 'wallet.payments.prepare', {
    text: (await nodeInvoice(payer, 9000)).bolt11,
  });
  relay.stall();
  const confirming = callWorker(second, 'wallet.payments.confirm', id, quote).catch(({ code }) => code);
  // Calls arrive in order, so the first tab has the confirmation, which waits for the node to check the limits.
  expect((await callWorker(second, 'wallet.payments.get', id)).status).toBe('quoted');
  await first.close();
  expect(await confirming).toBe('Interrupted');
  expect(await amountsPaidTo(payer)).toEqual([]);
});

it('takes over from a tab that has stopped answering, which then follows', async () => {
  const { first, second, relay, payer } = await twoTabs();
  const worker = first.workers().find((each) => each.url().includes('wallet-worker'));
  // A phone freezes a tab that is out of sight. This one is deaf to the others until it is told.
  await worker.evaluate(() => {
    const { postMessage } = BroadcastChannel.prototype;
    BroadcastChannel.prototype.postMessage = () => {};
    globalThis.thaw = () => void (BroadcastChannel.prototype.postMessage = postMessage);
  });
  await second.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await expect.poll(() => relay.dialledAt).toHaveLength(2 * LINKS);
  await worker.evaluate(() => globalThis.thaw());
  await first.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await expectReceives(first, payer);
  expect([relay.links(), relay.dialledAt.length]).toEqual([LINKS, 2 * LINKS]);
});

it('lets no other page of the origin listen in on the tabs', async () => {
  const { second, newTab, payer } = await twoTabs();
  const other = await bareTab({ newTab }, stage.host);
  await other.evaluate(async () => {
    const known = [...(await navigator.locks.query()).held, ...(await indexedDB.databases())];
    globalThis.overheard = [];
    globalThis.channels = known.map(({ name }) => new BroadcastChannel(name));
    for (const channel of globalThis.channels)
      channel.onmessage = ({ data }) => globalThis.overheard.push(data);
  });
  await expectReceives(second, payer);
  await callWorker(second, 'session.lock');
  await expect.poll(() => other.evaluate(() => globalThis.overheard)).toEqual(['lock']);
});

it('gives a locked tab nothing, and locks every tab from one', async () => {
  const { first, second, newTab, relay } = await twoTabs();
  const third = await newTab();
  await heading(third, 'Welcome back');
  await expect(callWorker(third, 'wallet.status')).rejects.toMatchObject({ code: 'Locked' });
  await goTo(second, '/security');
  await second.getByRole('button', { name: 'Lock now' }).click();
  await heading(first, 'Welcome back');
  await expect.poll(relay.links).toBe(0);
});
