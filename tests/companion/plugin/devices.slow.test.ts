import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { seedSigner } from '../../../src/core/keys/signer.ts';
import { encodeOffer } from '../../../src/core/bolt12/offer.ts';
import { fromHex } from '../../../src/core/wire/bytes.ts';
import { startCompanion } from '../../support/companion.ts';
import { answererOf, deviceWithOldRune, freezableLine, isConnected } from '../../support/devices.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { SILENCE, strangerAt } from '../../support/stranger.ts';
import { addressOf, nodePays, offlineWallet, onlineWallet } from '../../support/wallets.ts';

const AMOUNT = { invreq_amount: 5000n };

describeOnEveryNode('Devices of a wallet that the plugin answers for', (network) => {
  let companion;
  let stopped = false;
  beforeAll(async () => void (companion = await startCompanion(network.home)));
  afterEach(() => stopped && start());
  afterAll(() => companion.stop());

  const stop = () => ((stopped = true), companion.kill());
  const start = () => ((stopped = false), companion.restart());
  const pay = ({ bolt12 }) => nodePays(network.payer, bolt12, { amount_msat: 1000 });
  const pluginOf = async (wallet) => (await wallet.status()).plugin;
  const heldKeys = () => readFileSync(join(companion.directory, 'tender-plugin.json'), 'utf8');

  async function delegating(options, open = onlineWallet) {
    const wallet = await open(network.home, options);
    await wallet.offers.delegate();
    await wallet.sync();
    return wallet;
  }

  it("lose no payer when one is frozen, and hold no link under the wallet's id", async () => {
    const line = freezableLine();
    const phone = await delegating({ dial: line.dial });
    const laptop = await onlineWallet(network.home, { seed: phone.seed });
    const card = await laptop.offers.createCard();
    await expect.poll(async () => (await laptop.offers.get(card.id)).payable).toBe('always');
    expect(await Promise.all([phone, laptop].map(answererOf))).toEqual(['node', 'node']);
    expect(await isConnected(network.home, phone.id)).toBe(false);
    const offer = await phone.offers.default();
    line.freeze();
    await laptop.close();
    for (const each of [offer, card]) expect((await pay(each)).amount_msat).toBe(1000);
  });

  it("show each other's revocations within seconds", async () => {
    const phone = await delegating();
    const laptop = await onlineWallet(network.home, { seed: phone.seed });
    await laptop.sync();
    const { id } = await phone.offers.revoke((await phone.offers.default()).id);
    await expect.poll(async () => (await laptop.offers.get(id)).payable).toBe('never');
  });

  it('do not hand it an offer that another revoked while they were not looking', async () => {
    const phone = await onlineWallet(network.home);
    const card = await phone.offers.createCard();
    await phone.answering.setPresence('passing');
    await phone.sync();
    const laptop = await onlineWallet(network.home, { seed: phone.seed });
    await laptop.sync();
    await laptop.offers.revoke(card.id);
    await laptop.sync();
    await laptop.close();
    expect((await phone.offers.get(card.id)).state.status).toBe('active');
    await phone.offers.delegate();
    expect(heldKeys()).not.toContain(card.bolt12);
    expect(await strangerAt(network.home).probe(card.bolt12, AMOUNT)).toBe(SILENCE);
  });

  it('are passed what the plugin has no key for', async () => {
    const line = freezableLine();
    const phone = await delegating();
    await (await onlineWallet(network.home, { seed: phone.seed, dial: line.dial })).sync();
    line.freeze();
    const terms = { offer_description: 'derived elsewhere' };
    const route = { nodes: [fromHex(network.home.id)] };
    const { offer } = await seedSigner(phone.seed, 'regtest').deriveOffer({ kind: 'terms', terms, route });
    expect((await pay({ bolt12: encodeOffer(offer) })).amount_msat).toBe(1000);
  });

  it('get every request while they have hooks of their own, also after the plugin restarts', async () => {
    const shop = await delegating();
    const [{ bolt12 }, revoked] = [await shop.offers.default(), await shop.offers.createCard()];
    const remove = shop.hooks.invoice_request.register({
      name: 'closed',
      run: () => ({ action: 'refuse', reason: 'We are closed.' }),
    });
    await shop.offers.revoke(revoked.id);
    await shop.sync();
    const stranger = strangerAt(network.home);
    expect((await stranger.ask(bolt12, AMOUNT)).error).toBe('We are closed.');
    await start();
    await expect.poll(() => answererOf(shop)).toBe('node');
    expect((await stranger.ask(bolt12, AMOUNT)).error).toBe('We are closed.');
    expect(await stranger.probe(revoked.bolt12, AMOUNT)).toBe(SILENCE);
    remove();
    await shop.sync();
    await shop.close();
    expect((await stranger.ask(bolt12, AMOUNT)).invoice_amount).toBe(5000n);
  });

  it('pay out a refund that they published, and answer an offer that starts at another node', async () => {
    const [shop, customer] = [await delegating(), await onlineWallet(network.home)];
    if (network.home.dir) {
      const { bolt12 } = await shop.refunds.publish({ amountMsat: 3000n });
      await network.payer.rpc('sendinvoice', { invreq: bolt12, label: `refund ${shop.id}` });
      const card = await shop.offers.createCard({ introducer: addressOf(network.hub) });
      await expect.poll(async () => (await shop.status()).introducers[0]?.link.state).toBe('online');
      expect([card.payable, (await pay(card)).amount_msat]).toEqual(['while-open', 1000]);
    }
    const { bolt12 } = await shop.refunds.publish({ amountMsat: 2000n });
    expect((await customer.refunds.claim(bolt12)).amountMsat).toBe(2000n);
  });

  it('learn at once that it has stopped, answer meanwhile, and give way when it is back', async () => {
    const phone = await delegating();
    const { id } = await phone.offers.default();
    await stop();
    await expect.poll(() => answererOf(phone)).toBe('here');
    const offer = await phone.offers.get(id);
    expect([await pluginOf(phone), offer.payable]).toEqual(['stopped', 'while-open']);
    await pay(offer);
    await start();
    await expect.poll(() => answererOf(phone), { timeout: 15_000 }).toBe('node');
    expect((await phone.offers.get(id)).payable).toBe('always');
  });

  it('are not told that a revocation is in force while it is stopped, even one that never met it', async () => {
    const lost = await delegating();
    const card = await lost.offers.createCard();
    await lost.sync();
    await lost.close();
    await stop();
    const restored = await onlineWallet(network.home, { seed: lost.seed });
    await restored.sync();
    await restored.offers.revoke(card.id);
    await restored.sync();
    expect([await pluginOf(restored), (await restored.offers.get(card.id)).awaitingNode]).toEqual([
      'stopped',
      true,
    ]);
    await start();
    await expect.poll(async () => (await restored.offers.get(card.id)).awaitingNode).toBe(false);
    await restored.close();
    expect(await strangerAt(network.home).probe(card.bolt12, AMOUNT)).toBe(SILENCE);
  });

  it('leave it in peace when both have revoked an offer that a damaged backup cannot take', async () => {
    const phone = await delegating();
    const { id } = await phone.offers.create({ description: 'revoked twice' });
    await phone.sync();
    const laptop = await onlineWallet(network.home, { seed: phone.seed });
    await laptop.sync();
    const tag = Buffer.from((await phone.backup.export()).subarray(5, 13)).toString('hex');
    const { datastore } = await network.home.rpc('listdatastore', { key: ['tender', tag, 'backup'] });
    for (const { key } of datastore)
      await network.home.rpc('datastore', { key, hex: 'dead', mode: 'must-replace' });
    for (const device of [phone, laptop]) await device.offers.revoke(id, { graceSeconds: 600 });

    const revision = async () =>
      (await network.home.rpc('tender-delegate', { version: 1, wallet: tag, offers: [] })).revision;
    const revisions = new Set();
    for (let look = 0; look < 20; look++) revisions.add(await sleep(50).then(revision));
    expect(revisions.size).toBeLessThanOrEqual(3);
    expect(heldKeys()).toContain('"revoked"');
  });

  it.each([
    ['runs', false],
    ['is stopped', true],
  ])('can turn it off for all of them while it %s, and on again', async (_, whileStopped) => {
    const phone = await delegating();
    const laptop = await onlineWallet(network.home, { seed: phone.seed });
    await laptop.sync();
    const offer = await phone.offers.default();
    expect(heldKeys()).toContain(offer.bolt12);
    if (whileStopped) await stop();
    await phone.offers.undelegate();
    if (whileStopped) await start();
    await expect.poll(async () => (await laptop.offers.get(offer.id)).payable).toBe('while-open');
    await Promise.all([phone.sync(), laptop.sync()]);
    expect([await laptop.offers.pluginStatus(), heldKeys().includes(offer.bolt12)]).toEqual([
      'available',
      false,
    ]);
    await laptop.close();
    await phone.offers.delegate();
    await phone.close();
    expect((await pay(offer)).amount_msat).toBe(1000);
  });

  it("have it end a node-held offer's grace period while they are closed", async () => {
    const phone = await onlineWallet(network.home);
    const { id } = await phone.offers.createOnNode({ description: `a grace period for ${phone.id}` });
    await phone.offers.revoke(id, { graceSeconds: 4 });
    await phone.sync({ history: false });
    expect((await phone.offers.get(id)).awaitingNode).toBe(false);
    await phone.close();
    const isActive = async () =>
      (await network.home.rpc('listoffers')).offers.find(({ offer_id }) => offer_id === id).active;
    expect(await isActive()).toBe(true);
    await start();
    await expect.poll(isActive).toBe(false);
  });

  it("hang up when hidden, after their upload, with a rune that is tied to the wallet's id", async () => {
    const line = freezableLine();
    const phone = await delegating({ dial: line.dial }, deviceWithOldRune);
    const card = await phone.offers.createCard();
    await phone.answering.setPresence('hidden');
    await expect.poll(() => isConnected(network.home, phone.id)).toBe(false);
    line.freeze();
    expect((await pay(card)).amount_msat).toBe(1000);
    line.thaw();
    expect(await isConnected(network.home, phone.id)).toBe(false);
    await phone.answering.setPresence('front');
    await expect.poll(async () => (await phone.offers.get(card.id)).received.count).toBe(1);
  });

  it('lose no payer to one that froze while it was stopped, once it is back', async ({ skip }) => {
    skip(!network.home.dir, 'the practice node cannot disconnect');
    const line = freezableLine();
    const phone = await delegating({ dial: line.dial });
    const offer = await phone.offers.default();
    await stop();
    await expect.poll(() => answererOf(phone)).toBe('here');
    line.freeze();
    await start();
    await expect.poll(() => isConnected(network.home, phone.id)).toBe(false);
    expect((await pay(offer)).amount_msat).toBe(1000);
  });

  it("are hung up on when they freeze under the wallet's id", async ({ skip }) => {
    skip(!network.home.dir, 'the practice node has no ping');
    const line = freezableLine();
    const phone = await delegating({ dial: line.dial }, deviceWithOldRune);
    const offer = await phone.offers.default();
    line.freeze();
    await expect.poll(() => isConnected(network.home, phone.id)).toBe(false);
    expect((await pay(offer)).amount_msat).toBe(1000);
  });

  it('make sales with no network, which it takes once and only as they were made', async () => {
    const online = await delegating();
    await online.close();
    const till = await offlineWallet({ ...online });
    const sale = await till.sales.create({ price: { msat: 7000n }, description: 'two coffees' });
    expect(sale.payable).toBe('always');
    const stranger = strangerAt(network.home);
    const altered = [
      { offer_amount: 1000n },
      { offer_description: 'a car' },
      { offer_absolute_expiry: undefined },
      { offer_quantity_max: 0n, invreq_quantity: 1n },
      { offer_metadata: undefined },
      {
        offer_metadata: undefined,
        offer_amount: undefined,
        offer_description: undefined,
        offer_absolute_expiry: undefined,
        ...AMOUNT,
      },
    ];
    expect(await Promise.all(altered.map((changes) => stranger.probe(sale.bolt12, changes)))).toEqual(
      altered.map(() => SILENCE),
    );
    for (const invreq_amount of [6999n, 7001n])
      expect((await stranger.ask(sale.bolt12, { invreq_amount })).error).toMatch(/amount/);
    const { payment_preimage } = await nodePays(network.payer, sale.bolt12);
    expect((await stranger.ask(sale.bolt12)).error).toBe('This sale has been paid.');
    await till.nodes.goOnline();
    await till.sync();
    expect(await till.sales.payment(sale.id)).toMatchObject({
      preimage: payment_preimage,
      description: 'two coffees',
    });
    expect((await till.offers.list()).offers.map(({ kind }) => kind)).toEqual(['default']);
  });
});
