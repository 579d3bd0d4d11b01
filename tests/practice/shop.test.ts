import { describe, expect, it } from 'vitest';
import { decodeInvoice } from '../../src/core/bolt12/invoice.ts';
import { balanceOf, startForTest } from './plain-wallet.ts';

async function openShop() {
  const practice = await startForTest();
  const { shop } = await (await fetch(`${practice.url}practice/node`)).json();
  const ask = (kind, order = {}) =>
    practice.home.rpc('fetchinvoice', { offer: shop.find((item) => item.kind === kind).offer, ...order });
  return { ...practice, ask };
}

describe('the shop', () => {
  it.each([
    ['fixed', {}, 3_000_000],
    ['any', { amount_msat: 1234 }, 1234],
    ['quantity', { quantity: 3 }, 1_500_000],
    ['currency', {}, 7_500_000],
    ['recurring', { recurrence_counter: 0, recurrence_label: 'news' }, 1_000_000],
  ])('is paid for its %s offer', async (kind, order, price) => {
    const { home, payer, ask } = await openShop();
    const before = await balanceOf(home);
    const paid = await home.rpc('xpay', { invstring: (await ask(kind, order)).invoice });
    expect(await balanceOf(home)).toBe(before - paid.amount_sent_msat);
    expect((await payer.rpc('listinvoices')).invoices).toMatchObject([
      { status: 'paid', amount_received_msat: price, payment_preimage: paid.payment_preimage },
    ]);
  });

  it('refuses less than the price', async () => {
    const { ask } = await openShop();
    await expect(ask('fixed', { amount_msat: 1 })).rejects.toMatchObject({
      code: 1004,
      data: { error: 'Amount must be at least 3000000msat' },
    });
  });

  it('keeps a series in order, and to its pay windows', async () => {
    const { home, ask } = await openShop();
    const period = async (recurrence_counter) =>
      (await ask('recurring', { recurrence_counter, recurrence_label: 'news' })).invoice;
    const first = await period(0);
    expect(await period(0)).toBe(first);
    await expect(period(1)).rejects.toMatchObject({ data: { error: 'No paid previous invoice #0' } });
    await home.rpc('xpay', { invstring: first });
    const second = await period(1);
    expect(decodeInvoice(second).invoice_recurrence_basetime).toBe(decodeInvoice(first).invoice_created_at);
    await home.rpc('xpay', { invstring: second });
    await expect(period(2)).rejects.toMatchObject({ data: { error: expect.stringContaining('too early') } });
  });

  it('sells a single-use offer once, even to a payer who holds two invoices', async () => {
    const { home, payer } = await startForTest();
    const { bolt12: offer, offer_id } = await payer.rpc('offer', {
      amount: '5sat',
      description: 'One',
      single_use: true,
    });
    const [first, second] = [
      await home.rpc('fetchinvoice', { offer }),
      await home.rpc('fetchinvoice', { offer }),
    ];
    await home.rpc('xpay', { invstring: first.invoice });
    await expect(home.rpc('xpay', { invstring: second.invoice })).rejects.toMatchObject({ code: 203 });
    await expect(home.rpc('fetchinvoice', { offer })).rejects.toMatchObject({ code: 1004 });
    await expect(payer.rpc('enableoffer', { offer_id })).rejects.toMatchObject({ code: 1007 });
  });
});
