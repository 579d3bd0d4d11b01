import { expect, it, onTestFinished } from 'vitest';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { hostWallet } from '../../../src/workers/host/host-wallet.ts';
import { sessionApi } from '../../../src/workers/session/session-api.ts';
import { isTillCall } from '../../../src/workers/session/till-calls.ts';
import { nodePays } from '../../support/wallets.ts';
import { openTab, outcomeOf, QUICK_KEY, TEST_SEED, unlockedTab, useFreshStorage, WRONG_KEY } from '../tab.ts';

useFreshStorage();

const pathsIn = (owner, path = []) =>
  Object.entries(owner).flatMap(([name, member]) =>
    typeof member === 'function' ? [[...path, name]] : pathsIn(member ?? {}, [...path, name]),
  );

async function everyCall() {
  const { controls, ...hosted } = await hostWallet({
    ...{ seed: TEST_SEED, network: 'regtest', storeName: 'listing' },
    ...{ onChange() {}, onStorageGone() {}, async publish() {} },
  });
  await controls.close();
  const session = sessionApi('real', { openTill() {}, resume() {} }, controls);
  return pathsIn({ ...hosted, session });
}

it('refuses every call of the API but those that a till needs, and one that does not exist', async () => {
  const [calls, tab] = [await everyCall(), await unlockedTab()];
  await tab.session.openTill();
  expect(tab.state().state).toBe('till');
  const refused = [...calls.filter((path) => !isTillCall(path)), ['wallet', 'yetToBeWritten']];
  expect(refused.map((path) => path.join('.'))).toEqual(
    expect.arrayContaining([
      ...['wallet.payments.confirm', 'wallet.activity.page', 'wallet.balance', 'wallet.settings.update'],
      ...['wallet.nextEvent', 'wallet.backup.export', 'node.run', 'session.erase', 'session.setSecurity'],
    ]),
  );
  for (const path of refused) {
    const call = path.reduce((owner, name) => owner[name], tab);
    expect([path, await outcomeOf(call())]).toEqual([path, 'Locked']);
  }
  expect(await outcomeOf(tab.wallet.status())).toBe('done');
});

it('goes on being paid, and does not answer a wait for history that began before the till opened', async () => {
  const { home, payer, stop } = await startPracticeNode();
  onTestFinished(stop);
  const { session, wallet } = await unlockedTab({ home });
  const { bolt12 } = await wallet.offers.default();
  const waiting = outcomeOf(wallet.nextEvent());
  await wallet.status();
  await session.openTill();
  await nodePays(payer, bolt12, { amount_msat: 5000 });
  expect(await waiting).toBe('Locked');
  await session.unlock(QUICK_KEY);
  expect(await wallet.nextEvent()).toMatchObject({ payment: { amountMsat: 5000n } });
});

it('locks the other tabs, and opens again only with a key', async () => {
  const [till, other] = [await unlockedTab(), await openTab()];
  await other.session.unlock(QUICK_KEY);
  await till.session.openTill();
  await expect.poll(() => other.state().state).toBe('locked');
  expect(await outcomeOf(other.session.openTill())).toBe('Locked');
  expect(await outcomeOf(till.session.unlock(WRONG_KEY))).toBe('WrongPasskey');
  expect(await outcomeOf(till.session.unlock({ kind: 'none' }))).toBe('WrongPassphrase');
  await other.session.unlock(QUICK_KEY);
  await other.session.setSecurity({ idleSeconds: 60 });
  expect(await outcomeOf(till.wallet.contacts.list())).toBe('Locked');
  await till.session.unlock(QUICK_KEY);
  expect(await till.wallet.contacts.list()).toEqual([]);
});
