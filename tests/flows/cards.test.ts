import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { fileOfCard } from '../../src/cli/cards/on-chip.ts';
import { inspectChip, programChip } from '../../src/core/cards/chip/program.ts';
import { readTapped } from '../../src/core/cards/tapped.ts';
import { makeTap, tapToQuery } from '../../src/core/cards/tap.ts';
import { seedSigner } from '../../src/core/keys/signer.ts';
import { fromHex, toHex } from '../../src/core/wire/bytes.ts';
import { issueCard, paidByCard } from '../support/cards.ts';
import { startCompanion } from '../support/companion.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { Ntag424 } from '../support/ntag424.ts';
import { startSignedDns } from '../support/signed-dns.ts';
import { until } from '../support/until.ts';
import { nodeInvoice, nodePays, offlineWallet, onlineWallet, payNow, random } from '../support/wallets.ts';
import { startWithdrawServer } from '../support/withdraw-server.ts';

const codeOf = (work) =>
  work.then(
    ({ status }) => status,
    ({ code }) => code,
  );

describeOnEveryNode('a paying card', (network) => {
  let companion;
  beforeAll(async () => void (companion = await startCompanion(network.home)));
  afterAll(() => companion.stop());

  const holder = async (options) => companion.pair(await offlineWallet(options));
  /** Two hops from the card's node. The practice network takes wallets at home only. */
  const shopNode = () => (network.payer.wsPort ? network.payer : network.home);
  const openShop = (options) => onlineWallet(shopNode(), options);
  const charge = (shop, tap, amountMsat, more) => codeOf(shop.cards.charge(tap, { amountMsat, ...more }));
  const unpaidSales = async () =>
    (await shopNode().rpc('listinvoices')).invoices.filter(
      ({ label, status }) => label.includes('-card-') && status !== 'paid',
    );

  it("pays with its holder's wallet closed, and both histories call it a card payment", async () => {
    const [first, shop] = [await holder(), await openShop()];
    const card = await issueCard(first, { label: 'Pocket money' });
    expect((await first.cards.get(card.id)).status).toBe('ready');
    await first.close();
    const { payment } = await shop.cards.charge(card.tap(), {
      amountMsat: 21_000n,
      description: 'Té "verde"',
    });
    expect(payment).toMatchObject({
      kind: 'card',
      direction: 'in',
      amountMsat: 21_000n,
      description: 'Té "verde"',
    });
    const [part, ...more] = await paidByCard(network.home, card);
    expect([part.payment_hash, more]).toEqual([payment.paymentHash, []]);

    const again = await holder({ seed: first.seed });
    await again.sync();
    const cost = BigInt(part.amount_sent_msat);
    expect((await again.activity.page({ cardId: card.id })).payments).toMatchObject([
      {
        kind: 'card',
        direction: 'out',
        status: 'paid',
        description: 'Té "verde"',
        amountMsat: 21_000n,
        feeMsat: cost - 21_000n,
        payee: (await shopNode().rpc('getinfo')).alias,
      },
    ]);
    await until(
      'the fee limit to be given back',
      async () => (await again.cards.get(card.id)).spentMsat === cost,
    );
    expect(await again.cards.list()).toMatchObject([
      { status: 'ready', leftMsat: 1_000_000n - cost, offer: { label: 'Pocket money' } },
    ]);
  });

  it('is refused in words when used, over a limit or frozen, and leaves no invoice to be paid later', async () => {
    const [wallet, shop] = [await holder(), await openShop()];
    const card = await issueCard(wallet, { dailyLimitMsat: 50_000n, tapLimitMsat: 30_000n });
    const [older, tap] = [card.tap(), card.tap()];
    expect(await charge(shop, tap, 25_000n)).toBe('paid');
    expect([await charge(shop, tap, 1000n), await charge(shop, older, 1000n)]).toEqual([
      'TapUsed',
      'TapUsed',
    ]);
    expect(await charge(shop, card.tap(), 21_000n)).toBe('CardLimit');
    await wallet.cards.setLimits(card.id, { dailyLimitMsat: 500_000n });
    await wallet.sync();
    expect([await charge(shop, card.tap(), 26_000n), await charge(shop, card.tap(), 21_000n)]).toEqual([
      'CardLimit',
      'paid',
    ]);
    await wallet.offers.pause(card.id);
    await wallet.sync();
    expect(await charge(shop, card.tap(), 1000n)).toBe('CardFrozen');
    await wallet.offers.resume(card.id);
    await wallet.offers.revoke(card.id, { graceSeconds: 3600 });
    await wallet.sync();
    expect(await charge(shop, card.tap(), 1000n)).toBe('CardFrozen');
    expect([(await paidByCard(network.home, card)).length, await unpaidSales()]).toEqual([2, []]);
  });

  it("pays a till's sale once, whether the tap or the sale's code comes first", async () => {
    const [card, shop] = [await issueCard(await holder()), await openShop()];
    const sell = () => shop.till.sell({ amountMsat: 2000n, description: 'Tea' });
    const [byCard, byCode] = [await sell(), await sell()];
    const customer = await onlineWallet(network.home);
    const quoted = await customer.payments.prepare({ text: await shop.till.invoice(byCard.key) });
    expect(await charge(shop, card.tap(), 2000n, { saleId: byCard.saleId })).toBe('paid');
    expect((await shop.till.sale(byCard.key)).payment.amountMsat).toBe(2000n);
    await customer.payments.confirm(quoted.id, quoted.quote);
    expect((await customer.payments.outcome(quoted.id)).status).toBe('failed');
    expect(await charge(shop, card.tap(), 2000n, { saleId: byCard.saleId })).toBe('RequestRefused');

    expect((await payNow(customer, { text: await shop.till.invoice(byCode.key) })).status).toBe('paid');
    expect(await charge(shop, card.tap(), 2000n, { saleId: byCode.saleId })).toBe('RequestRefused');
    expect([(await paidByCard(network.home, card)).length, await unpaidSales()]).toEqual([1, []]);
  });

  it('gives a forged tap silence', async () => {
    const [wallet, shop] = [await holder(), await openShop()];
    const card = await issueCard(wallet);
    const query = tapToQuery(readTapped(card.tap()).tap);
    const forged = query.replace(/.$/, (digit) => (digit === '0' ? '1' : '0'));
    expect(await charge(shop, `${card.bolt12}?${forged}`, 1000n, { timeoutSeconds: 1 })).toBe('CardSilent');
    expect([await charge(shop, `${card.bolt12}?${query}`, 1000n), await unpaidSales()]).toEqual(['paid', []]);
  });

  it('pays one of ten shops that race on one tap', async () => {
    const card = await issueCard(await holder());
    const shops = await Promise.all(Array.from({ length: 10 }, () => openShop()));
    const tap = card.tap();
    const outcomes = await Promise.all(shops.map((shop) => charge(shop, tap, 2000n, { timeoutSeconds: 20 })));
    expect(outcomes.filter((outcome) => outcome === 'paid')).toHaveLength(1);
    // A node passes on four messages a second from a peer, so some refusals are lost.
    expect(outcomes.filter((outcome) => !['paid', 'TapUsed', 'CardSilent'].includes(outcome))).toEqual([]);
    expect([(await paidByCard(network.home, card)).length, await unpaidSales()]).toEqual([1, []]);
  });

  it("shares the wallet's own daily limit, both ways", async () => {
    const [wallet, shop] = [await holder(), await openShop()];
    const card = await issueCard(wallet);
    const pay = async (amount) => payNow(wallet, { text: (await nodeInvoice(network.hub, amount)).bolt11 });
    await wallet.settings.update({ dailyLimitMsat: 100_000n });
    await wallet.sync();
    expect(await charge(shop, card.tap(), 50_000n)).toBe('paid');
    expect([await codeOf(pay(50_000)), await codeOf(pay(30_000))]).toEqual(['SpendingLimit', 'paid']);
    expect(await charge(shop, card.tap(), 20_000n)).toBe('CardLimit');
  });

  it('can be paid too, as for a refund', async () => {
    const wallet = await holder();
    const card = await issueCard(wallet);
    await nodePays(network.payer, card.bolt12, { amount_msat: 7000 });
    await wallet.sync();
    expect((await wallet.offers.get(card.id)).received.amountMsat).toBe(7000n);
  });

  it('is replaced by another paying card, with the same limits and no chip yet', async () => {
    const wallet = await holder();
    const card = await issueCard(wallet, { tapLimitMsat: 9000n });
    const { id } = await wallet.offers.rotate(card.id);
    await wallet.sync();
    expect(await wallet.cards.get(id)).toMatchObject({
      status: 'unlinked',
      uid: undefined,
      tapLimitMsat: 9000n,
      offer: { payable: 'always' },
    });
  });

  it('stays receive-only when it was made without limits', async () => {
    const wallet = await holder();
    const { id } = await wallet.offers.createCard();
    expect([
      await codeOf(wallet.cards.setLimits(id, { dailyLimitMsat: 1n })),
      await wallet.cards.list(),
    ]).toEqual(['ReceiveOnlyCard', []]);
  });

  it('is brought back by seed and card, with a low limit, once its holder says so', async () => {
    const [lost, shop] = [await offlineWallet(), await openShop()];
    const made = await lost.cards.create({ dailyLimitMsat: 900_000_000n, via: network.home.id });
    const [chip, keys] = [new Ntag424(), await seedSigner(lost.seed, 'regtest').chipKeys(made.index)];
    await programChip(
      chip.transceive,
      await inspectChip(chip.transceive, keys, random),
      { keys, file: fileOfCard(made, 'regtest') },
      random,
    );
    const stolen = chip.tapRecord();
    const restored = await holder({ seed: lost.seed });
    expect(await restored.cards.link(chip.tapRecord())).toMatchObject({
      id: made.id,
      status: 'found',
      dailyLimitMsat: 20_000_000n,
    });
    await restored.offers.resume(made.id);
    await restored.sync();
    expect([await charge(shop, stolen, 1000n), await charge(shop, chip.tapRecord(), 1000n)]).toEqual([
      'TapUsed',
      'paid',
    ]);
  });

  it('hands its keys to the programmer app once, and pays under its name', async () => {
    const wallet = await holder();
    const { id, index, offer } = await wallet.cards.create({ dailyLimitMsat: 100_000n });
    const { url, appLink } = await wallet.cards.handToProgrammer(id, 'card@shop.test');
    const post = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '{"UID":"04996c6a926980"}',
    };
    const given = await (await fetch(new URL(appLink).searchParams.get('url'), post)).json();
    const keys = [0, 1, 2, 3, 4].map((n) => given[`k${n}`]);
    expect(keys).toEqual((await seedSigner(wallet.seed, 'regtest').chipKeys(index)).map(toHex));
    expect((await fetch(url)).status).toBe(404);
    const files = readdirSync(companion.directory, { recursive: true, withFileTypes: true }).filter((each) =>
      each.isFile(),
    );
    expect(
      files.filter(({ parentPath, name }) =>
        readFileSync(join(parentPath, name), 'latin1').includes(given.k0),
      ),
    ).toEqual([]);

    const tap = (counter) => {
      const made = makeTap(
        { k1: fromHex(given.k1), k2: fromHex(given.k2) },
        { uid: '04996c6a926980', counter },
        random(5),
      );
      return `${given.lnurlw_base}&p=${toHex(made.piccData)}&c=${toHex(made.cmac)}`;
    };
    await wallet.cards.link(tap(1));
    await wallet.sync();
    const dns = await startSignedDns({ 'card@shop.test': `bitcoin:?lno=${offer.bolt12}` });
    onTestFinished(() => dns.stop());
    expect(
      await charge(
        await openShop({ names: { resolver: dns.resolver, trustAnchors: dns.trustAnchors } }),
        tap(2),
        1000n,
      ),
    ).toBe('paid');
  });
});

describeOnEveryNode('LNURL-withdraw', (network) => {
  async function setUp(options = {}) {
    const service = await startWithdrawServer({
      pay: (invstring) => network.payer.rpc('xpay', { invstring }),
      ...options,
    });
    return [service, await onlineWallet(network.home, { names: { resolver: service.resolver } })];
  }

  it('charges a version 1 card with one request for its tap, and never repeats the tap in a refusal', async () => {
    const [service, shop] = await setUp();
    const tap = service.tap();
    expect((await shop.cards.charge(tap, { amountMsat: 21_000n, description: 'Tea' })).payment).toMatchObject(
      { kind: 'card', amountMsat: 21_000n, description: 'Tea' },
    );
    expect(service.requests.map((url) => url.split('?')[0])).toEqual(['/card', '/callback']);
    const refusal = await shop.cards.charge(tap, { amountMsat: 1000n }).catch((error) => error);
    expect([refusal.code, refusal.message]).toEqual([
      'CardServiceRefused',
      expect.stringMatching(/already used: \?p=…&c=…/),
    ]);
    expect(await codeOf(shop.cards.charge(service.tap(), { amountMsat: 50_001n }))).toBe('CardLimit');
  });

  it("pays a till's sale once with a version 1 card", async () => {
    const [service, shop] = await setUp();
    const { key, saleId, amountMsat, bolt12 } = await shop.till.sell({
      amountMsat: 2000n,
      description: 'Tea',
    });
    const charge = () => codeOf(shop.cards.charge(service.tap(), { amountMsat, saleId }));
    expect([await charge(), await charge()]).toEqual(['paid', 'RequestRefused']);
    expect((await shop.till.sale(key)).payment.amountMsat).toBe(2000n);
    await expect(nodePays(network.payer, bolt12)).rejects.toMatchObject({ code: 1004 });
  });

  it('asks for the PIN from its limit up', async () => {
    const [service, shop] = await setUp({ terms: { pinLimit: 10_000 }, pin: '0420' });
    const order = { amountMsat: 10_000n };
    const asked = await shop.cards.charge(service.tap(), order);
    expect([asked.status, await codeOf(shop.cards.chargeWithPin(asked.service, order, '1111'))]).toEqual([
      'needs-pin',
      'CardServiceRefused',
    ]);
    expect((await shop.cards.chargeWithPin(asked.service, order, '0420')).amountMsat).toBe(10_000n);
  });

  it('does not believe a service that says OK, which cannot pay once the sale is given up', async () => {
    const late = [];
    const [service, shop] = await setUp({ pay: (invstring) => late.push(invstring) });
    expect(await codeOf(shop.cards.charge(service.tap(), { amountMsat: 1000n, timeoutSeconds: 2 }))).toBe(
      'CardSilent',
    );
    await expect(network.payer.rpc('xpay', { invstring: late[0] })).rejects.toThrow(/doesn't know invoice/);
  });

  it('claims all of a voucher, or a part within its bounds', async () => {
    const [service, wallet] = await setUp();
    const claim = async (amountMsat) =>
      wallet.withdrawals.claim(await wallet.withdrawals.terms(`lightning:${service.voucher}`), {
        amountMsat,
      });
    expect(await claim()).toMatchObject({ kind: 'invoice', amountMsat: 50_000n, description: 'A voucher' });
    expect([(await claim(1000n)).amountMsat, await codeOf(claim(999n))]).toEqual([1000n, 'AmountOutOfRange']);
  });
});
