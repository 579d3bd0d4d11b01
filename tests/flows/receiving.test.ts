import { expect, it } from 'vitest';
import { encodeInvoice } from '../../src/core/bolt12/invoice.ts';
import { decodeOffer, encodeOffer } from '../../src/core/bolt12/offer.ts';
import { toHex } from '../../src/core/wire/bytes.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { SILENCE, strangerAt } from '../support/stranger.ts';
import {
  connectTo,
  nodeInvoice,
  nodePays,
  offlineWallet,
  onlineWallet,
  random,
  takeEvent,
} from '../support/wallets.ts';

const AMOUNT = { invreq_amount: 5000n };
const COFFEE = { price: { msat: 21_000n }, description: 'café ☕ "two" \\ \n cups' };

describeOnEveryNode('Getting paid', (network) => {
  it('is paid on the default offer, one with an amount, and a compact one', async () => {
    const wallet = await onlineWallet(network.home);
    const cases = [
      [await wallet.offers.default(), { amount_msat: 1000 }, 1000n],
      [await wallet.offers.create(COFFEE), {}, 21_000n],
      [await wallet.offers.createCard(), { amount_msat: 3000 }, 3000n],
    ];
    for (const [offer, request, amountMsat] of cases) {
      const paid = await nodePays(network.payer, offer.bolt12, { ...request, payer_note: 'für dich & =you' });
      expect(await takeEvent(wallet)).toMatchObject({
        type: 'payment_received',
        payment: { amountMsat, offerId: offer.id, note: 'für dich & =you', preimage: paid.payment_preimage },
      });
      expect((await wallet.offers.get(offer.id)).received).toEqual({ count: 1, amountMsat });
    }
    const { payments } = await wallet.activity.page({ offerId: cases[1][0].id });
    expect(payments.map(({ description }) => description)).toEqual([COFFEE.description]);
  });

  it('lists payments of the same second in the order in which they came', async () => {
    const wallet = await onlineWallet(network.home);
    const amounts = [1001n, 1002n, 1003n, 1004n, 1005n, 1006n];
    for (const amountMsat of amounts)
      await network.payer.rpc('xpay', { invstring: (await wallet.invoices.create({ amountMsat })).bolt11 });
    await wallet.sync();
    const { payments } = await wallet.activity.page({ limit: amounts.length });
    expect(payments.map(({ amountMsat }) => amountMsat)).toEqual(amounts.toReversed());
  });

  it('follows a payment with the balance', async () => {
    const wallet = await onlineWallet(network.home);
    await wallet.sync();
    const before = (await wallet.balance()).totalMsat;
    await nodePays(network.payer, (await wallet.offers.default()).bolt12, { amount_msat: 7000 });
    await expect.poll(async () => (await wallet.balance()).totalMsat - before).toBeGreaterThanOrEqual(7000n);
  });

  it('answers an offer made on a device that it never heard from, and enters it in the book', async () => {
    const elsewhere = await offlineWallet();
    const made = await elsewhere.offers.create({
      ...COFFEE,
      issuer: 'shop',
      pathId: toHex(random(32)),
      via: network.home.id,
    });
    const wallet = await onlineWallet(network.home, { seed: elsewhere.seed });
    await nodePays(network.payer, made.bolt12);
    expect((await takeEvent(wallet)).payment.offerId).toBe(made.id);
    expect((await wallet.offers.get(made.id)).bolt12).toBe(made.bolt12);
  });

  it('reports a payment that came while it was closed, once, and again only until acknowledged', async () => {
    const first = await onlineWallet(network.home);
    const { invoice } = await network.payer.rpc('fetchinvoice', {
      offer: (await first.offers.default()).bolt12,
      amount_msat: 4000,
    });
    await first.close();
    await network.payer.rpc('xpay', { invstring: invoice });
    const second = await onlineWallet(network.home, { ...first });
    const event = await second.nextEvent();
    expect(event.payment.amountMsat).toBe(4000n);
    await second.close();
    const third = await onlineWallet(network.home, { ...first });
    expect(await takeEvent(third)).toEqual(event);
    await third.sync();
    expect(await third.peekEvent()).toBeUndefined();
  });

  it('gives the same request the same invoice, and another request another', async () => {
    const { bolt12 } = await (await onlineWallet(network.home)).offers.default();
    const stranger = strangerAt(network.home);
    const request = { ...AMOUNT, invreq_metadata: random(16) };
    const first = await stranger.ask(bolt12, request);
    expect(encodeInvoice(await stranger.ask(bolt12, request))).toBe(encodeInvoice(first));
    expect((await stranger.ask(bolt12, AMOUNT)).invoice_payment_hash).not.toEqual(first.invoice_payment_hash);
  });

  it("repeats a request's unknown odd fields in its invoice", async () => {
    const { bolt12 } = await (await onlineWallet(network.home)).offers.default();
    const unknown = [{ type: 2_000_000_001n, value: Uint8Array.of(1, 2) }];
    expect((await strangerAt(network.home).ask(bolt12, { ...AMOUNT, unknown })).unknown).toEqual(unknown);
  });

  it.for([
    ['in the book', (wallet) => wallet],
    ['known only from the seed', async (wallet) => offlineWallet({ seed: wallet.seed })],
  ])('gives no reply to a request that alters an offer %s', async ([, maker]) => {
    const wallet = await onlineWallet(network.home);
    const terms = { ...COFFEE, expiresAt: 4_000_000_000, via: network.home.id };
    const { bolt12 } = await (await maker(wallet)).offers.create(terms);
    const stranger = strangerAt(network.home);
    const alterations = [{ offer_amount: 1n }, { offer_absolute_expiry: undefined }, { offer_issuer: 'me' }];
    expect(await Promise.all(alterations.map((change) => stranger.probe(bolt12, change)))).toEqual([
      SILENCE,
      SILENCE,
      SILENCE,
    ]);
    expect((await stranger.ask(bolt12)).invoice_amount).toBe(21_000n);
  });

  it('gives no reply to a request that adds a field to a compact offer', async () => {
    const { bolt12 } = await (await onlineWallet(network.home)).offers.createCard();
    const stranger = strangerAt(network.home);
    const additions = [
      { offer_description: 'a car' },
      { offer_description: '', offer_amount: 1n },
      { unknown: [{ type: 33n, value: random(1) }] },
    ];
    expect(
      await Promise.all(additions.map((change) => stranger.probe(bolt12, { ...AMOUNT, ...change }))),
    ).toEqual([SILENCE, SILENCE, SILENCE]);
    expect((await stranger.ask(bolt12, AMOUNT)).invoice_amount).toBe(5000n);
  });

  it("gives no reply to a request that came by another offer's path", async () => {
    const wallet = await onlineWallet(network.home);
    const [known, unknown] = [
      await wallet.offers.default(),
      await (
        await offlineWallet({ seed: wallet.seed })
      ).offers.create({ description: 'b', via: network.home.id }),
    ];
    const suspect = await wallet.offers.create({ description: 'a' });
    const stranger = strangerAt(network.home);
    // With the path's own last hop, so that only the key can give the difference away.
    const probes = [known, unknown].map(({ bolt12 }) =>
      stranger.probe(suspect.bolt12, AMOUNT, decodeOffer(bolt12).offer_paths[0]),
    );
    expect(await Promise.all(probes)).toEqual([SILENCE, SILENCE]);
  });

  it("accepts empty recipient's data on a compact offer's path alone", async () => {
    const wallet = await onlineWallet(network.home);
    const { bolt12 } = await wallet.offers.default();
    const [path] = decodeOffer(bolt12).offer_paths;
    const emptied = {
      ...path,
      path: path.path.with(-1, { ...path.path.at(-1), encrypted_recipient_data: new Uint8Array(0) }),
    };
    const stranger = strangerAt(network.home);
    const altered = encodeOffer({ ...decodeOffer(bolt12), offer_paths: [emptied] });
    expect(
      await Promise.all([stranger.probe(bolt12, AMOUNT, emptied), stranger.probe(altered, AMOUNT)]),
    ).toEqual([SILENCE, SILENCE]);
  });

  it('gives no reply for a card whose key it does not hold, or to a forged signature', async () => {
    const wallet = await onlineWallet(network.home);
    const card = await (
      await offlineWallet({ seed: wallet.seed })
    ).offers.createCard({ via: network.home.id });
    const stranger = strangerAt(network.home);
    const forged = stranger.probe((await wallet.offers.default()).bolt12, {
      ...AMOUNT,
      signature: random(64),
    });
    expect(await Promise.all([stranger.probe(card.bolt12, AMOUNT), forged])).toEqual([SILENCE, SILENCE]);
  });

  it('writes nothing, here or on the node, for a flood of requests for offers that are not its own', async () => {
    const wallet = await onlineWallet(network.home);
    const { bolt12 } = await wallet.offers.default();
    await wallet.sync();
    const stranger = strangerAt(network.home);
    const invoicesBefore = (await network.home.rpc('listinvoices')).invoices.length;
    const written = [];
    const { commit } = wallet.store;
    wallet.store.commit = (expected, writes) => (written.push(...writes), commit(expected, writes));
    const flood = Array.from({ length: 50 }, (_, i) =>
      stranger.probe(bolt12, { ...AMOUNT, offer_description: `not yours ${i}` }),
    );
    expect(new Set(await Promise.all(flood))).toEqual(new Set([SILENCE]));
    // The balance is refreshed meanwhile, whatever strangers do.
    expect(written.filter(({ key }) => !/^(balance|sweep)\//.test(key))).toEqual([]);
    expect((await network.home.rpc('listinvoices')).invoices).toHaveLength(invoicesBefore);
  });

  it("limits the rate for each offer, leaving another offer's share alone, and overall", async () => {
    const requestRates = {
      eachOffer: { burst: 2, perSecond: 0.001 },
      overall: { burst: 3, perSecond: 0.001 },
    };
    const wallet = await onlineWallet(network.home, { requestRates });
    const [busy, quiet] = [(await wallet.offers.default()).bolt12, (await wallet.offers.createCard()).bolt12];
    const stranger = strangerAt(network.home);
    const answers = [
      await stranger.ask(busy, AMOUNT),
      await stranger.ask(busy, AMOUNT),
      await stranger.probe(busy, AMOUNT),
    ];
    answers.push(await stranger.ask(quiet, AMOUNT), await stranger.probe(quiet, AMOUNT));
    expect(answers.map((answer) => answer.invoice_amount ?? answer)).toEqual([
      5000n,
      5000n,
      SILENCE,
      5000n,
      SILENCE,
    ]);
  });

  it('lets a hook refuse with its reason, and takes a hook that throws for a refusal', async () => {
    const wallet = await onlineWallet(network.home);
    wallet.hooks.invoice_request.register({
      name: 'picky',
      after: ['revocation'],
      run({ request }) {
        if (request.invreq_payer_note === 'throw') throw new Error('broken');
        return request.invreq_amount < 5000n ? { action: 'refuse', reason: 'Too little.' } : undefined;
      },
    });
    const [{ bolt12 }, stranger] = [await wallet.offers.default(), strangerAt(network.home)];
    expect(await stranger.ask(bolt12, { invreq_amount: 1n })).toEqual({ error: 'Too little.' });
    expect(await stranger.probe(bolt12, { ...AMOUNT, invreq_payer_note: 'throw' })).toBe(SILENCE);
    expect((await stranger.ask(bolt12, AMOUNT)).invoice_amount).toBe(5000n);
  });

  it('tells a payer nothing about why its signer refused', async () => {
    const wrapSigner = (signer) => ({
      ...signer,
      signInvoice: () => Promise.reject(new Error('device 12345 is locked')),
    });
    const { bolt12 } = await (await onlineWallet(network.home, { wrapSigner })).offers.default();
    expect(await strangerAt(network.home).ask(bolt12, AMOUNT)).toEqual({
      error: 'The recipient could not make an invoice. Try again later.',
    });
  });

  it('is paid on a plain invoice, and on either half of a unified code', async () => {
    const wallet = await onlineWallet(network.home);
    const plain = await wallet.invoices.create({ amountMsat: 6000n, description: 'plain' });
    await network.payer.rpc('xpay', { invstring: plain.bolt11 });
    expect((await takeEvent(wallet)).payment).toMatchObject({
      kind: 'invoice',
      amountMsat: 6000n,
      description: 'plain',
    });
    const { searchParams } = new URL(
      (await wallet.invoices.unifiedCode({ amountMsat: 8000n, description: 'both' })).uri,
    );
    await network.payer.rpc('xpay', { invstring: searchParams.get('lightning') });
    await nodePays(network.payer, searchParams.get('lno'));
    const payments = [(await takeEvent(wallet)).payment, (await takeEvent(wallet)).payment];
    expect(payments.map(({ kind, amountMsat }) => [kind, amountMsat])).toEqual([
      ['invoice', 8000n],
      ['offer', 8000n],
    ]);
  });

  it("lists the node's earlier payments as history, without announcing them", async () => {
    const { bolt11, payment_hash } = await nodeInvoice(network.home, 9000);
    await network.payer.rpc('xpay', { invstring: bolt11 });
    const wallet = await connectTo(await offlineWallet(), network.home);
    await wallet.sync();
    expect((await wallet.activity.get(`in-${payment_hash}`)).amountMsat).toBe(9000n);
    expect(await wallet.peekEvent()).toBeUndefined();
  });
});
