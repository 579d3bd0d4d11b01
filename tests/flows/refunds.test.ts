import { expect, it } from 'vitest';
import { decodeInvoiceRequest } from '../../src/core/bolt12/invoice-request.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { nodePays, onlineWallet, takeEvent } from '../support/wallets.ts';

const BRIEFLY = { timeoutSeconds: 2 };

describeOnEveryNode('Refunds', (network) => {
  const wallets = (count) => Promise.all(Array.from({ length: count }, () => onlineWallet(network.home)));

  it('are paid out once, to the first of two who claim at the same time', async () => {
    const [shop, ...claimants] = await wallets(3);
    const { bolt12 } = await shop.refunds.publish({ amountMsat: 7000n, description: 'sorry' });
    expect(await claimants[0].payments.review(bolt12)).toMatchObject({
      kind: 'claim',
      terms: { price: { msat: 7000n } },
    });
    const claims = await Promise.all(
      claimants.map((wallet) => wallet.refunds.claim(bolt12).catch((error) => error)),
    );
    expect(claims.map(({ code, amountMsat }) => String(code ?? amountMsat)).sort()).toEqual([
      '7000',
      'IssuerRefused',
    ]);
    await expect.poll(() => shop.refunds.list()).toMatchObject([{ status: 'paid' }]);
    const winner = claims.findIndex(({ amountMsat }) => amountMsat);
    expect(await claimants[winner].refunds.claim(bolt12)).toEqual(claims[winner]);
  });

  it('give a received payment back, with one request however often that is asked for', async () => {
    const [shop] = await wallets(1);
    await nodePays(network.payer, (await shop.offers.default()).bolt12, { amount_msat: 4000 });
    const paymentId = (await takeEvent(shop)).payment.id;
    const [first, second] = await Promise.all([1, 2].map(() => shop.refunds.publish({ paymentId })));
    expect(second).toEqual(first);
    expect(decodeInvoiceRequest(first.bolt12).invreq_amount).toBe(4000n);
  });

  it('are not paid once withdrawn or expired, or by another device with the same seed', async () => {
    const [shop, claimant] = await wallets(2);
    const published = [];
    for (const expirySeconds of [3600, 60, 3600])
      published.push(await shop.refunds.publish({ amountMsat: 1000n, expirySeconds }));
    await shop.refunds.withdraw(published[0].id);
    shop.clock.jump(61_000);
    for (const { bolt12 } of published.slice(0, 2))
      await expect(claimant.refunds.claim(bolt12)).rejects.toMatchObject({ code: 'IssuerRefused' });
    await shop.close();
    await onlineWallet(network.home, { seed: shop.seed });
    await expect(claimant.refunds.claim(published[2].bolt12, BRIEFLY)).rejects.toMatchObject({
      code: 'NoAnswer',
    });
  });

  it('keep to the spending limit, when published and when claimed', async () => {
    const [shop, claimant] = await wallets(2);
    const { bolt12 } = await shop.refunds.publish({ amountMsat: 50_000n });
    await shop.settings.update({ paymentLimitMsat: 10_000n });
    await expect(shop.refunds.publish({ amountMsat: 50_000n })).rejects.toMatchObject({
      code: 'SpendingLimit',
    });
    await expect(claimant.refunds.claim(bolt12)).rejects.toMatchObject({
      details: { issuerText: 'It cannot be paid at the moment.' },
    });
  });
});

describeRealNodes('Refunds with a node', (network) => {
  it("claim the node's `invoicerequest`", async () => {
    const { bolt12 } = await network.payer.rpc('invoicerequest', {
      amount: '9000msat',
      description: 'a withdrawal',
    });
    const wallet = await onlineWallet(network.home);
    expect(await wallet.refunds.claim(bolt12)).toMatchObject({
      kind: 'refund',
      amountMsat: 9000n,
      description: 'a withdrawal',
    });
  });

  it("pay the node's `sendinvoice` once, and only for the amount published", async () => {
    const wallet = await onlineWallet(network.home);
    const { bolt12: invreq } = await wallet.refunds.publish({ amountMsat: 8000n });
    const send = (label, more) => network.payer.rpc('sendinvoice', { invreq, label, timeout: 20, ...more });
    await expect(send('greedy', { amount_msat: 80_000 })).rejects.toThrow(/sendinvoice/);
    expect(await wallet.refunds.list()).toMatchObject([{ status: 'open' }]);
    expect(await send('first')).toMatchObject({ status: 'paid', amount_received_msat: 8000 });
    await expect(send('second')).rejects.toThrow(/sendinvoice/);
    await wallet.sync();
    expect((await wallet.activity.page({ direction: 'out' })).payments).toMatchObject([
      { kind: 'refund', amountMsat: 8000n },
    ]);
  });
});
