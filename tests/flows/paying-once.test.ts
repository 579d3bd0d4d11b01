// Limits and "once" hold for the wallet, not for one device.
import { expect, it } from 'vitest';
import { invoiceLabel } from '../../src/core/answer/memo.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { skipBefore } from '../support/node-version.ts';
import { nodeInvoice, nodePays, onlineWallet, payNow, takeEvent } from '../support/wallets.ts';

const RECURRING = { every: 1, unit: 'days', payWindow: { secondsBefore: 30 * 86_400, secondsAfter: 86_400 } };

describeOnEveryNode('Across devices', (network) => {
  const bill = async (msat) => ({
    text: (await nodeInvoice(network.payer, msat)).bolt11,
    feeLimitMsat: 1000n,
  });
  const confirm = (wallet, { id, quote }) => wallet.payments.confirm(id, quote);

  /** Closes a wallet, and restores it from its seed. */
  async function replaced(wallet) {
    await wallet.sync();
    await wallet.close();
    const restored = await onlineWallet(network.home, { seed: wallet.seed });
    await restored.sync();
    return restored;
  }

  async function club() {
    const wallet = await onlineWallet(network.home);
    const { id, bolt12: text } = await wallet.offers.create({
      price: { msat: 9000n },
      description: 'club',
      recurrence: RECURRING,
    });
    return { text, timesPaid: async () => (await wallet.sync(), await wallet.offers.get(id)).received.count };
  }

  it('the daily limit, and what was spent under it, come back with the seed', async () => {
    const first = await onlineWallet(network.home);
    await first.settings.update({ dailyLimitMsat: 15_000n });
    await payNow(first, await bill(10_000));
    const second = await replaced(first);
    await expect(payNow(second, await bill(10_000))).rejects.toMatchObject({ code: 'SpendingLimit' });
    expect((await payNow(second, await bill(3900))).status).toBe('paid');
  });

  it('two devices that confirm at once do not both fit under the limit', async () => {
    const first = await onlineWallet(network.home);
    await first.settings.update({ dailyLimitMsat: 15_000n });
    await first.sync();
    const devices = [first, await onlineWallet(network.home, { seed: first.seed })];
    const quoted = await Promise.all(
      devices.map(async ({ payments }) => payments.prepare(await bill(10_000))),
    );
    const outcomes = await Promise.all(
      devices.map((wallet, i) => confirm(wallet, quoted[i]).catch((error) => error)),
    );
    expect(outcomes.map(({ status, code }) => status ?? code).toSorted()).toEqual(['SpendingLimit', 'paid']);
  });

  it('keysends on their way count towards the limit', async () => {
    const wallet = await onlineWallet(network.home);
    await wallet.settings.update({ dailyLimitMsat: 1_500_000n });
    const order = { text: network.payer.id, amountMsat: 1_000_000n };
    const quoted = await Promise.all([1, 2, 3, 4].map(() => wallet.payments.prepare(order)));
    const outcomes = await Promise.allSettled(quoted.map((intent) => confirm(wallet, intent)));
    expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
  });

  it('a payment is refunded once', async () => {
    const [shop, customer] = [await onlineWallet(network.home), await onlineWallet(network.home)];
    await nodePays(network.payer, (await shop.offers.default()).bolt12, { amount_msat: 4000 });
    const paymentId = (await takeEvent(shop)).payment.id;
    await customer.refunds.claim((await shop.refunds.publish({ paymentId })).bolt12);
    await expect.poll(() => shop.refunds.list()).toMatchObject([{ status: 'paid' }]);
    await expect((await replaced(shop)).refunds.publish({ paymentId })).rejects.toMatchObject({
      code: 'PaymentRefused',
      details: { earlier: 'paid' },
    });
  });

  it('a recurring offer that is scanned again names its subscription, and starts another only when told to', async (test) => {
    await skipBefore('25.12', network.home, test);
    const [{ text, timesPaid }, first] = [await club(), await onlineWallet(network.home)];
    const subscriptionId = (await payNow(first, { text })).quote.series.id;
    await expect(payNow(first, { text })).rejects.toMatchObject({
      code: 'NotDue',
      details: { subscriptionId },
    });
    const second = await replaced(first);
    expect(await second.payments.review(text)).toMatchObject({ subscriptionId });
    await expect(payNow(second, { text })).rejects.toMatchObject({ details: { subscriptionId } });
    expect(await timesPaid()).toBe(1);
    await payNow(second, { text, anotherSubscription: true });
    expect(await second.subscriptions.list()).toHaveLength(2);
  });

  it('a subscription that was cancelled can be begun again', async (test) => {
    await skipBefore('25.12', network.home, test);
    const [{ text, timesPaid }, wallet] = [await club(), await onlineWallet(network.home)];
    await wallet.subscriptions.cancel((await payNow(wallet, { text })).quote.series.id);
    await payNow(wallet, { text });
    expect(await timesPaid()).toBe(2);
  });

  it("a caller's own id pays once", async () => {
    const { bolt12: text, offer_id } = await network.payer.rpc('offer', {
      amount: '5sat',
      description: 'order 7',
    });
    const pay = async (wallet) => confirm(wallet, await wallet.payments.prepare({ text }, { id: 'order 7' }));
    const first = await onlineWallet(network.home);
    await pay(first);
    await expect(pay(await replaced(first))).rejects.toMatchObject({ details: { earlier: 'paid' } });
    const { invoices } = await network.payer.rpc('listinvoices', { offer_id });
    expect(invoices.filter(({ status }) => status === 'paid')).toHaveLength(1);
  });
});

describeOnEveryNode('An offer', (network) => {
  const TEA = { price: { msat: 3000n }, description: 'tea' };

  it('for a single use is paid once, also when it is rotated with a grace period', async () => {
    const wallet = await onlineWallet(network.home);
    const old = await wallet.offers.create({ ...TEA, singleUse: true });
    const successor = await wallet.offers.rotate(old.id, { graceSeconds: 3600 });
    const { invoice: held } = await network.payer.rpc('fetchinvoice', { offer: successor.bolt12 });
    await nodePays(network.payer, old.bolt12);
    await expect(network.payer.rpc('xpay', { invstring: held, retry_for: 2 })).rejects.toThrow(/xpay/);
    await expect(nodePays(network.payer, successor.bolt12)).rejects.toThrow(/fetchinvoice/);
    await expect.poll(() => wallet.offers.get(successor.id)).toMatchObject({ ended: 'spent' });
  });

  it('for a single use stays spent when the release took its payment, under the label of that time', async () => {
    const wallet = await onlineWallet(network.home);
    const { id, bolt12 } = await wallet.offers.create({
      price: { msat: 3000n },
      description: 'Once',
      singleUse: true,
    });
    const tag = Buffer.from((await wallet.backup.export()).subarray(5, 13)).toString('hex');
    const { bolt11 } = await nodeInvoice(network.home, 3000, { label: invoiceLabel(tag, 'answer', id) });
    await network.payer.rpc('xpay', { invstring: bolt11 });
    await expect(nodePays(network.payer, bolt12)).rejects.toMatchObject({ code: 1004 });
    const { invoices } = await network.home.rpc('listinvoices');
    expect(invoices.filter(({ label }) => label.includes(tag)).map(({ status }) => status)).toEqual(['paid']);
  });

  it('that is revoked takes its unpaid invoices with it', async () => {
    const wallet = await onlineWallet(network.home);
    const [revoked, kept] = [
      await wallet.offers.create(TEA),
      await wallet.offers.create({ ...TEA, description: 'coffee' }),
    ];
    const fetch = async ({ bolt12 }) => (await network.payer.rpc('fetchinvoice', { offer: bolt12 })).invoice;
    const held = [await fetch(revoked), await fetch(kept)];
    await wallet.offers.revoke(revoked.id);
    await wallet.sync();
    await network.payer.rpc('xpay', { invstring: held[1] });
    await expect(network.payer.rpc('xpay', { invstring: held[0], retry_for: 2 })).rejects.toThrow(/xpay/);
  });

  it('is told from one with the same terms by its label', async () => {
    const wallet = await onlineWallet(network.home);
    const till = (label) => wallet.offers.create({ ...TEA, label });
    const [one, two] = [await till('Till 1'), await till('Till 2')];
    await wallet.offers.revoke(two.id);
    await nodePays(network.payer, one.bolt12);
    expect((await takeEvent(wallet)).payment.offerId).toBe(one.id);
    expect(await till('Till 1')).toMatchObject({ id: one.id, bolt12: one.bolt12, label: 'Till 1' });
    await wallet.offers.rename(one.id, 'Bar');
    expect([(await till('Bar')).id === one.id, (await till('Till 1')).id === one.id]).toEqual([true, false]);
  });

  it('that the node holds keeps its label when the same terms come with another', async () => {
    const { offers } = await onlineWallet(network.home);
    const { id } = await offers.createOnNode({ ...TEA, label: 'Till 1' });
    await expect(offers.createOnNode({ ...TEA, label: 'Till 2' })).rejects.toMatchObject({
      code: 'InvalidTerms',
    });
    expect(await offers.createOnNode({ ...TEA, label: 'Till 1' })).toMatchObject({ id, label: 'Till 1' });
  });
});
