// What any release stored opens whole in this one. A fixture is never changed or removed.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Dexie } from 'dexie';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Delegations } from '../../src/companion/plugin/delegations.ts';
import { openFileStore } from '../../src/host/lmdb-store.ts';
import { startPracticeNode } from '../../src/practice/practice-node.ts';
import { shellUser } from '../cli/wallet/user.ts';
import { scratchFolder } from '../support/cli.ts';
import { connectTo, offlineWallet, random, testClock } from '../support/wallets.ts';
import { openTab, useFreshStorage } from '../workers/tab.ts';
import { FIXTURE_KEYS, FIXTURE_SECURITY } from './browser-image.ts';
import { restoreImage } from './indexeddb-image.ts';
import { asJson, bookOf, contentsOf, FIXTURE_SEED } from './wallet-contents.ts';

const FIXTURES = join(import.meta.dirname, '../fixtures');
const versions = readdirSync(FIXTURES).filter((name) => /^wallet-\d+$/.test(name));

describe.for(versions)('The fixtures of %s', (version) => {
  const read = (name) => readFileSync(join(FIXTURES, version, name));
  const { at, contents, delegated } = JSON.parse(read('expected.json'));
  // The first release said that these do not fit. Off mainnet a card leaves the chain out, so they do.
  for (const offer of contents.book.offers) if (offer.bytes === 224) offer.fitsCard = true;

  function walletOfThatDay(store) {
    const clock = testClock();
    clock.jump(at - clock.now());
    return offlineWallet({ seed: FIXTURE_SEED, clock, store });
  }

  function unpackStore(path) {
    writeFileSync(path, gunzipSync(read('store.lmdb.gz')));
    return path;
  }

  it("open the command line's store whole", async () => {
    const store = await openFileStore(unpackStore(join(scratchFolder(), 'store.lmdb')));
    onTestFinished(store.close);
    expect(await contentsOf(await walletOfThatDay(store))).toMatchObject(contents);
  });

  describe('in IndexedDB', () => {
    useFreshStorage();

    it.for(FIXTURE_KEYS)('open whole with the $kind', async (key) => {
      vi.setSystemTime(at);
      onTestFinished(() => vi.useRealTimers());
      // The fixture's node is long gone, and its port may be another program's.
      vi.stubGlobal('WebSocket', undefined);
      await restoreImage(Dexie.dependencies.indexedDB, read('indexeddb.json').toString());
      const { session, wallet, state } = await openTab();
      await session.unlock(key);
      expect(await contentsOf(wallet)).toMatchObject(contents);
      expect(await session.revealSeed(key)).toEqual(FIXTURE_SEED);
      expect(state()).toMatchObject({ network: 'regtest', security: FIXTURE_SECURITY });
    });
  });

  it('are found by the command line under their names', async () => {
    const TENDER_DIR = scratchFolder();
    unpackStore(join(TENDER_DIR, 'regtest-02b0a488a2c73eac.lmdb'));
    writeFileSync(join(TENDER_DIR, 'network-1'), 'regtest\n');
    const user = shellUser(undefined, {
      TENDER_DIR,
      TENDER_MNEMONIC: FIXTURE_SEED.mnemonic,
      TENDER_PASSPHRASE: FIXTURE_SEED.passphrase,
    });
    expect((await user.json('refund', 'list')).refunds).toMatchObject([
      { bolt12: contents.refunds[0].bolt12 },
    ]);
  });

  it('restore the book from the backup file', async () => {
    const wallet = await walletOfThatDay();
    await wallet.backup.import(read('backup.tender'));
    expect(await bookOf(wallet)).toMatchObject(contents.book);
  });

  it("restore the book from the node's datastore, and the history from its invoices", async () => {
    const { home, payer, stop } = await startPracticeNode();
    onTestFinished(stop);
    const { datastore, invoices } = JSON.parse(read('on-node.json'));
    for (const entry of datastore) await home.rpc('datastore', { ...entry, mode: 'must-create' });
    for (const invoice of invoices)
      await payer.rpc('xpay', {
        invstring: (await home.rpc('invoice', { ...invoice, deschashonly: true })).bolt11,
      });
    const wallet = await connectTo(await walletOfThatDay(), home);
    await wallet.sync();
    expect(await bookOf(wallet)).toMatchObject(contents.book);
    const received = (payments) =>
      payments
        .filter(({ direction }) => direction === 'in')
        .map((p) => [p.offerId, p.amountMsat, p.description, p.note, p.quantity, p.period].join())
        .sort();
    expect(received(asJson((await wallet.activity.page()).payments))).toEqual(received(contents.payments));
  });

  it("open the plugin's file", async () => {
    const delegations = await Delegations.open(join(FIXTURES, version, 'tender-plugin.json'), {
      clock: testClock(),
      random,
    });
    expect(delegations.find(delegated.path_key)).toMatchObject(delegated);
  });
});
