import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { parsePairingCode } from '../../../src/core/node/pairing-code.ts';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { startCompanion } from '../../support/companion.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { goAway } from '../../support/plugin.ts';
import { nodePays, offlineWallet, onlineWallet, testClock } from '../../support/wallets.ts';

const refused = (code) => ({ code });
const idOf = async (wallet) => (await wallet.companion.devices()).find((each) => each.isThisDevice).id;

describeOnEveryNode('pairing', (network) => {
  let companion;
  beforeAll(async () => void (companion = await startCompanion(network.home)));
  afterAll(() => companion.stop());

  it('goes from the printed code to being paid while away, and the code works once', async () => {
    const wallet = await offlineWallet();
    expect(await wallet.nodes.readPairing(companion.pairing)).toEqual({
      ...{ appUrl: companion.url, network: 'regtest', nodeId: network.home.id },
    });
    expect(await wallet.nodes.pair(companion.pairing)).toMatchObject({ isHome: true, manage: false });
    const { bolt12 } = await wallet.offers.default();
    await goAway(wallet, network.home);
    expect(await nodePays(network.payer, bolt12, { amount_msat: 21_000 })).toMatchObject({
      amount_msat: 21_000,
    });
    await expect((await offlineWallet()).nodes.pair(companion.pairing)).rejects.toMatchObject(
      refused('PairingRefused'),
    );
  });

  it('leaves the code unused when the wallet is on another network', async () => {
    const code = await companion.newCode();
    await expect((await offlineWallet({ network: 'mainnet' })).nodes.pair(code)).rejects.toMatchObject({
      code: 'WrongNetwork',
      details: { theirs: 'regtest' },
    });
    await (await offlineWallet()).nodes.pair(code);
  });

  it("lets a device manage the node only by the owner's choice", async () => {
    const [plain, manager] = [await offlineWallet(), await offlineWallet()];
    await companion.pair(plain);
    await companion.pair(manager, { manage: true });
    await expect(plain.messages.sign('hello', 'node')).rejects.toMatchObject(refused('RuneRefused'));
    await manager.messages.sign('hello', 'node');
    expect(await plain.companion.devices()).toHaveLength(1);
    expect((await manager.companion.devices()).map(({ id }) => id)).toContain(await idOf(plain));
    await expect(plain.companion.unpair(await idOf(manager))).rejects.toThrow('No paired device');
  });

  it("lists a wallet's devices, and one unpairs the other for good", async () => {
    const phone = await companion.pair(await offlineWallet(), { name: 'Teléfono “1” 📱' });
    const laptop = await companion.pair(await offlineWallet({ seed: phone.seed }), { name: 'laptop' });
    expect(await laptop.companion.devices()).toMatchObject([
      { name: 'Teléfono “1” 📱', isThisDevice: false, connected: true, wallet: phone.id },
      { name: 'laptop', isThisDevice: true, connected: true },
    ]);
    await laptop.companion.unpair(await idOf(phone));
    await expect(phone.node.callUnchecked('getinfo')).rejects.toMatchObject(refused('RuneRefused'));
    await expect(phone.companion.devices()).rejects.toMatchObject(refused('NotPaired'));
    expect(await laptop.companion.devices()).toMatchObject([{ name: 'laptop' }]);
    await companion.pair(phone);
    expect(await phone.companion.devices()).toHaveLength(2);
  });

  it('answers no device that it did not pair', async () => {
    const manual = await onlineWallet(network.home);
    expect(await manual.companion.isPaired()).toBe(false);
    for (const method of ['tender-devices', 'tender-push', 'tender-fetch'])
      await expect(manual.node.callUnchecked(method, { proof: '00', url: companion.url })).rejects.toThrow(
        'Only a paired device',
      );
  });

  it("keeps a rune to its wallet's own entries on the node", async () => {
    await network.home.rpc('datastore', { key: ['other', 'plugin'], string: 'theirs' });
    for (const wallet of [await companion.pair(await offlineWallet()), await onlineWallet(network.home)]) {
      await wallet.sync();
      const calls = [
        ['listdatastore', {}],
        ['listdatastore', { key: ['tender'] }],
        ['listdatastore', [['other', 'plugin']]],
        ['datastore', { key: ['other', 'plugin'], string: 'ours', mode: 'create-or-replace' }],
        ['datastore', { key: ['tender', '0011223344556677', 'backup'], string: 'ours' }],
        ['invoice', { amount_msat: 1000, label: 'order-1', description: '' }],
        ['tender-delegate', { version: 1, wallet: '0011223344556677', offers: [] }],
      ];
      for (const [method, params] of calls)
        await expect(wallet.node.callUnchecked(method, params)).rejects.toMatchObject(refused('RuneRefused'));
    }
  });
});

describe('a pairing code', () => {
  async function start() {
    const clock = testClock();
    const practice = await startPracticeNode({ clock });
    onTestFinished(practice.stop);
    return { clock, companion: await startCompanion(practice.home), wallet: await offlineWallet() };
  }

  it('lasts ten minutes', async () => {
    const { clock, companion, wallet } = await start();
    const second = await companion.newCode();
    clock.jump(9 * 60_000);
    await wallet.nodes.pair(second);
    clock.jump(60_001);
    await expect(wallet.nodes.pair(companion.pairing)).rejects.toMatchObject(refused('PairingRefused'));
  });

  it('pairs one of two devices that use it at once', async () => {
    const { companion, wallet } = await start();
    const tries = [wallet, await offlineWallet()].map((each) => each.nodes.pair(companion.pairing));
    expect((await Promise.allSettled(tries)).map(({ status }) => status).sort()).toEqual([
      'fulfilled',
      'rejected',
    ]);
  });

  it('is not even looked at after six wrong ones, until some seconds have passed', async () => {
    const { clock, companion, wallet } = await start();
    clock.now = (
      (now) => () =>
        now
    )(clock.now());
    const wrong = companion.pairing.replace(parsePairingCode(companion.pairing).secret, '0'.repeat(32));
    for (let i = 0; i < 6; i++)
      await expect(wallet.nodes.pair(wrong)).rejects.toMatchObject(refused('PairingRefused'));
    await expect(wallet.nodes.pair(companion.pairing)).rejects.toMatchObject(refused('TooManyTries'));
    clock.now = (
      (now) => () =>
        now + 5000
    )(clock.now());
    await wallet.nodes.pair(companion.pairing);
  });

  it('says so when the companion has stopped', async () => {
    const { companion, wallet } = await start();
    await companion.pair(wallet);
    await companion.stop();
    expect(await wallet.companion.isPaired()).toBe(true);
    await expect(wallet.companion.devices()).rejects.toMatchObject(refused('CompanionStopped'));
  });
});
