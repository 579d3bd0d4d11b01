import { expect, it } from 'vitest';
import { describeOnEveryNode } from '../support/every-node.ts';
import { nodePays, onlineWallet } from '../support/wallets.ts';

const sell = (wallet, amountMsat) => wallet.till.sell({ amountMsat, description: 'Sale' });
const paid = async (wallet, { key }) =>
  (await wallet.till.sale(key)).payments.map(({ amountMsat }) => amountMsat);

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
    await expect.poll(() => paid(wallet, second)).toEqual([21_000n]);
    expect(await paid(wallet, first)).toEqual([]);
    await expect(nodePays(payer, second.bolt12, { timeout: 5 })).rejects.toThrow(/./);

    const bolt11 = await wallet.till.invoice(older.key);
    expect(await wallet.till.invoice(older.key)).toBe(bolt11);
    await payer.rpc('xpay', { invstring: bolt11 });
    await nodePays(payer, mine.bolt12, { amount_msat: 900_000 });
    await wallet.sync();
    expect(await paid(wallet, older)).toEqual([5000n]);
    const day = await wallet.till.day(Date.now() - 3_600_000);
    expect([day.totalMsat, day.payments.map(({ amountMsat }) => amountMsat)]).toEqual([
      26_000n,
      [5000n, 21_000n],
    ]);
    expect(await wallet.till.day(Date.now() + 60_000)).toEqual({ totalMsat: 0n, payments: [] });
    expect((await wallet.offers.list()).offers).toHaveLength(1);
  });

  it("counts a card's payment once, and only one that can be the sale's", async () => {
    const wallet = await onlineWallet(network.home);
    const [sale, dearer] = [await sell(wallet, 3000n), await sell(wallet, 4000n)];
    const { bolt11, paymentHash } = await wallet.invoices.create({ amountMsat: 3000n });
    const cardPaid = ({ key }) => wallet.till.cardPaid(key, paymentHash);
    await expect(cardPaid(sale)).rejects.toMatchObject({ code: 'NotFound' });
    await network.payer.rpc('xpay', { invstring: bolt11 });
    await wallet.sync();
    await expect(cardPaid(dearer)).rejects.toMatchObject({ code: 'NotFound' });
    await Promise.all([cardPaid(sale), cardPaid(sale)]);
    expect(await paid(wallet, sale)).toEqual([3000n]);

    wallet.clock.jump(49 * 3_600_000);
    await expect(cardPaid(await sell(wallet, 3000n))).rejects.toMatchObject({ code: 'NotFound' });
    await expect(wallet.till.sale(sale.key)).rejects.toMatchObject({ code: 'NotFound' });
  });
});
