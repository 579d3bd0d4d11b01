import { expect, it, onTestFinished } from 'vitest';
import { decodeInvoice } from '../../src/core/bolt12/invoice.ts';
import { decodePayerProof } from '../../src/core/bolt12/payer-proof.ts';
import { sha256 } from '../../src/core/crypto/hashes.ts';
import { fromHex, toHex } from '../../src/core/wire/bytes.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { startLnurlServer } from '../support/lnurl-server.ts';
import { startSignedDns } from '../support/signed-dns.ts';
import {
  connectTo,
  nodeInvoice,
  offlineWallet,
  onlineWallet,
  payNow,
  takeEvent,
} from '../support/wallets.ts';

describeOnEveryNode('Paying', (network) => {
  let offers = 0;
  const nodeOffer = async (terms) =>
    (await network.payer.rpc('offer', { description: `item ${offers++}`, ...terms })).bolt12;
  const received = async (payment_hash) =>
    (await network.payer.rpc('listinvoices', { payment_hash })).invoices[0];
  const partsSent = async (payment_hash) =>
    (await network.home.rpc('listsendpays', { payment_hash })).payments;

  it('pays an offer with a quantity, a tip and a note, and records it once', async () => {
    const wallet = await onlineWallet(network.home);
    const text = await nodeOffer({ amount: '1000000msat', issuer: 'shop.example', quantity_max: 5 });
    expect(await wallet.payments.review(text)).toMatchObject({
      kind: 'offer',
      terms: { price: { msat: 1_000_000n }, quantityMax: 5n },
    });
    const { id, quote } = await wallet.payments.prepare({
      text,
      quantity: 3n,
      tipMsat: 500n,
      note: 'gracias',
    });
    expect(quote).toMatchObject({
      amountMsat: 3_000_500n,
      feeLimitMsat: 16_000n,
      payee: 'shop.example',
      changes: [],
    });
    expect(await partsSent(quote.paymentHash)).toEqual([]);

    const { receipt } = await wallet.payments.confirm(id, quote);
    expect(toHex(sha256(fromHex(receipt.preimage)))).toBe(quote.paymentHash);
    expect(await received(quote.paymentHash)).toMatchObject({ status: 'paid', invreq_payer_note: 'gracias' });
    expect(await takeEvent(wallet)).toMatchObject({
      type: 'payment_sent',
      payment: { amountMsat: 3_000_500n, feeMsat: receipt.feeMsat },
    });
    await wallet.sync();
    expect((await wallet.activity.page({ search: 'gracias' })).payments).toMatchObject([
      { direction: 'out', status: 'paid' },
    ]);
  });

  it('pays BOLT 11 invoices, with an amount or with that of a URI', async () => {
    const wallet = await onlineWallet(network.home);
    const [fixed, open] = [await nodeInvoice(network.payer, 12_345), await nodeInvoice(network.payer, 'any')];
    await expect(wallet.payments.prepare({ text: fixed.bolt11, amountMsat: 12n })).rejects.toMatchObject({
      code: 'InvalidAmount',
    });
    expect(
      (await payNow(wallet, { text: `LIGHTNING:${fixed.bolt11.toUpperCase()}` })).receipt.amountMsat,
    ).toBe(12_345n);
    await expect(wallet.payments.prepare({ text: open.bolt11 })).rejects.toMatchObject({
      code: 'MissingAmount',
    });
    await payNow(wallet, { text: `bitcoin:?amount=0.0000002&lightning=${open.bolt11}` });
    expect((await received(open.payment_hash)).amount_received_msat).toBe(20_000);
  });

  it("shows that an invoice is not for its URI's amount", async () => {
    const wallet = await onlineWallet(network.home);
    const { bolt11 } = await nodeInvoice(network.payer, 50_000);
    const { quote } = await wallet.payments.prepare({
      text: `bitcoin:?amount=0.0000001&lightning=${bolt11}`,
    });
    expect(quote.changes).toEqual([{ field: 'amount', expectedMsat: 10_000n, askedMsat: 50_000n }]);
  });

  it("shows a price in a currency beside the node's rate", async () => {
    const wallet = await onlineWallet(network.home);
    const { msat } = await network.home.rpc('currencyconvert', { amount: 1.5, currency: 'USD' });
    const paid = await payNow(wallet, { text: await nodeOffer({ amount: '1.50USD' }) });
    expect(paid.quote.conversion).toEqual({
      currency: 'USD',
      units: 150n,
      decimals: 2,
      atNodeRateMsat: BigInt(msat),
      deviationPercent: 0,
    });
    expect(paid.receipt.amountMsat).toBe(BigInt(msat));
  });

  it('pays once for a double tap, and gives one invoice to one intent', async () => {
    const wallet = await onlineWallet(network.home);
    const order = { text: await nodeOffer({ amount: '7000msat' }) };
    const [first, second] = await Promise.all(
      [1, 2].map(() => wallet.payments.prepare(order, { id: 'rent' })),
    );
    expect(second).toEqual(first);
    const taps = await Promise.all([1, 2, 3].map(() => wallet.payments.confirm('rent', first.quote)));
    expect(await wallet.payments.prepare(order, { id: 'rent' })).toEqual(taps[0]);
    expect(await wallet.payments.confirm('rent', first.quote)).toEqual(taps[0]);
    expect(await partsSent(first.quote.paymentHash)).toHaveLength(1);
  });

  it('gives the first result for an invoice that is already paid, on any device and after its expiry', async () => {
    const wallet = await onlineWallet(network.home);
    const { bolt11: text, payment_hash } = await nodeInvoice(network.payer, 8000);
    const [one, other] = [await wallet.payments.prepare({ text }), await wallet.payments.prepare({ text })];
    const { receipt } = await wallet.payments.confirm(one.id, one.quote);
    const first = {
      status: 'paid',
      earlier: true,
      receipt: { preimage: receipt.preimage, feeMsat: receipt.feeMsat },
    };
    expect(await wallet.payments.confirm(other.id, other.quote)).toMatchObject(first);
    const another = await onlineWallet(network.home);
    another.clock.jump(30 * 86_400_000);
    expect(await another.payments.prepare({ text })).toMatchObject(first);
    expect(await partsSent(payment_hash)).toHaveLength(1);
  });

  it('takes an invoice that the node paid after the quote for a success', async () => {
    const wallet = await onlineWallet(network.home);
    const { bolt11, payment_hash } = await nodeInvoice(network.payer, 8000);
    const { id, quote } = await wallet.payments.prepare({ text: bolt11 });
    const { payment_preimage } = await network.home.rpc('xpay', { invstring: bolt11 });
    expect((await wallet.payments.confirm(id, quote)).receipt.preimage).toBe(payment_preimage);
    expect(await partsSent(payment_hash)).toHaveLength(1);
  });

  it('never pays an amount that was not shown, an expired quote, or a draft', async () => {
    const first = await offlineWallet();
    const { bolt11: text, payment_hash } = await nodeInvoice(network.payer, 9000, { expiry: 600 });
    const draft = await first.payments.saveDraft({ text });
    const wallet = await connectTo(first, network.home);
    await wallet.sync();
    const shown = { amountMsat: 9000n, feeLimitMsat: 5000n };
    await expect(wallet.payments.confirm(draft.id, shown)).rejects.toMatchObject({ code: 'NotConfirmed' });
    await wallet.payments.prepare(draft.order, { id: draft.id });
    await expect(wallet.payments.confirm(draft.id, { ...shown, amountMsat: 900n })).rejects.toMatchObject({
      code: 'NotConfirmed',
    });
    wallet.clock.jump(700_000);
    await expect(wallet.payments.confirm(draft.id, shown)).rejects.toMatchObject({ code: 'Expired' });
    expect(await partsSent(payment_hash)).toEqual([]);
  });

  it('keeps to the fee limit, says what the node tried, and can try the same invoice again', async () => {
    const wallet = await onlineWallet(network.home);
    const { bolt11, payment_hash } = await nodeInvoice(network.payer, 5_000_000);
    const { id, quote } = await wallet.payments.prepare({ text: bolt11, feeLimitMsat: 1n, retrySeconds: 5 });
    const failed = await wallet.payments.confirm(id, quote);
    expect(failed).toMatchObject({
      status: 'failed',
      failure: { code: 'PaymentFailed', message: expect.stringContaining('no money moved') },
    });
    expect(failed.attempts).not.toEqual([]);
    expect((await takeEvent(wallet)).type).toBe('payment_failed');
    expect((await received(payment_hash)).status).toBe('unpaid');
    expect((await wallet.payments.confirm(id, { ...quote, feeLimitMsat: 1000n })).receipt.feeMsat).toBe(51n);
    expect((await wallet.activity.page({ search: payment_hash })).payments).toMatchObject([
      { status: 'paid' },
    ]);
  });

  it("previews the route with each hop's fee and delay", async () => {
    const wallet = await onlineWallet(network.home);
    for (const text of [
      (await nodeInvoice(network.payer, 5_000_000)).bolt11,
      await nodeOffer({ amount: '5000000msat' }),
    ]) {
      const route = await wallet.payments.route((await wallet.payments.prepare({ text })).id);
      expect(route.hops).toMatchObject([
        { nodeId: network.hub.id, feeMsat: 51n, delay: 6 },
        { nodeId: network.payer.id, feeMsat: 0n },
      ]);
      expect(route.feeMsat).toBe(51n);
    }
  });

  it('keeps to the limits for one payment and for a day, also for two at once', async () => {
    const wallet = await onlineWallet(network.home);
    await wallet.settings.update({ paymentLimitMsat: 50_000n, dailyLimitMsat: 60_000n });
    const attempt = async (amount) =>
      payNow(wallet, { text: (await nodeInvoice(network.payer, amount)).bolt11 }).catch((error) => error);
    expect((await attempt(46_000)).code).toBe('SpendingLimit');
    const outcomes = await Promise.all([attempt(40_000), attempt(40_000)]);
    expect(outcomes.map(({ status, code }) => status ?? code).sort()).toEqual(['SpendingLimit', 'paid']);
  });

  it('pays nothing when a `before_pay` hook throws', async () => {
    const wallet = await onlineWallet(network.home);
    wallet.hooks.before_pay.register({ name: 'broken', run: () => Promise.reject(new Error('no')) });
    const { bolt11, payment_hash } = await nodeInvoice(network.payer, 1000);
    await expect(payNow(wallet, { text: bolt11 })).rejects.toMatchObject({ code: 'PaymentRefused' });
    expect(await partsSent(payment_hash)).toEqual([]);
  });

  it('sends a keysend with a message, and shows one that it gets', async () => {
    const wallet = await onlineWallet(network.home);
    const { receipt } = await payNow(wallet, {
      text: network.payer.id,
      amountMsat: 11_000n,
      note: 'hola ☕',
    });
    expect(await received(receipt.paymentHash)).toMatchObject({
      amount_received_msat: 11_000,
      description: 'keysend: hola ☕',
    });
    await takeEvent(wallet);
    const extratlvs = { 34349334: Buffer.from('adiós').toString('hex') };
    const keysend = { destination: network.home.id, amount_msat: 2000, extratlvs };
    const method = (await wallet.node.methods()).includes('xkeysend') ? 'xkeysend' : 'keysend';
    await network.payer.rpc(method, keysend);
    expect((await takeEvent(wallet)).payment).toMatchObject({
      kind: 'keysend',
      note: 'adiós',
      amountMsat: 2000n,
    });
    await wallet.sync();
    expect((await wallet.activity.page({ search: receipt.paymentHash })).payments).toMatchObject([
      { amountMsat: 11_000n, note: 'hola ☕' },
    ]);
  });

  it('pays another wallet on the same node', async () => {
    const [wallet, friend] = [await onlineWallet(network.home), await onlineWallet(network.home)];
    const paid = await payNow(wallet, { text: (await friend.offers.createCard()).bolt12, amountMsat: 3000n });
    expect((await takeEvent(friend)).payment.preimage).toBe(paid.receipt.preimage);
  });

  it('proves a payment with the chosen fields, also after a restore', async () => {
    const first = await onlineWallet(network.home);
    const paid = await payNow(first, {
      text: await nodeOffer({ amount: '6000msat', issuer: 'shop.example' }),
      note: 'a secret',
    });
    await first.close();
    const wallet = await onlineWallet(network.home, { seed: first.seed });
    await wallet.sync();
    const id = `out-${paid.receipt.paymentHash}`;
    const choice = { disclose: ['invoice_amount'], note: 'for the auditor' };
    const proof = decodePayerProof(await wallet.activity.proof(id, choice));
    expect(proof).toMatchObject({
      invoice_amount: 6000n,
      proof_note: 'for the auditor',
      invreq_payer_id: decodeInvoice(paid.quote.invoice).invreq_payer_id,
    });
    expect([proof.offer_issuer, proof.invreq_payer_note]).toEqual([undefined, undefined]);
    const receipt = await wallet.activity.receipt(id, choice);
    expect(receipt).toMatch(/^Paid: 6 sats\n.*Proof: lnp1/s);
    expect(receipt).not.toContain('shop.example');
  });

  it('pays a BIP 353 name, and never falls back from a proof that fails', async () => {
    const offer = await nodeOffer({ amount: '3000msat' });
    const [dns, otherRoot] = [
      await startSignedDns({
        'till@shop.test': `bitcoin:?lno=${offer}`,
        'till+tips@shop.test': `bitcoin:?lno=${offer}`,
      }),
      await startSignedDns(),
    ];
    onTestFinished(() => Promise.all([dns.stop(), otherRoot.stop()]));
    const wallet = await onlineWallet(network.home, { names: { trustAnchors: dns.trustAnchors } });
    await expect(wallet.payments.review('till@shop.test')).rejects.toMatchObject({ code: 'NoResolver' });
    await wallet.settings.update({ resolverUrl: dns.resolver });
    const { quote } = await payNow(wallet, { text: '₿till@shop.test' });
    expect(quote.payee).toBe('till@shop.test');
    expect(decodeInvoice(quote.invoice).invreq_bip_353_name).toEqual({ name: 'till', domain: 'shop.test' });
    expect((await payNow(wallet, { text: 'till+tips@shop.test' })).status).toBe('paid');
    const misled = await offlineWallet({
      names: { resolver: dns.resolver, trustAnchors: otherRoot.trustAnchors },
    });
    await expect(misled.payments.review('till@shop.test')).rejects.toMatchObject({
      name: 'NameError',
      code: expect.stringMatching(/Proof/),
    });
  });

  it('pays a lightning address and an LNURL', async () => {
    const invoice = async ({ amountMsat, metadata }) =>
      (await nodeInvoice(network.payer, amountMsat, { description: metadata, deschashonly: true })).bolt11;
    const [server, dns] = [await startLnurlServer({ invoice }), await startSignedDns()];
    onTestFinished(() => Promise.all([server.stop(), dns.stop()]));
    const wallet = await onlineWallet(network.home, {
      names: { resolver: dns.resolver, trustAnchors: dns.trustAnchors },
    });
    for (const text of [server.address, server.lnurl]) {
      expect((await wallet.payments.review(text)).kind).toBe('lnurl');
      const { receipt } = await payNow(wallet, { text, amountMsat: 14_000n });
      expect((await received(receipt.paymentHash)).amount_received_msat).toBe(14_000);
    }
  });
});
