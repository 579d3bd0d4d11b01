import { expect, it } from 'vitest';
import { callWorker, QUICK_KEY, setUpWallet, unlockQuickly } from '../support/browser.ts';
import { amountsPaidTo, enterCode, heading, pressPay } from '../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../support/browser/relay.ts';
import { expectAccessible, see, shownText } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { bareTab, dumpDatabases } from '../support/browser/storage.ts';
import { offerText } from '../support/codes.ts';
import { until } from '../support/until.ts';
import { nodeInvoice } from '../support/wallets.ts';

const stage = useStage();

const CONTACT = { name: 'Tea shop', address: offerText() };

async function connected(phone) {
  const { home, payer } = await practiceNetwork();
  const relay = await relayTo(home);
  await setUpWallet(phone.page, { home: relay.home, key: QUICK_KEY });
  await callWorker(phone.page, 'wallet.contacts.save', CONTACT);
  const devtools = await phone.context.newCDPSession(phone.page);
  const storage = (method, params) =>
    devtools.send(`Storage.${method}`, { origin: new URL(stage.host.url).origin, ...params });
  return { ...phone, home, payer, relay, storage };
}

const contactsOf = (page) => callWorker(page, 'wallet.contacts.list');

it('sends no payment that a full disk cannot record, and catches up once there is room', async () => {
  const { page, home, payer, storage } = await connected(await stage.profile());
  const mine = await callWorker(page, 'wallet.invoices.create', {
    amountMsat: 3000n,
    description: 'Meanwhile',
  });
  await enterCode(page, (await nodeInvoice(payer, 8000)).bolt11);
  await heading(page, 'Confirm payment');
  await storage('overrideQuotaForOrigin', { quotaSize: 1 });
  // Chromium goes on for a while with the room that it last knew of.
  const write = () => callWorker(page, 'wallet.settings.update', { padTraffic: false });
  await until(
    'a write to fail',
    () =>
      write().then(
        () => false,
        ({ code }) => code === 'StorageFull',
      ),
    { everyMs: 500 },
  );

  await pressPay(page);
  await see(page, 'This device is out of space');
  expect(await amountsPaidTo(payer)).toEqual([]);
  await payer.rpc('xpay', { invstring: mine.bolt11 });
  expect(await contactsOf(page)).toMatchObject([CONTACT]);

  await storage('overrideQuotaForOrigin', {});
  await pressPay(page);
  const amounts = async () =>
    (await callWorker(page, 'wallet.activity.page', {})).payments
      .map(({ status, amountMsat }) => `${status} ${amountMsat}`)
      .sort();
  await expect.poll(amounts, { timeout: 90_000 }).toEqual(['paid 3000', 'paid 8000']);
  expect([await amountsPaidTo(payer), await amountsPaidTo(home)]).toEqual([[8000], [3000]]);
}, 240_000);

it('says so when the browser evicts it, and comes back from the seed and the node', async () => {
  const { page, relay, storage } = await connected(await stage.phone());
  await callWorker(page, 'wallet.sync');
  await storage('clearDataForOrigin', { storageTypes: 'indexeddb' });
  await see(page, 'The browser removed Tender’s data');
  await expect.poll(relay.links).toBe(0);
  await setUpWallet(page, { home: relay.home, key: QUICK_KEY });
  await expect.poll(() => contactsOf(page)).toMatchObject([CONTACT]);
});

it('says what to allow when the browser blocks site data', async () => {
  const BLOCK = 2;
  const { page } = await stage.profile({
    preferences: { profile: { default_content_setting_values: { cookies: BLOCK } } },
  });
  await heading(page, 'Tender has stopped');
  expect(await shownText(page)).toContain('allow site data');
  await expectAccessible(page, 'storage-blocked');
});

it.each(['tender-real', 'tender-real-regtest'])(
  'makes way in every tab when a newer version upgrades %s',
  async (name) => {
    const phone = await connected(await stage.phone());
    const tabs = [phone.page, await phone.newTab()];
    await unlockQuickly(tabs[1]);
    const newer = await bareTab(phone, stage.host);
    const { contacts } = (await dumpDatabases(newer))['tender-real-regtest'].tables;
    await newer.evaluate(
      (database) =>
        new Promise((onsuccess, onerror) =>
          Object.assign(indexedDB.open(database, 990), { onsuccess, onerror }),
        ),
      name,
    );
    for (const tab of tabs) await see(tab, 'A newer version of Tender has taken over');
    await expect.poll(phone.relay.links).toBe(0);
    expect((await dumpDatabases(newer))['tender-real-regtest'].tables.contacts).toEqual(contacts);
  },
);

it('keeps what it confirmed when the whole browser is closed and opened again', async () => {
  const { close, directory } = await connected(await stage.profile());
  await close();
  const { page } = await stage.profile({ directory });
  await unlockQuickly(page);
  expect(await contactsOf(page)).toMatchObject([CONTACT]);
});
