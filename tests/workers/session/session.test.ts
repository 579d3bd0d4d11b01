import { Dexie } from 'dexie';
import { describe, expect, it, vi } from 'vitest';
import { sealVault } from '../../../src/core/keys/vault.ts';
import { sealSettings } from '../../../src/workers/session/keyring.ts';
import { offerText } from '../../support/codes.ts';
import { newSeed } from '../../support/wallets.ts';
import { openTab, outcomeOf, QUICK_KEY, TEST_SEED, unlockedTab, useFreshStorage, WRONG_KEY } from '../tab.ts';

vi.mock('../../../src/core/keys/vault.ts', { spy: true });

useFreshStorage();

const PASSPHRASE_KEY = { kind: 'passphrase', passphrase: 'café con leche' };
const NO_KEY = { kind: 'none' };
const CONTACT = { name: 'Tea shop', address: offerText() };

async function editKeyring(change) {
  const db = await new Dexie('tender-real').open();
  await db.table('keyring').put(change(await db.table('keyring').get('seed')), 'seed');
  db.close();
}

describe('a new wallet', () => {
  it('never takes the place of one that exists', async () => {
    const { session, wallet } = await unlockedTab();
    await wallet.contacts.save(CONTACT);
    const other = { seed: newSeed(), key: WRONG_KEY, network: 'regtest' };
    expect(await outcomeOf(session.create(other))).toBe('WalletExists');
    expect(await session.revealSeed(QUICK_KEY)).toMatchObject(TEST_SEED);
    expect(await wallet.contacts.list()).toMatchObject([CONTACT]);
  });

  it("starts with none of the records that another seed's erase left behind", async () => {
    const first = await unlockedTab();
    await first.wallet.contacts.save(CONTACT);
    await first.session.lock();
    const keyring = await new Dexie('tender-real').open();
    await keyring.table('keyring').clear();
    keyring.close();
    const { session, wallet } = await openTab();
    await session.create({ seed: newSeed(), key: QUICK_KEY, network: 'regtest' });
    expect(await wallet.contacts.list()).toEqual([]);
  });

  it("is not given the last wallet's seed by a change of key that was under way", async () => {
    const [first, second, seed] = [await unlockedTab(), await openTab(), newSeed()];
    vi.mocked(sealVault).mockImplementationOnce(async (...args) => {
      await second.session.erase();
      await second.session.create({ seed, key: QUICK_KEY, network: 'regtest' });
      return sealVault(...args);
    });
    expect(await outcomeOf(first.session.setKey(QUICK_KEY, WRONG_KEY))).toBe('NoWallet');
    expect(await second.session.revealSeed(QUICK_KEY)).toMatchObject(seed);
  });

  it('is stored just once when two tabs make one at the same time', async () => {
    const tabs = [await openTab(), await openTab()];
    const seeds = [newSeed(), newSeed()];
    const outcomes = await Promise.all(
      tabs.map(({ session }, at) =>
        outcomeOf(session.create({ seed: seeds[at], key: QUICK_KEY, network: 'regtest' })),
      ),
    );
    expect(outcomes.toSorted()).toEqual(['WalletExists', 'done']);
    expect(await tabs[0].session.revealSeed(QUICK_KEY)).toMatchObject(seeds[outcomes.indexOf('done')]);
  });

  it.each([NO_KEY, { kind: 'passphrase', passphrase: '' }])(
    'with real money refuses the key %j',
    async (key) => {
      const { session } = await openTab();
      expect(await outcomeOf(session.create({ seed: TEST_SEED, key, network: 'mainnet' }))).toBe(
        'InvalidSetting',
      );
    },
  );

  it('for practice opens by itself, and is apart from the real one', async () => {
    await (await openTab('practice')).session.create({ seed: TEST_SEED, key: NO_KEY, network: 'regtest' });
    expect((await openTab('practice')).state().state).toBe('unlocked');
    expect((await openTab('real')).state().state).toBe('empty');
  });
});

describe('the lock', () => {
  it('keeps the wallet shut until the right key is given', async () => {
    const { session, wallet, state } = await unlockedTab();
    await wallet.contacts.save(CONTACT);
    await session.lock();
    expect(await outcomeOf(wallet.contacts.list())).toBe('Locked');
    expect(await outcomeOf(session.unlock(WRONG_KEY))).toBe('WrongPasskey');
    expect(await outcomeOf(session.unlock(NO_KEY))).toBe('WrongPassphrase');
    expect(state()).toMatchObject({ state: 'locked', reason: 'asked' });
    await session.unlock(QUICK_KEY);
    expect(await wallet.contacts.list()).toMatchObject([CONTACT]);
  });

  it('locks every tab when asked to', async () => {
    const [first, second] = [await unlockedTab(), await openTab()];
    expect(second.state().state).toBe('locked');
    await second.session.unlock(QUICK_KEY);
    await first.session.lock();
    await expect.poll(second.state).toMatchObject({ state: 'locked', reason: 'asked' });
  });

  it('shows the seed, or changes a key, only for a right key', async () => {
    const { session } = await unlockedTab();
    expect(await outcomeOf(session.revealSeed(WRONG_KEY))).toBe('WrongPasskey');
    expect(await outcomeOf(session.setKey(WRONG_KEY, WRONG_KEY))).toBe('WrongPasskey');
    await session.setKey(QUICK_KEY, WRONG_KEY);
    expect(await outcomeOf(session.revealSeed(QUICK_KEY))).toBe('WrongPasskey');
  });

  it('always keeps one key that has been shown to work', async () => {
    const { session, state } = await unlockedTab();
    expect(await outcomeOf(session.removeKey('passkey', QUICK_KEY))).toBe('LastKey');
    await session.setKey(QUICK_KEY, PASSPHRASE_KEY);
    expect(await outcomeOf(session.removeKey('passphrase', WRONG_KEY))).toBe('WrongPasskey');
    await session.removeKey('passkey', {
      kind: 'passphrase',
      passphrase: PASSPHRASE_KEY.passphrase.normalize('NFD'),
    });
    expect(state().locks).toEqual({ passphrase: true, passkey: undefined });
    expect(await outcomeOf(session.revealSeed(QUICK_KEY))).toBe('WrongPasskey');
  });

  it('stops a practice wallet from opening by itself once it has a key', async () => {
    const { session } = await openTab('practice');
    await session.create({ seed: TEST_SEED, key: NO_KEY, network: 'regtest' });
    await session.setKey(NO_KEY, QUICK_KEY);
    expect((await openTab('practice')).state().state).toBe('locked');
  });
});

describe('the settings that guard the wallet', () => {
  it.each([
    { idleSeconds: 301, payLimitMsat: 1000n },
    { idleSeconds: 0, payLimitMsat: 1000n },
    { idleSeconds: 300, payLimitMsat: 1001n },
    { idleSeconds: 300, payLimitMsat: undefined },
  ])('loosen to $idleSeconds s and $payLimitMsat msat only with a key', async (looser) => {
    const { session, state } = await unlockedTab({ payLimitMsat: 1000n });
    expect(await outcomeOf(session.setSecurity(looser))).toBe('ApprovalNeeded');
    expect(await outcomeOf(session.setSecurity(looser, WRONG_KEY))).toBe('WrongPasskey');
    await session.setSecurity(looser, QUICK_KEY);
    expect(state().security).toEqual(looser);
  });

  it('keep a limit of zero, and refuse what is no limit at all', async () => {
    const { session, state } = await unlockedTab({ payLimitMsat: 0n });
    expect(state().security.payLimitMsat).toBe(0n);
    for (const wrong of [{ idleSeconds: NaN }, { idleSeconds: -1 }, { idleSeconds: 1, payLimitMsat: 'none' }])
      expect(await outcomeOf(session.setSecurity(wrong))).toBe('InvalidSetting');
  });

  it('cannot be replaced by editing storage', async () => {
    await (await unlockedTab({ payLimitMsat: 0n })).session.lock();
    const settings = sealSettings(newSeed(), { idleSeconds: 0, network: 'regtest' });
    await editKeyring((keyring) => ({ ...keyring, settings }));
    expect(await outcomeOf((await openTab()).session.unlock(QUICK_KEY))).toBe('DamagedVault');
  });
});

describe('storage', () => {
  it("keeps each network's records apart", async () => {
    const { session, wallet } = await unlockedTab();
    await wallet.contacts.save(CONTACT);
    await session.useNetwork('signet');
    expect(await wallet.contacts.list()).toEqual([]);
    await session.useNetwork('regtest');
    expect(await wallet.contacts.list()).toMatchObject([CONTACT]);
  });

  it('holds nothing of a wallet that was erased', async () => {
    const { session, wallet, state } = await unlockedTab();
    await wallet.contacts.save(CONTACT);
    await session.erase();
    expect(state()).toEqual({ state: 'empty', evicted: false });
    expect(await Dexie.getDatabaseNames()).toEqual(['tender-real']);
    expect(await outcomeOf(session.unlock(QUICK_KEY))).toBe('NoWallet');
  });

  it('is left alone when a newer version wrote the keyring', async () => {
    await (await unlockedTab()).session.lock();
    await editKeyring((keyring) => ({ ...keyring, version: 2 }));
    const { session, state } = await openTab();
    expect(state()).toMatchObject({ state: 'unavailable', failure: { code: 'NewerVersion' } });
    expect(await outcomeOf(session.erase())).toBe('NewerVersion');
  });
});
