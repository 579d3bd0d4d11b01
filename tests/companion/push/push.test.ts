import { afterAll, beforeAll, expect, it } from 'vitest';
import { startCompanion } from '../../support/companion.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { goAway } from '../../support/plugin.ts';
import { startPushService } from '../../support/push-service.ts';
import { until } from '../../support/until.ts';
import { nodePays, offlineWallet } from '../../support/wallets.ts';

describeOnEveryNode('Web Push', (network) => {
  let companion, service;
  beforeAll(async () => {
    service = await startPushService();
    companion = await startCompanion(network.home, { env: { TENDER_TEST_ORIGINS: service.origin } });
  });
  afterAll(() => companion.stop().then(service.stop));

  async function subscribed({ seed, ...choice } = {}) {
    const wallet = await companion.pair(await offlineWallet({ seed }));
    const phone = service.subscribe((await wallet.companion.push()).key);
    const chosen = {
      subscription: phone.subscription,
      language: 'en',
      titles: { received: 'Paid' },
      showAmount: true,
      ...choice,
    };
    await wallet.companion.setPush(chosen);
    const { bolt12 } = await wallet.offers.default();
    const pay = (amount_msat) => nodePays(network.payer, bolt12, { amount_msat, payer_note: 'Private' });
    const shown = (count) =>
      until(
        'a push',
        () => phone.messages.length >= count && phone.messages.map((text) => JSON.parse(text).notification),
      );
    return { wallet, phone, chosen, pay, shown };
  }

  it("tells each of a wallet's closed devices as it chose, and no other wallet's", async () => {
    const open = await subscribed();
    const discreet = await subscribed({
      seed: open.wallet.seed,
      showAmount: false,
      language: 'es',
      titles: { received: 'Pago recibido ✓' },
    });
    const stranger = await subscribed();
    for (const { wallet } of [open, discreet]) await goAway(wallet, network.home);
    await open.pay(21_000_000);
    const common = { tag: expect.any(String), navigate: companion.url };
    expect(await open.shown(1)).toEqual([{ ...common, title: 'Paid', body: '21,000 sats', lang: 'en' }]);
    expect(await discreet.shown(1)).toEqual([{ ...common, title: 'Pago recibido ✓', lang: 'es' }]);
    await stranger.pay(1000);
    expect(await stranger.shown(1)).toMatchObject([{ body: '1 sat' }]);
  });

  it('tries again when the service is busy, and drops a dead subscription', async () => {
    const { wallet, phone, pay, shown } = await subscribed();
    phone.refusals.push(503);
    await pay(2000);
    await shown(1);
    phone.refusals.push(410);
    await pay(3000);
    await until('it to be dropped', async () => (await wallet.companion.push()).on === undefined);
    expect([phone.posts, phone.messages.length]).toEqual([3, 1]);
  });

  it('tells of what was paid while it was stopped, and not a device that is off or unpaired', async () => {
    const [kept, off, unpaired] = [await subscribed(), await subscribed(), await subscribed()];
    await off.wallet.companion.setPush('off');
    await unpaired.wallet.companion.unpair((await unpaired.wallet.companion.devices())[0].id);
    await companion.stop();
    await nodePays(
      network.payer,
      (await network.home.rpc('offer', { amount: '4sat', description: 'Held' })).bolt12,
    );
    await companion.restart();
    expect(await kept.shown(1)).toMatchObject([{ body: '4 sats' }]);
    await kept.pay(5000);
    expect(await kept.shown(2)).toHaveLength(2);
    expect([off.phone.posts, unpaired.phone.posts]).toEqual([0, 0]);
  });

  it('takes no subscription that is not public, or has no usable keys', async () => {
    const { wallet, chosen } = await subscribed();
    const withSubscription = (changes) =>
      wallet.companion.setPush({ ...chosen, subscription: { ...chosen.subscription, ...changes } });
    await expect(withSubscription({ endpoint: service.origin.replace('http', 'https') })).rejects.toThrow(
      'public HTTPS',
    );
    await expect(withSubscription({ keys: { p256dh: 'AAAA', auth: 'AAAA' } })).rejects.toThrow(
      'keys cannot be used',
    );
  });
});
