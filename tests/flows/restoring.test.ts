// What a wallet that is restored, or a second device, must know from the node alone.
import { expect, it } from 'vitest';
import { narrowRune } from '../../src/core/node/rune.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { SILENCE, strangerAt } from '../support/stranger.ts';
import { addressOf, nodePays, offlineWallet, onlineWallet, takeEvent } from '../support/wallets.ts';

const AMOUNT = { invreq_amount: 5000n };

describeOnEveryNode('A restored wallet', (network) => {
  const probe = ({ bolt12 }) => strangerAt(network.home).probe(bolt12, AMOUNT);

  async function partsOf(wallet) {
    const tag = Buffer.from((await wallet.backup.export()).subarray(5, 13)).toString('hex');
    const { datastore } = await network.home.rpc('listdatastore', { key: ['tender', tag, 'backup'] });
    return datastore.filter(({ key }) => key.at(-1) !== 'head');
  }

  const damage = ({ key, hex }) =>
    network.home.rpc('datastore', { key, hex: hex.slice(0, -2), mode: 'must-replace' });

  /** A closed wallet with one revoked offer, and the part that holds it. */
  async function withRevokedOffer(more = async () => ({})) {
    const first = await onlineWallet(network.home);
    const revoked = await first.offers.create({ description: 'revoked' });
    await first.offers.revoke(revoked.id);
    await first.sync();
    const [part] = await partsOf(first);
    const others = await more(first, part);
    await first.close();
    return { first, revoked, part, ...others };
  }

  it('keeps a revoked offer silent, and answers the others, when an unrelated part is damaged', async () => {
    const { first, revoked, card, unrelated } = await withRevokedOffer(async (wallet, part) => {
      const card = await wallet.offers.createCard();
      await wallet.sync();
      const taken = [part, ...(await partsOf(wallet))].map(({ key }) => key.at(-1));
      return {
        card,
        unrelated: [...part.key.slice(0, -1), ['00', '01', '02'].find((name) => !taken.includes(name))],
      };
    });
    await network.home.rpc('datastore', { key: unrelated, hex: 'dead' });
    const restored = await onlineWallet(network.home, { seed: first.seed });
    await expect(restored.sync()).rejects.toMatchObject({ code: 'DamagedBackup' });
    expect(await probe(revoked)).toBe(SILENCE);
    await nodePays(network.payer, card.bolt12, { amount_msat: 5000 });
  });

  it('stays silent for an offer whose own part is damaged, and after a repair that could not know of it', async () => {
    const { first, revoked, part } = await withRevokedOffer();
    await damage(part);
    const restored = await onlineWallet(network.home, { seed: first.seed });
    await expect(restored.sync()).rejects.toMatchObject({ code: 'DamagedBackup' });
    expect(await probe(revoked)).toBe(SILENCE);
    await restored.backup.repair();
    expect(await probe(revoked)).toBe(SILENCE);
    expect((await restored.offers.get(revoked.id)).state).toEqual({ status: 'found' });
  });

  it('stays silent, says so and pays nothing with a rune that cannot read the backup', async () => {
    const { first, revoked } = await withRevokedOffer();
    const restored = await offlineWallet({ seed: first.seed });
    await restored.nodes.connect({
      ...addressOf(network.home),
      rune: narrowRune(network.home.rune, ['method/listdatastore']),
    });
    await expect.poll(async () => (await restored.status()).problems.backup?.code).toBe('RuneRefused');
    await expect
      .poll(async () => (await network.home.rpc('listpeers', { id: restored.id })).peers[0]?.connected)
      .toBe(true);
    expect(await probe(revoked)).toBe(SILENCE);
    expect(await restored.offers.default()).toMatchObject({ payable: 'never', inDoubt: true });
    const { id, quote } = await restored.payments.prepare({ text: network.payer.id, amountMsat: 1000n });
    await expect(restored.payments.confirm(id, quote)).rejects.toMatchObject({ code: 'PaymentRefused' });
  });

  it("leaves a node-held offer off that the node's operator disabled, until a person resumes it", async () => {
    const first = await onlineWallet(network.home);
    const { id } = await first.offers.createOnNode({ description: 'disabled by hand' });
    await first.sync();
    await first.close();
    await network.home.rpc('disableoffer', { offer_id: id });
    const isActive = async () =>
      (await network.home.rpc('listoffers', {})).offers.find(({ offer_id }) => offer_id === id).active;
    const restored = await onlineWallet(network.home, { seed: first.seed });
    await restored.sync();
    expect(await isActive()).toBe(false);
    expect(await restored.offers.get(id)).toMatchObject({ state: { status: 'paused' }, payable: 'never' });
    expect(await restored.offers.resume(id)).toMatchObject({ state: { status: 'active' } });
    await restored.sync();
    expect(await isActive()).toBe(true);
    expect(await restored.offers.get(id)).toMatchObject({ state: { status: 'active' }, payable: 'always' });
    for (const params of [{}, { offer_id: null }, [null]]) {
      await expect(restored.node.callUnchecked('listoffers', params)).rejects.toMatchObject({
        code: 'RuneRefused',
      });
    }
  });

  it('does not switch on a node-held offer that another device has revoked meanwhile', async () => {
    const first = await onlineWallet(network.home);
    const { id } = await first.offers.createOnNode({ description: 'resumed too late' });
    await first.offers.pause(id);
    await first.sync();
    const beforeSleep = await onlineWallet(network.home, { seed: first.seed });
    await beforeSleep.sync();
    await beforeSleep.close();
    await first.offers.revoke(id);
    await first.sync();
    await damage((await partsOf(first))[0]);
    const second = await offlineWallet({ ...beforeSleep });
    await second.offers.resume(id);
    await second.nodes.goOnline();
    await expect(second.sync()).rejects.toMatchObject({ code: 'DamagedBackup' });
    const { offers } = await network.home.rpc('listoffers', {});
    expect(offers.find(({ offer_id }) => offer_id === id).active).toBe(false);
  });

  it('lists old payments and announces only new ones', async () => {
    const first = await onlineWallet(network.home);
    const { bolt12, id: offerId } = await first.offers.default();
    await nodePays(network.payer, bolt12, { amount_msat: 1001 });
    await takeEvent(first);
    await first.sync();
    await first.close();
    const restored = await onlineWallet(network.home, { seed: first.seed });
    await restored.sync();
    expect((await restored.activity.page({ offerId })).payments).toMatchObject([{ amountMsat: 1001n }]);
    await nodePays(network.payer, bolt12, { amount_msat: 1002 });
    expect((await takeEvent(restored)).payment.amountMsat).toBe(1002n);
  });
});
