import { expect, it, onTestFinished, vi } from 'vitest';
import { IDBObjectStore } from 'fake-indexeddb';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { openTab, unlockedTab, useFreshStorage } from '../tab.ts';

useFreshStorage();

/** A wallet with a node, and a second tab that stays at the lock screen. */
async function published() {
  const { home, stop } = await startPracticeNode();
  onTestFinished(stop);
  const [tab, locked] = [await unlockedTab({ home }), await openTab()];
  const shown = () => locked.state().offers;
  await expect.poll(shown).toBeDefined();
  return { ...tab, shown, offer: await tab.wallet.offers.default() };
}

it('shows the default offer, and the compact one once it is made, with nothing private', async () => {
  const { wallet, shown, offer } = await published();
  expect(shown()).toEqual({ standard: { bolt12: offer.bolt12, nodeAnswered: false } });
  const compact = await wallet.offers.compact({ label: 'Mine' });
  expect(await wallet.offers.compact()).toMatchObject({ id: compact.id, kind: 'compact', label: 'Mine' });
  await expect.poll(() => shown()?.compact).toEqual({ bolt12: compact.bolt12, nodeAnswered: false });
  const next = await wallet.offers.rotate(compact.id);
  await expect.poll(() => shown()?.compact?.bolt12).toBe(next.bolt12);
});

it('follows a pause, a replacement and a revocation with a grace period', async () => {
  const { wallet, shown, offer } = await published();
  await wallet.offers.pause(offer.id);
  await expect.poll(shown).toBeUndefined();
  const next = await wallet.offers.rotate(offer.id);
  await expect.poll(() => shown()?.standard.bolt12).toBe(next.bolt12);
  const { bolt12 } = await wallet.offers.compact();
  await wallet.offers.revoke(next.id, { graceSeconds: 3600 });
  await expect.poll(shown).toEqual({ compact: { bolt12, nodeAnswered: false } });
});

it('takes the copy away before the revocation is stored', async () => {
  const { wallet, offer } = await published();
  const { put } = IDBObjectStore.prototype;
  const writes = [];
  const spy = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value, key) {
    writes.push(this.name === 'keyring' ? `copy: ${JSON.stringify(value.offers)}` : this.name);
    return put.call(this, value, key);
  });
  onTestFinished(() => spy.mockRestore());
  await wallet.offers.revoke(offer.id);
  expect(writes.filter((name) => /^copy|^offers$/.test(name))).toEqual(['copy: undefined', 'offers']);
});

it('keeps no copy once that is turned off, or for another network', async () => {
  const { session, wallet, shown, offer, state } = await published();
  await session.showOfferLocked(false);
  await wallet.offers.rename(offer.id, 'Changed');
  await wallet.sync();
  expect([state().showsOfferLocked, (await openTab()).state().offers]).toEqual([false, undefined]);
  await session.showOfferLocked(true);
  await expect.poll(() => shown()?.standard.bolt12).toBe(offer.bolt12);
  await session.useNetwork('signet');
  await expect.poll(shown).toBeUndefined();
});
