import { mnemonicToEntropy, mnemonicToSeedSync } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { HDKey } from '@scure/bip32';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it, vi } from 'vitest';
import { encodeInvoice } from '../../../src/core/bolt12/invoice.ts';
import { NoiseCipher } from '../../../src/core/peer/noise-cipher.ts';
import { goAway, pluginStatePath, restartHome, startPlugin, stopPlugin } from '../../support/plugin.ts';
import { describeRealNodes } from '../../support/real-nodes.ts';
import { SILENCE, strangerAt } from '../../support/stranger.ts';
import {
  addressOf,
  connectTo,
  nodePays,
  offlineWallet,
  onlineWallet,
  random,
  takeEvent,
} from '../../support/wallets.ts';

const AMOUNT = { invreq_amount: 5000n };
const PRICED = { price: { msat: 10_000n }, description: 'a thing' };

describeRealNodes('tender-plugin', (network) => {
  beforeAll(() => startPlugin(network.home));
  const pay = (invoice) => network.payer.rpc('xpay', { invstring: encodeInvoice(invoice), retry_for: 5 });
  const leave = async (wallet) => (await wallet.sync(), goAway(wallet, network.home));
  const comeBack = (wallet) => onlineWallet(network.home, { ...wallet });

  async function delegating() {
    const wallet = await onlineWallet(network.home);
    await wallet.offers.delegate();
    return wallet;
  }

  it('gets each kind of offer paid with the wallet closed, also after a restart, and keeps a revoked one silent', async () => {
    const wallet = await onlineWallet(network.home);
    const [first, revoked] = [await wallet.offers.default(), await wallet.offers.createCard()];
    expect([await wallet.offers.pluginStatus(), first.payable]).toEqual(['available', 'while-open']);
    expect(await wallet.offers.delegate()).toEqual({ offers: 2 });
    const offers = [first, await wallet.offers.create(PRICED), await wallet.offers.createCard()];
    await wallet.offers.revoke(revoked.id);
    await expect
      .poll(async () =>
        (await wallet.offers.list()).offers
          .map(({ payable, awaitingNode }) => `${payable} ${awaitingNode}`)
          .sort(),
      )
      .toEqual(['always false', 'always false', 'always false', 'never false']);
    await goAway(wallet, network.home);

    const preimages = [];
    for (const restart of [false, true]) {
      if (restart) await restartHome(network).then(() => startPlugin(network.home));
      for (const { bolt12 } of offers)
        preimages.push(
          (await nodePays(network.payer, bolt12, { amount_msat: 10_000, payer_note: 'while away' }))
            .payment_preimage,
        );
      expect(await strangerAt(network.home).probe(revoked.bolt12, AMOUNT)).toBe(SILENCE);
    }

    const reopened = await comeBack(wallet);
    await reopened.sync();
    const { payments } = await reopened.activity.page({ search: 'while away' });
    expect(payments.map(({ preimage }) => preimage).sort()).toEqual(preimages.sort());
    for (const { id } of offers) expect((await reopened.offers.get(id)).received.count).toBe(2);
  });

  it('gives no reply to a request that alters a delegated offer', async () => {
    const wallet = await delegating();
    const [priced, card] = [await wallet.offers.create(PRICED), await wallet.offers.createCard()];
    await leave(wallet);
    const stranger = strangerAt(network.home);
    const probes = [
      stranger.probe(priced.bolt12, { offer_amount: 1n }),
      stranger.probe(card.bolt12, { ...AMOUNT, offer_description: 'a car' }),
    ];
    expect(await Promise.all(probes)).toEqual([SILENCE, SILENCE]);
    expect((await stranger.ask(priced.bolt12)).invoice_amount).toBe(10_000n);
  });

  it('says that a revocation is not in force until the node has it', async () => {
    const wallet = await delegating();
    const { id, bolt12 } = await wallet.offers.default();
    await leave(wallet);
    const offline = await offlineWallet({ ...wallet });
    expect((await offline.offers.revoke(id)).awaitingNode).toBe(true);
    expect((await strangerAt(network.home).ask(bolt12, AMOUNT)).invoice_amount).toBe(5000n);
    await connectTo(offline, network.home);
    await expect.poll(() => offline.offers.get(id)).toMatchObject({ awaitingNode: false });
    await goAway(offline, network.home);
    expect(await strangerAt(network.home).probe(bolt12, AMOUNT)).toBe(SILENCE);
  });

  it('hears of a revocation from a device that never delegated', async () => {
    const lost = await delegating();
    const { id, bolt12 } = await lost.offers.createCard();
    await leave(lost);
    const restored = await onlineWallet(network.home, { seed: lost.seed });
    await restored.sync();
    await restored.offers.revoke(id);
    await leave(restored);
    expect(await strangerAt(network.home).probe(bolt12, AMOUNT)).toBe(SILENCE);
  });

  it('follows a pause and a resumption', async () => {
    const wallet = await delegating();
    const { id, bolt12 } = await wallet.offers.pause((await wallet.offers.default()).id);
    await leave(wallet);
    expect((await strangerAt(network.home).ask(bolt12, AMOUNT)).error).toMatch(/not available/);
    const back = await comeBack(wallet);
    await back.offers.resume(id);
    await leave(back);
    expect((await strangerAt(network.home).ask(bolt12, AMOUNT)).invoice_amount).toBe(5000n);
  });

  it('takes turns with the phone: one request gets one invoice, and single use and a series hold', async () => {
    let phone = await delegating();
    const once = await phone.offers.create({ ...PRICED, singleUse: true });
    const club = await phone.offers.create({
      ...PRICED,
      recurrence: { every: 1, unit: 'days', payWindow: { secondsBefore: 10 ** 6, secondsAfter: 10 ** 6 } },
    });
    const [stranger, invreq_metadata] = [strangerAt(network.home), random(16)];
    const period = (counter) =>
      stranger.ask(club.bolt12, { invreq_metadata, invreq_recurrence_counter: counter });
    const fromPhone = await stranger.ask(once.bolt12, { invreq_metadata });
    await pay(await period(0));
    await leave(phone);

    expect((await stranger.ask(once.bolt12, { invreq_metadata })).invoice_payment_hash).toEqual(
      fromPhone.invoice_payment_hash,
    );
    await pay(await stranger.ask(once.bolt12));
    await expect(pay(fromPhone)).rejects.toThrow(/xpay/);
    expect((await period(0)).error).toMatch(/already been paid/);
    await pay(await period(1));
    phone = await comeBack(phone);

    expect((await stranger.ask(once.bolt12)).error).toMatch(/single use/);
    expect((await period(1)).error).toMatch(/already been paid/);
    await pay(await period(2));
    await expect
      .poll(async () =>
        (await phone.activity.page({ offerId: club.id })).payments.map((payment) => payment.period).sort(),
      )
      .toEqual([0, 1, 2]);
  });

  it('is given the offers again after it lost them, and is shown as stopped meanwhile', async () => {
    const wallet = await delegating();
    const { id, bolt12 } = await wallet.offers.default();
    await stopPlugin(network.home);
    expect([await wallet.offers.pluginStatus(), (await wallet.offers.get(id)).payable]).toEqual([
      'stopped',
      'while-open',
    ]);
    rmSync(pluginStatePath(network.home));
    await startPlugin(network.home);
    await leave(wallet);
    await nodePays(network.payer, bolt12, { amount_msat: 1000 });
    expect((await takeEvent(await comeBack(wallet))).payment.offerId).toBe(id);
  });

  it("never gets the seed, the wallet's keys, or the key of an offer that starts elsewhere", async () => {
    const sending = vi.spyOn(NoiseCipher.prototype, 'encrypt');
    const wallet = await delegating();
    const card = await wallet.offers.createCard({ label: 'a private label' });
    const hidden = await wallet.offers.createCard({ introducer: addressOf(network.hub) });
    await leave(wallet);
    await nodePays(network.payer, card.bolt12, { amount_msat: 1000 });

    const heard = sending.mock.calls.map(([bytes]) => bytes);
    const folder = join(network.home.dir, 'regtest');
    const files = readdirSync(folder)
      .map((name) => join(folder, name))
      .filter((path) => statSync(path).isFile());
    const everything = Buffer.concat([...heard, ...files.map((path) => readFileSync(path))]);
    const { mnemonic } = wallet.seed;
    const root = HDKey.fromMasterSeed(mnemonicToSeedSync(mnemonic));
    const walletKey = root.derive("m/48'/0'");
    expect(Buffer.from(walletKey.publicKey).toString('hex')).toBe(wallet.id);
    const secrets = [
      mnemonicToEntropy(mnemonic, wordlist),
      mnemonicToSeedSync(mnemonic),
      root.privateKey,
      walletKey.privateKey,
    ].map((bytes) => Buffer.from(bytes));
    const forms = [
      ...secrets,
      ...secrets.flatMap((bytes) => [bytes.toString('hex'), bytes.toString('base64')]),
      mnemonic,
      'a private label',
      hidden.bolt12,
    ];
    expect(forms.filter((form) => everything.includes(form))).toEqual([]);
    expect(Buffer.concat(heard).includes(card.bolt12)).toBe(true);
    expect(statSync(pluginStatePath(network.home)).mode & 0o777).toBe(0o600);
  });
});
