import { expect, it } from 'vitest';
import { describeOnEveryNode } from '../support/every-node.ts';
import { SILENCE, strangerAt } from '../support/stranger.ts';
import { nodePays, offlineWallet, onlineWallet, SOME_NODE } from '../support/wallets.ts';

const PRICE = { price: { msat: 7000n } };

describeOnEveryNode('A sale with no companion', (network) => {
  it('is paid once while the wallet is open, apart from another at the same price, and stays out of the book', async () => {
    const wallet = await onlineWallet(network.home);
    const [sale, other] = [await wallet.sales.create(PRICE), await wallet.sales.create(PRICE)];
    expect(sale.payable).toBe('while-open');
    const stranger = strangerAt(network.home);
    expect(await stranger.probe(sale.bolt12, { offer_amount: 1n })).toBe(SILENCE);
    await nodePays(network.payer, sale.bolt12);
    await expect.poll(() => wallet.sales.payment(sale.id)).toMatchObject({ amountMsat: 7000n });
    expect((await stranger.ask(sale.bolt12)).error).toBe('This sale has been paid.');
    expect((await stranger.ask(other.bolt12)).invoice_amount).toBe(7000n);
    expect([await wallet.sales.payment(other.id), (await wallet.offers.list()).offers]).toEqual([
      undefined,
      [],
    ]);
  });

  it('gets no invoice that outlives it', async () => {
    const wallet = await onlineWallet(network.home);
    const { bolt12 } = await wallet.sales.create({ ...PRICE, expirySeconds: 300 });
    const stranger = strangerAt(network.home);
    expect((await stranger.ask(bolt12)).invoice_relative_expiry).toBeLessThanOrEqual(300);
    wallet.clock.jump(301_000);
    expect((await stranger.ask(bolt12)).error).toBe('This sale has expired.');
  });
});

it('refuses a sale with no price, no life or no node', async () => {
  const wallet = await offlineWallet();
  for (const wrong of [
    {},
    { price: { msat: 0n } },
    { ...PRICE, expirySeconds: 0 },
    { ...PRICE, expirySeconds: 0.5 },
  ])
    await expect(wallet.sales.create({ ...wrong, via: SOME_NODE })).rejects.toMatchObject({
      code: 'InvalidTerms',
    });
  await expect(wallet.sales.create(PRICE)).rejects.toMatchObject({ code: 'NoNode' });
});
