import { expect, it } from 'vitest';
import { describeOnEveryNode } from '../support/every-node.ts';
import { nodePays, onlineWallet } from '../support/wallets.ts';

const sell = (wallet, amountMsat) => wallet.till.sell({ amountMsat, description: 'Sale' });
const paid = async (wallet, { key }) => (await wallet.till.sale(key)).payment?.amountMsat;

describeOnEveryNode('the till', (network) => {
  it('tells two customers of one price apart, takes each form once, and totals only its own sales', async () => {
    const { home, payer } = network;
    const wallet = await onlineWallet(home);
    const mine = await wallet.offers.default();
    const [first, second, older] = [
      await sell(wallet, 21_000n),
      await sell(wallet, 21_000n),
      await sell(wallet, 5000n),
    ];
    await nodePays(payer, second.bolt12);
    await expect.poll(() => paid(wallet, second)).toBe(21_000n);
    expect(await paid(wallet, first)).toBeUndefined();
    await expect(nodePays(payer, second.bolt12, { timeout: 5 })).rejects.toThrow(/./);

    const bolt11 = await wallet.till.invoice(older.key);
    expect(await wallet.till.invoice(older.key)).toBe(bolt11);
    await payer.rpc('xpay', { invstring: bolt11 });
    await nodePays(payer, mine.bolt12, { amount_msat: 900_000 });
    await wallet.sync();
    expect(await paid(wallet, older)).toBe(5000n);
    const day = await wallet.till.day(Date.now() - 3_600_000);
    expect([day.totalMsat, day.payments.map(({ amountMsat }) => amountMsat)]).toEqual([
      26_000n,
      [5000n, 21_000n],
    ]);
    expect(await wallet.till.day(Date.now() + 60_000)).toEqual({ totalMsat: 0n, payments: [] });
    expect((await wallet.offers.list()).offers).toHaveLength(1);
  });

  const fetched = async ({ bolt12 }) => (await network.payer.rpc('fetchinvoice', { offer: bolt12 })).invoice;
  const pay = (invstring) => network.payer.rpc('xpay', { invstring, retry_for: 2 });

  it('takes one payment for a sale, from a customer who holds it in both forms', async () => {
    const wallet = await onlineWallet(network.home);
    const [byInvoice, byOffer] = [await sell(wallet, 3000n), await sell(wallet, 4000n)];

    const replaced = await fetched(byInvoice);
    await pay(await wallet.till.invoice(byInvoice.key));
    await expect(pay(replaced)).rejects.toThrow(/./);
    await expect(fetched(byInvoice)).rejects.toMatchObject({ code: 1004 });

    const older = await wallet.till.invoice(byOffer.key);
    await pay(await fetched(byOffer));
    await expect(pay(older)).rejects.toThrow(/./);
    await expect(wallet.till.invoice(byOffer.key)).rejects.toThrow('This sale has been paid.');

    await wallet.sync();
    expect((await wallet.activity.page({})).payments.slice(0, 2)).toMatchObject([
      { kind: 'offer', offerId: byOffer.saleId, amountMsat: 4000n },
      { kind: 'invoice', offerId: byInvoice.saleId, amountMsat: 3000n },
    ]);
  });

  it('gives a new invoice once a request has taken its place, and one to two who ask at once', async () => {
    const wallet = await onlineWallet(network.home);
    const sale = await sell(wallet, 3000n);
    const [first, twin] = await Promise.all([wallet.till.invoice(sale.key), wallet.till.invoice(sale.key)]);
    expect(twin).toBe(first);
    await fetched(sale);
    await pay(await wallet.till.invoice(sale.key));
    await expect.poll(() => paid(wallet, sale)).toBe(3000n);
  });

  it('forgets a sale after two days', async () => {
    const wallet = await onlineWallet(network.home);
    const sale = await sell(wallet, 3000n);
    wallet.clock.jump(49 * 3_600_000);
    await sell(wallet, 3000n);
    await expect(wallet.till.sale(sale.key)).rejects.toMatchObject({ code: 'NotFound' });
  });
});
