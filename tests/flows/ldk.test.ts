import { afterAll, beforeAll, expect, it } from 'vitest';
import { decode } from '../../src/core/scan/decode.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { until } from '../support/until.ts';
import { onlineWallet, payNow } from '../support/wallets.ts';

describeRealNodes('an LDK node', (network) => {
  let ldk;
  beforeAll(async () => {
    const { startLdk } = await import('../regtest/ldk-node.ts');
    // LDK 0.1 names a refund's unannounced channel by an id that Core Lightning does not relay to.
    ldk = await startLdk(network, { compact: true });
  });
  afterAll(() => ldk?.stop());

  const arrived = (wallet, hash) => until('the payment', () => wallet.activity.get(`in-${hash}`));
  const claimed = (amountMsat) =>
    until('its claim', () => ldk.received.some((each) => each.amountMsat === amountMsat));

  it.each(['default', 'priced', 'compact'])('pays a %s offer', async (kind) => {
    const wallet = await onlineWallet(network.home);
    const offer = await {
      default: () => wallet.offers.default(),
      priced: () => wallet.offers.create({ price: { msat: 21_000n }, description: 'Tea' }),
      compact: () => wallet.offers.create({ compact: true }),
    }[kind]();
    const hash = await ldk.payOffer(offer.bolt12, { amountMsat: 21_000, note: 'Hello' });
    expect(await arrived(wallet, hash)).toMatchObject({
      amountMsat: 21_000n,
      note: 'Hello',
      offerId: offer.id,
    });
  });

  it('is paid by its offer and by its invoice', async () => {
    const wallet = await onlineWallet(network.home);
    const text = ldk.offer({ amountMsat: 7000, description: 'Buns', quantityMax: 5 });
    expect((await payNow(wallet, { text, quantity: 2n })).status).toBe('paid');
    expect((await payNow(wallet, { text: ldk.bolt11(15_000) })).status).toBe('paid');
    await Promise.all([claimed(14_000), claimed(15_000)]);
  });

  it('has its refusal shown in its own words', async () => {
    const wallet = await onlineWallet(network.home);
    // More than its channel holds.
    const order = { text: ldk.offer(), amountMsat: 2_000_000_000n };
    await expect(wallet.payments.prepare(order)).rejects.toMatchObject({
      code: 'IssuerRefused',
      details: { issuerText: expect.stringMatching(/^[A-Z]\w+$/) },
    });
  });

  it('has its refund claimed, which is not signed', async () => {
    const wallet = await onlineWallet(network.home);
    const hash = await ldk.refund(33_000, (text) => {
      expect(decode(text).request.signature).toBeUndefined();
      return wallet.refunds.claim(text);
    });
    expect(await arrived(wallet, hash)).toMatchObject({ kind: 'refund', amountMsat: 33_000n });
  });

  it('claims a refund in its unsigned form, after which the signed one pays nothing', async () => {
    const wallet = await onlineWallet(network.home);
    const { bolt12, unsignedBolt12 } = await wallet.refunds.publish({
      amountMsat: 44_000n,
      description: 'Back',
    });
    expect(() => ldk.claimRefund(bolt12)).toThrow(/parse the refund/);
    ldk.claimRefund(unsignedBolt12);
    await claimed(44_000);
    await expect(
      network.payer.rpc('sendinvoice', { invreq: bolt12, label: 'late', timeout: 20 }),
    ).rejects.toMatchObject({
      code: 1004,
    });
  });
});
