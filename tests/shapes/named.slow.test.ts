// The shapes that people's nodes really have, each beside the node's own commands as the control.
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { decodeBolt11 } from '../../src/core/bolt11/invoice.ts';
import { decodeInvoice } from '../../src/core/bolt12/invoice.ts';
import { toHex } from '../../src/core/wire/bytes.ts';
import { startShape } from '../regtest/shape.ts';
import { startPlugin, stopPlugin } from '../support/plugin.ts';
import { skipped } from '../support/skipped.ts';
import { offlineWallet, onlineWallet, testClock } from '../support/wallets.ts';
import { startWithdrawServer } from '../support/withdraw-server.ts';
import { beside, nodePaysOffer, offerOf, tenderPays, TRIALS } from './trials.ts';

const BOTH = { tender: 'paid', control: 'paid' };
const ONLY_TENDER = { tender: 'paid', control: expect.stringMatching(/^failed/) };
const PRIVATE = { announce: false };
const FREE = ['--fee-base=0', '--fee-per-satoshi=0'];

const SHAPE = {
  nodes: {
    a: {},
    b: {},
    /** Like LND up to 0.20, and cheaper than the others. */
    lnd: { relays: false, blinds: false, args: FREE },
    payer: {},
    behindLnd: { address: 'none' },
    noAddress: { address: 'none' },
    tor: { address: 'tor' },
    twoPrivate: { address: 'none' },
    mixed: {},
    many: { address: 'none' },
    fresh: {},
  },
  channels: [
    ['a', 'b'],
    ['a', 'lnd'],
    ['b', 'lnd'],
    ['payer', 'b'],
    ['payer', 'lnd'],
    ['behindLnd', 'lnd', PRIVATE],
    ['noAddress', 'a'],
    ['tor', 'a'],
    ['twoPrivate', 'a', PRIVATE],
    ['mixed', 'a', { inbound: 0 }],
    ['mixed', 'b', PRIVATE],
    ['many', 'a', { ...PRIVATE, inbound: 0 }],
    ['many', 'mixed', { ...PRIVATE, inbound: 0 }],
    ['many', 'lnd', PRIVATE],
  ],
};

/** Opened later, so that these are the younger ones. */
const YOUNGER = [
  ['twoPrivate', 'b', PRIVATE],
  ['many', 'b', { ...PRIVATE, sats: 1_000_000, inbound: 310_000 }],
  ['many', 'payer', { ...PRIVATE, sats: 1_000_000, inbound: 310_000 }],
];

describe("A home node's shape, on real nodes", () => {
  if (!process.env.LIGHTNINGD) return skipped('LIGHTNINGD is not set');
  let [shape, nodes] = [];
  beforeAll(async () => {
    ({ nodes } = shape = await startShape(SHAPE));
    await shape.open(YOUNGER);
  }, 600_000);
  afterEach(() => shape.takeOffline());
  afterAll(() => shape?.stop());

  const watchfulWallet = (home) => onlineWallet(home, { clock: testClock({ 25_000: 300 }) });
  const codesOf = async (wallet) => (await wallet.doctor()).findings.map(({ code }) => code);
  const isConnected = async (node, { id }) =>
    (await node.rpc('listpeers', { id })).peers.some((peer) => peer.connected);

  async function expectAll(wallet, home, other, msat = 100_000) {
    for (const [name, trial] of Object.entries(TRIALS))
      expect({ name, ...(await trial(shape, { wallet, home, other, msat })) }).toEqual({ name, ...BOTH });
  }

  it.for(['noAddress', 'tor'])(
    'public and %s: offers start at a peer, for a payer behind a hub that relays nothing',
    async (name) => {
      const [home, wallet] = [nodes[name], await onlineWallet(nodes[name])];
      expect(await wallet.offers.default()).toMatchObject({
        starts: [nodes.a.id, home.id],
        limit: undefined,
      });
      const trial = await TRIALS['is paid on an offer'](shape, {
        wallet,
        home,
        other: nodes.behindLnd,
        msat: 100_000,
      });
      // The node itself counts an onion address as one that payers can dial.
      expect(trial).toEqual(name === 'tor' ? ONLY_TENDER : BOTH);
      await expectAll(wallet, home, nodes.payer);
      expect(await wallet.doctor()).toMatchObject({
        canBePaid: true,
        trips: [{ outcome: 'answered' }, { outcome: 'answered' }],
      });
    },
  );

  it('a card on a home without an address fits, says who cannot pay it, and has a longer form that they can', async () => {
    const wallet = await onlineWallet(nodes.noAddress);
    const card = await wallet.offers.createCard();
    expect(card).toMatchObject({ start: 'home', limit: 'no-address', betterWayIn: true });
    await shape.forget();
    expect(await nodePaysOffer(nodes.payer, card.bolt12, 1000)).toBe('paid');
    expect(await nodePaysOffer(nodes.behindLnd, card.bolt12, 1000)).toMatch(/could not route or connect/);
    const { longerForm, bolt12 } = await wallet.offers.lengthen(card.id);
    expect(bolt12).toBe(card.bolt12);
    expect(await nodePaysOffer(nodes.behindLnd, longerForm, 1000)).toBe('paid');
    await expect.poll(async () => (await wallet.offers.get(card.id)).received.count).toBe(2);
  });

  it('two private channels, and the older peer offline: an offer from before is paid, and new ones start at the other', async () => {
    const { twoPrivate: home, a, b, payer } = nodes;
    const wallet = await watchfulWallet(home);
    const before = await wallet.offers.default();
    expect(before.starts).toEqual([a.id, b.id]);
    const sale = await wallet.sales.create({ price: { msat: 2000n } });
    expect(await nodePaysOffer(payer, sale.bolt12)).toBe('paid');
    await shape.takeOffline(a);
    await expect.poll(async () => (await wallet.offers.create({ description: 'new' })).starts[0]).toBe(b.id);
    expect(await wallet.offers.default()).toMatchObject({ bolt12: before.bolt12, problem: undefined });
    const shopper = await onlineWallet(payer);
    expect(await tenderPays(shopper, before.bolt12, 1000)).toBe('paid');
    expect(await codesOf(wallet)).toEqual(expect.arrayContaining(['answered', 'one-path-silent']));
    await expectAll(await onlineWallet(home), home, payer);
    await shape.takeOffline(a, b);
    await expect
      .poll(() => wallet.offers.default())
      .toMatchObject({ problem: 'peers-offline', payable: 'never' });
  });

  it('from no channel to a private one, a public one, and none again: the default offer changes only by consent', async () => {
    const { fresh: home, payer } = nodes;
    const wallet = await watchfulWallet(home);
    const [first, card] = [await wallet.offers.default(), await wallet.offers.createCard()];
    expect(first).toMatchObject({ problem: 'no-channel', payable: 'never' });

    await shape.open([['fresh', 'b', PRIVATE]]);
    await shape.announce();
    await expect
      .poll(() => wallet.offers.get(card.id))
      .toMatchObject({ problem: 'unreachable', betterWayIn: true });
    expect(await wallet.offers.default()).toMatchObject({ id: first.id, payable: 'never' });
    expect(await nodePaysOffer(payer, card.bolt12, 1000)).toMatch(/^failed/);
    expect(await nodePaysOffer(payer, (await wallet.offers.lengthen(card.id)).longerForm, 1000)).toBe('paid');
    const second = await wallet.offers.renewDefault();
    expect(second).toMatchObject({ starts: [nodes.b.id], payable: 'while-open' });

    await shape.open([['fresh', 'a']]);
    await wallet.sync();
    expect((await wallet.status()).home.isPublic).toBe(false);
    await expectAll(wallet, home, payer);

    await shape.announce();
    await expect
      .poll(() => wallet.offers.default())
      .toMatchObject({ bolt12: second.bolt12, betterWayIn: true });
    expect((await wallet.offers.renewDefault()).bolt12).toBe(first.bolt12);
    for (const { bolt12 } of [first, second, card])
      expect(await nodePaysOffer(payer, bolt12, 1000)).toBe('paid');

    await shape.close(home, nodes.a);
    await expect
      .poll(() => wallet.offers.default())
      .toMatchObject({ id: first.id, problem: 'unreachable', payable: 'never' });
    expect(await wallet.doctor()).toMatchObject({ canBePaid: false, betterWayIn: true });
  }, 300_000);

  it('no peer that relays: its offers are shown as unpayable, as they are, and it still pays', async () => {
    const { behindLnd: home, payer } = nodes;
    const wallet = await onlineWallet(home);
    expect(await wallet.offers.default()).toMatchObject({
      problem: 'unreachable',
      payable: 'never',
      betterWayIn: false,
    });
    const trial = { wallet, home, other: payer, msat: 100_000 };
    const failed = expect.stringMatching(/^failed/);
    expect(await TRIALS['is paid on an offer'](shape, trial)).toEqual({ tender: failed, control: failed });
    expect(await TRIALS['is paid on an invoice'](shape, trial)).toEqual(BOTH);
    expect(await TRIALS['pays an offer'](shape, trial)).toEqual(BOTH);
  });

  it('a cheapest route that relays nothing: the message goes round it, and nobody is dialled', async () => {
    const { noAddress: home, payer: issuer } = nodes;
    const query = {
      source: home.id,
      destination: issuer.id,
      amount_msat: 1000,
      layers: [],
      maxfee_msat: 1000,
      final_cltv: 0,
    };
    expect(JSON.stringify(await home.rpc('getroutes', query))).toContain(nodes.lnd.id);
    const wallet = await onlineWallet(home);
    const tender = async () => [
      await tenderPays(wallet, await offerOf(issuer), 1000),
      await isConnected(home, issuer),
    ];
    const control = async () => [
      await nodePaysOffer(home, await offerOf(issuer), 1000),
      await isConnected(home, issuer),
    ];
    expect(await beside(shape, tender, control)).toEqual({
      tender: ['paid', false],
      control: ['paid', false],
    });
  });

  it('room on a private channel and an empty public one', async () => {
    const { mixed: home, b } = nodes;
    const wallet = await onlineWallet(home);
    const trial = { wallet, home, other: nodes.payer, msat: 100_000 };
    expect(await TRIALS['is paid on an offer'](shape, trial)).toEqual(ONLY_TENDER);
    expect(await TRIALS['is paid on an invoice'](shape, trial)).toEqual(ONLY_TENDER);
    const { routes } = decodeBolt11((await wallet.invoices.create({ amountMsat: 100_000n })).bolt11);
    expect(routes.map(([hint]) => toHex(hint.pubkey))).toEqual([b.id]);
  });

  it("the same room takes a voucher's payment", async () => {
    await shape.forget();
    const service = await startWithdrawServer({
      pay: (invstring) => nodes.payer.rpc('xpay', { invstring, retry_for: 10 }),
    });
    const { withdrawals } = await onlineWallet(nodes.mixed, { names: { resolver: service.resolver } });
    const terms = await withdrawals.terms(service.voucher);
    expect((await withdrawals.claim(terms, { timeoutSeconds: 15 })).amountMsat).toBe(50_000n);
  });

  it('no single channel that fits: those with room and route blinding are named, and the figure shown can be paid', async () => {
    const { many: home, b, payer, twoPrivate: stranger } = nodes;
    const wallet = await onlineWallet(home);
    await wallet.sync();
    const { receivableMsat } = await wallet.balance();
    expect(receivableMsat).toBe(600_000_000n);
    // The control goes first here, since a payment of all the room cannot be made twice.
    expect(await nodePaysOffer(stranger, await offerOf(home), receivableMsat)).toMatch(/^failed/);
    const { bolt12 } = await wallet.offers.default();
    const { invoice } = await stranger.rpc('fetchinvoice', { offer: bolt12, amount_msat: receivableMsat });
    const named = decodeInvoice(invoice).invoice_paths.map((path) => toHex(path.first_node_id));
    expect(named.filter((id) => id !== home.id).sort()).toEqual([b.id, payer.id].sort());
    await shape.forget();
    expect((await stranger.rpc('xpay', { invstring: invoice })).successful_parts).toBeGreaterThan(1);
    await expect
      .poll(() => wallet.offers.default())
      .toMatchObject({ problem: 'no-usable-peer', payable: 'never' });
  });

  it('an offer with two paths is found again from the seed alone, and answered by a wallet that never saw it', async () => {
    const { twoPrivate: home } = nodes;
    const maker = await onlineWallet(home);
    await maker.sync();
    await maker.nodes.goOnline();
    const { bolt12, id } = await maker.offers.create({ description: 'two ways in' });
    await maker.close();
    const restored = await offlineWallet({ seed: maker.seed });
    expect((await restored.offers.recover(bolt12, { via: home.id })).id).toBe(id);
    await (await onlineWallet(home, { seed: maker.seed })).sync();
    expect(await nodePaysOffer(nodes.payer, bolt12, 1000)).toBe('paid');
  });

  it('the plugin answers an offer with two paths by either of them', async () => {
    const { twoPrivate: home, a, payer } = nodes;
    await startPlugin(home);
    onTestFinished(() => stopPlugin(home));
    const wallet = await onlineWallet(home);
    await wallet.offers.delegate();
    const { bolt12, payable } = await wallet.offers.default();
    await wallet.close();
    expect([payable, await nodePaysOffer(payer, bolt12, 1000)]).toEqual(['always', 'paid']);
    await shape.takeOffline(a);
    expect(await tenderPays(await onlineWallet(payer), bolt12, 1000)).toBe('paid');
  });

  it('LDK, which dials and never routes, pays and is paid by homes that it cannot dial', async () => {
    const { a, b: hub, payer, noAddress, tor, twoPrivate } = nodes;
    const { startLdk } = await import('../regtest/ldk-node.ts');
    const ldk = await startLdk(
      { hub, payer, home: noAddress, mine: shape.mine },
      { dialable: [a], paymentWait: 10_000 },
    );
    onTestFinished(() => ldk.stop());
    await shape.announce();
    for (const home of [noAddress, tor, twoPrivate]) {
      const wallet = await onlineWallet(home);
      await wallet.sync();
      const paymentHash = await ldk.payOffer((await wallet.offers.default()).bolt12, { amountMsat: 5000 });
      expect((await home.rpc('listinvoices', { payment_hash: paymentHash })).invoices[0].status).toBe('paid');
      const trial = await beside(
        shape,
        () => tenderPays(wallet, ldk.offer(), 5000),
        () => nodePaysOffer(home, ldk.offer(), 5000),
      );
      expect(trial.tender).toBe('paid');
    }
    const wallet = await onlineWallet(noAddress);
    const card = await wallet.offers.lengthen((await wallet.offers.createCard()).id);
    await expect(ldk.payOffer(card.bolt12, { amountMsat: 5000 })).rejects.toThrow(/payment failed/);
    await expect(ldk.payOffer(card.longerForm, { amountMsat: 5000 })).resolves.toHaveLength(64);
  }, 300_000);
});
