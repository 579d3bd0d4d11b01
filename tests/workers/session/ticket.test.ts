import { IDBObjectStore } from 'fake-indexeddb';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { keyringStore } from '../../../src/workers/session/keyring-store.ts';
import { offerText } from '../../support/codes.ts';
import { openTab, outcomeOf, unlockedTab, useFreshStorage } from '../tab.ts';

useFreshStorage();

const IPHONE =
  'Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/15E148';

beforeEach(() => void vi.stubGlobal('navigator', { userAgent: IPHONE }));

const CONTACT = { name: 'Tea shop', address: offerText() };

/** Fails the tab's storage with WebKit's words, and gives the session that it is left in. */
async function dropStorage(tab) {
  const lost = vi.spyOn(IDBObjectStore.prototype, 'get').mockImplementation(() => {
    throw new DOMException(
      'Connection to Indexed Database server lost. Refresh the page to try again',
      'UnknownError',
    );
  });
  await outcomeOf(tab.state().state === 'locked' ? tab.session.lock() : tab.wallet.status());
  await expect.poll(() => tab.state().state).toBe('recovering');
  lost.mockRestore();
  return tab.state();
}

async function resumed(ticket) {
  const tab = await openTab();
  await tab.session.resume(ticket);
  return tab;
}

it('opens the wallet again after the reload, once', async () => {
  const tab = await unlockedTab();
  await tab.wallet.contacts.save(CONTACT);
  const { ticket } = await dropStorage(tab);
  expect(await (await resumed(ticket)).wallet.contacts.list()).toMatchObject([CONTACT]);
  expect((await resumed(ticket)).state()).toMatchObject({ state: 'locked', reason: 'restarted' });
});

it('brings a till back as a till', async () => {
  const tab = await unlockedTab();
  await tab.session.openTill();
  const { state, wallet } = await resumed((await dropStorage(tab)).ticket);
  expect([state().state, await outcomeOf(wallet.contacts.list())]).toEqual(['till', 'Locked']);
});

it('gives a locked wallet no ticket', async () => {
  const tab = await unlockedTab();
  await tab.session.lock();
  expect(await dropStorage(tab)).toEqual({ state: 'recovering', ticket: undefined });
});

it.each([
  'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Mobile Safari/537.36',
  'Mozilla/5.0 (Android 14; Mobile; rv:140.0) Gecko/140.0 Firefox/140.0',
])('stores no key and makes no ticket in %s', async (userAgent) => {
  vi.stubGlobal('navigator', { userAgent });
  const tab = await unlockedTab();
  expect(await keyringStore('real', () => {}).read()).not.toHaveProperty('ticketKeys');
  expect(await dropStorage(tab)).toEqual({ state: 'recovering', ticket: undefined });
});

it('takes no ticket that is more than a minute old', async () => {
  const { ticket } = await dropStorage(await unlockedTab());
  const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
  onTestFinished(() => later.mockRestore());
  expect((await resumed(ticket)).state().state).toBe('locked');
});
