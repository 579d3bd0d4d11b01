import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startPracticeNode } from '../../src/practice/practice-node.ts';
import { offerText } from '../support/codes.ts';
import { offlineWallet, onlineWallet } from '../support/wallets.ts';

const changes = vi.hoisted(() => ({}));

vi.mock('../../src/practice/methods/index.ts', async (original) => {
  const practice = await original();
  const callMethod = async (node, method, ...rest) => ({
    ...(await practice.callMethod(node, method, ...rest)),
    ...changes[method],
  });
  return { ...practice, callMethod };
});

async function nodeOf(version) {
  Object.assign(changes, { getinfo: { version }, offer: undefined });
  const network = await startPracticeNode();
  onTestFinished(network.stop);
  return network.home;
}

const MONTHLY = { price: { msat: 1000n }, description: 'Club', recurrence: { every: 1, unit: 'months' } };

describe('an older node', () => {
  it.each(['v24.08.2', '23.11-modded', 'v0.12.1'])('is refused by name: %s', async (version) => {
    await expect(onlineWallet(await nodeOf(version))).rejects.toMatchObject({
      code: 'NodeTooOld',
      message: expect.stringContaining(`${version}, and Tender needs v24.11 or later`),
    });
  });

  it.each(['v24.11', 'v25.02.2', '1a2b3c4-modded'])('is taken from v24.11 on: %s', async (version) => {
    const home = await nodeOf(version);
    expect((await (await onlineWallet(home)).status()).home.nodeId).toBe(home.id);
  });

  it('is not asked for a recurring offer that nobody else could read', async () => {
    const home = await nodeOf('v25.09.3');
    const wallet = await onlineWallet(home);
    await expect(wallet.offers.createOnNode(MONTHLY)).rejects.toMatchObject({ code: 'NodeTooOld' });
    expect((await home.rpc('listoffers')).offers).toEqual([]);
    expect((await wallet.offers.create(MONTHLY)).terms.recurrence).toMatchObject(MONTHLY.recurrence);
  });

  it('is not asked to pay a subscription, but pays once where that is allowed', async () => {
    const home = await nodeOf('v24.11.2');
    const [club, member] = [await onlineWallet(home), await onlineWallet(home)];
    const monthly = await club.offers.create(MONTHLY);
    await expect(member.payments.prepare({ text: monthly.bolt12 })).rejects.toMatchObject({
      code: 'NodeTooOld',
    });
    const optional = await club.offers.create({
      ...MONTHLY,
      recurrence: { ...MONTHLY.recurrence, optional: true },
    });
    const { quote } = await member.payments.prepare({ text: optional.bolt12 });
    expect([quote.amountMsat, quote.series]).toEqual([1000n, undefined]);
  });

  it.each([26n, 1_212_121_212n])('breaks no list with an offer that has the field %i', async (type) => {
    const wallet = await onlineWallet(await nodeOf('a-build'));
    changes.offer = { bolt12: offerText({ unknown: [{ type, value: Uint8Array.of(2, 1) }] }) };
    const { id } = await wallet.offers.createOnNode(MONTHLY);
    const other = await wallet.offers.create({ description: 'Cake' });
    const restored = await offlineWallet({ seed: wallet.seed });
    await restored.backup.import(await wallet.backup.export());
    for (const each of [wallet, restored]) {
      const { offers } = await each.offers.list();
      expect(offers.map((offer) => offer.id)).toContain(other.id);
      expect(offers.find((offer) => offer.id === id)).toMatchObject({
        terms: { description: 'Tea' },
        problem: 'old-format',
        payable: 'never',
      });
    }
    expect((await wallet.offers.revoke(id)).state.status).toBe('revoked');
  });
});
