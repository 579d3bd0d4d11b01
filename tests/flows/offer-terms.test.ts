import { expect, it } from 'vitest';
import { decodeInvoice, encodeInvoice } from '../../src/core/bolt12/invoice.ts';
import { chainHash } from '../../src/core/wire/networks.ts';
import { skipBefore } from '../support/node-version.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { SILENCE, strangerAt } from '../support/stranger.ts';
import { nodePays, onlineWallet, random, takeEvent } from '../support/wallets.ts';

const DAY = 86_400;
const PRICED = { price: { msat: 10_000n }, description: 'a thing' };
const now = () => Math.floor(Date.now() / 1000);
const refusal = (erroneous_field, text) => ({
  ...(erroneous_field && { erroneous_field }),
  error: expect.stringMatching(text),
});

describeOnEveryNode("An offer's terms", (network) => {
  async function offering(terms) {
    const wallet = await onlineWallet(network.home);
    const { bolt12, id } = await wallet.offers.create(terms);
    const stranger = strangerAt(network.home);
    const invreq_metadata = random(16);
    return {
      ...{ wallet, bolt12, id, stranger },
      ask: (changes) => stranger.ask(bolt12, changes),
      askPeriod: (counter, changes) =>
        stranger.ask(bolt12, { invreq_metadata, invreq_recurrence_counter: counter, ...changes }),
      cancel: (counter) =>
        stranger.probe(bolt12, {
          invreq_metadata,
          invreq_recurrence_counter: counter,
          invreq_recurrence_cancel: true,
        }),
    };
  }
  const pay = (invoice) => network.payer.rpc('xpay', { invstring: encodeInvoice(invoice), retry_for: 5 });

  it('take any amount, but not none, zero, or one on another chain', async () => {
    const { ask } = await offering({ description: 'tips' });
    expect(await ask({})).toEqual(refusal(82n, /invreq_amount is missing/));
    expect(await ask({ invreq_amount: 0n })).toEqual(refusal(82n, /zero/));
    expect(await ask({ invreq_amount: 2n ** 64n - 1n })).toEqual(refusal(82n, /all bitcoin/));
    expect(await ask({ invreq_amount: 1n, invreq_chain: chainHash('signet') })).toEqual(
      refusal(80n, /another network/),
    );
  });

  it('take the price or more, and never less', async () => {
    const { wallet, bolt12, ask } = await offering({ ...PRICED, issuer: 'shop.example' });
    expect(await ask({ invreq_amount: 9999n })).toEqual(refusal(82n, /at least 10000/));
    const { invoice } = await nodePays(network.payer, bolt12, { amount_msat: 12_000 });
    expect(decodeInvoice(invoice)).toMatchObject({ invoice_amount: 12_000n, offer_issuer: 'shop.example' });
    expect((await takeEvent(wallet)).payment.amountMsat).toBe(12_000n);
  });

  it('multiply the price by a quantity within the limit', async () => {
    const { wallet, bolt12, ask } = await offering({ ...PRICED, quantityMax: 3n });
    for (const invreq_quantity of [undefined, 0n, 4n])
      expect(await ask({ invreq_quantity })).toEqual(refusal(86n, /quantity/));
    expect(await ask({ invreq_quantity: 3n, invreq_amount: 10_000n })).toEqual(
      refusal(82n, /at least 30000/),
    );
    await nodePays(network.payer, bolt12, { quantity: 3 });
    expect((await takeEvent(wallet)).payment).toMatchObject({ amountMsat: 30_000n, quantity: 3n });
  });

  it('refuse a quantity or a period where the offer has none', async () => {
    const { ask } = await offering(PRICED);
    expect(await ask({ invreq_quantity: 1n })).toEqual(refusal(86n, /not allowed/));
    expect(await ask({ invreq_recurrence_counter: 0 })).toEqual(refusal(2_000_000_092n, /not allowed/));
  });

  it("convert a price at the node's rate, and refuse without one", async () => {
    const { wallet, bolt12 } = await offering({
      price: { currency: 'USD', units: 250n },
      description: 'priced',
    });
    const { msat } = await network.home.rpc('currencyconvert', { amount: 2.5, currency: 'USD' });
    await nodePays(network.payer, bolt12);
    expect((await takeEvent(wallet)).payment.amountMsat).toBe(BigInt(msat));
    const unrated = await offering({ price: { currency: 'MNT', units: 100n }, description: 'priced' });
    expect(await unrated.ask({})).toEqual(refusal(6n, /no rate for MNT/));
    expect(await unrated.ask({ invreq_amount: 1n })).toEqual(refusal(6n, /no rate for MNT/));
  });

  it('hold until the expiry, and not after', async () => {
    const { wallet, bolt12, id, ask } = await offering({ ...PRICED, expiresAt: now() + 3600 });
    await nodePays(network.payer, bolt12);
    wallet.clock.jump(3700_000);
    expect(await ask({})).toEqual(refusal(14n, /expired/));
    expect(await wallet.offers.get(id)).toMatchObject({ ended: 'expired', payable: 'never' });
  });

  it('let a single-use offer be paid once, even by two who each hold an invoice', async () => {
    const { wallet, id, ask } = await offering({ ...PRICED, singleUse: true });
    const [earlier, later] = [await ask({}), await ask({})];
    expect(earlier.invoice_payment_hash).not.toEqual(later.invoice_payment_hash);
    await pay(later);
    await expect(pay(earlier)).rejects.toThrow(/xpay/);
    expect(await ask({})).toEqual(refusal(undefined, /single use/));
    await expect.poll(() => wallet.offers.get(id)).toMatchObject({ ended: 'spent', received: { count: 1 } });
  });

  it('keep a single-use offer spent after the node has deleted its invoice', async () => {
    const { wallet, ask } = await offering({ ...PRICED, singleUse: true });
    await pay(await ask({}));
    const { paymentHash } = (await takeEvent(wallet)).payment;
    const [{ label }] = (await network.home.rpc('listinvoices', { payment_hash: paymentHash })).invoices;
    await network.home.rpc('delinvoice', { label, status: 'paid' });
    expect(await ask({})).toEqual(refusal(undefined, /single use/));
  });

  it("let a node's own `fetchinvoice` pay a series", async (test) => {
    await skipBefore('25.12', network.home, test);
    const { wallet, bolt12 } = await offering({ ...PRICED, recurrence: { every: 1, unit: 'months' } });
    for (const counter of [0, 1]) {
      const { invoice } = await network.payer.rpc('fetchinvoice', {
        offer: bolt12,
        recurrence_counter: counter,
        recurrence_label: 'club',
      });
      await network.payer.rpc('xpay', { invstring: invoice, label: 'club' });
      expect((await takeEvent(wallet)).payment).toMatchObject({ period: counter, amountMsat: 10_000n });
    }
  });

  it('take periods in order, each once, no earlier than its window, up to the limit', async (test) => {
    await skipBefore('25.12', network.home, test);
    const { wallet, ask, askPeriod } = await offering({
      ...PRICED,
      recurrence: { every: 1, unit: 'days', limit: 2 },
    });
    expect(await ask({})).toEqual(refusal(2_000_000_092n, /missing/));
    expect(await askPeriod(1)).toEqual(refusal(2_000_000_092n, /previous period/));
    const first = await askPeriod(0);
    expect(await askPeriod(1)).toEqual(refusal(2_000_000_092n, /previous period/));
    await pay(first);
    expect(await askPeriod(0)).toEqual(refusal(undefined, /already been paid/));
    const second = await askPeriod(1);
    expect(second.invoice_recurrence_basetime).toBe(first.invoice_created_at);
    await pay(second);
    expect(await askPeriod(2)).toEqual(refusal(2_000_000_092n, /too early/));
    wallet.clock.jump((DAY + 60) * 1000);
    await pay(await askPeriod(2));
    expect(await askPeriod(3)).toEqual(refusal(2_000_000_092n, /ends with period 2/));
  });

  it('count periods from a base time, within the pay window', async (test) => {
    await skipBefore('25.12', network.home, test);
    const base = now() - 5 * DAY - 100;
    const recurrence = {
      every: 1,
      unit: 'days',
      base,
      payWindow: { secondsBefore: DAY, secondsAfter: 3600 },
    };
    const { askPeriod } = await offering({ ...PRICED, recurrence });
    expect(await askPeriod(0)).toEqual(refusal(2_000_000_093n, /missing/));
    expect(await askPeriod(0, { invreq_recurrence_start: 4 })).toEqual(refusal(2_000_000_092n, /too late/));
    expect(await askPeriod(0, { invreq_recurrence_start: 7 })).toEqual(refusal(2_000_000_092n, /too early/));
    const invoice = await askPeriod(0, { invreq_recurrence_start: 5 });
    expect(invoice.invoice_recurrence_basetime).toBe(BigInt(base));
    expect(invoice.invoice_relative_expiry).toBeLessThanOrEqual(3500);
    await pay(invoice);
    expect(await askPeriod(1, { invreq_recurrence_start: 4 })).toEqual(
      refusal(2_000_000_093n, /another period/),
    );
    expect((await askPeriod(1, { invreq_recurrence_start: 5 })).invoice_amount).toBe(10_000n);
  });

  it('charge for what is left of a period, where the amount is proportional', async (test) => {
    await skipBefore('25.12', network.home, test);
    const recurrence = { every: 100, unit: 'days', base: now() - 75 * DAY + 600, proportional: true };
    const { wallet, askPeriod } = await offering({ ...PRICED, recurrence });
    expect(await askPeriod(0, { invreq_recurrence_start: 0, invreq_amount: 2499n })).toEqual(
      refusal(82n, /at least 2500/),
    );
    await pay(await askPeriod(0, { invreq_recurrence_start: 0 }));
    expect((await takeEvent(wallet)).payment.amountMsat).toBe(2500n);
    expect((await askPeriod(1, { invreq_recurrence_start: 0 })).invoice_amount).toBe(10_000n);
  });

  it('end a series that its payer cancels, without a reply', async (test) => {
    await skipBefore('25.12', network.home, test);
    const { askPeriod, cancel } = await offering({ ...PRICED, recurrence: { every: 1, unit: 'days' } });
    await pay(await askPeriod(0));
    expect(await cancel(1)).toBe(SILENCE);
    await expect.poll(() => askPeriod(1)).toEqual(refusal(undefined, /cancelled/));
  });

  it('let an optional recurrence be paid once, by a payer that knows nothing of it', async () => {
    const { wallet, ask } = await offering({
      ...PRICED,
      recurrence: { every: 1, unit: 'days', optional: true },
    });
    await pay(await ask({}));
    expect((await takeEvent(wallet)).payment.period).toBeUndefined();
  });
});
