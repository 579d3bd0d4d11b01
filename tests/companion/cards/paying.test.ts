import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { afterChange } from '../../../src/companion/plugin/delegate-request.ts';
import { issueCard, paidByCard } from '../../support/cards.ts';
import { startCompanion } from '../../support/companion.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { startPlugin } from '../../support/plugin.ts';
import { startPushService } from '../../support/push-service.ts';
import { describeRealNodes } from '../../support/real-nodes.ts';
import { until } from '../../support/until.ts';
import { offlineWallet, onlineWallet } from '../../support/wallets.ts';

describeOnEveryNode("a card's companion", (network) => {
  let companion, service;
  beforeAll(async () => {
    service = await startPushService();
    companion = await startCompanion(network.home, { env: { TENDER_TEST_ORIGINS: service.origin } });
  });
  afterAll(() => companion.stop().then(service.stop));

  it("tells the holder's closed phone of a payment, also to a shop on the same node", async () => {
    const wallet = await companion.pair(await offlineWallet());
    const phone = service.subscribe((await wallet.companion.push()).key);
    const titles = { card: 'Paid by card' };
    await wallet.companion.setPush({
      subscription: phone.subscription,
      language: 'en',
      titles,
      showAmount: true,
    });
    const card = await issueCard(wallet);
    await wallet.close();
    await (await onlineWallet(network.home)).cards.charge(card.tap(), { amountMsat: 21_000n });
    const shown = await until('a push', () => phone.messages[0]);
    expect(JSON.parse(shown).notification).toMatchObject({ title: 'Paid by card', body: '21 sats' });
  });

  it('is missed: the card is then not called ready, nor a lower limit in force', async () => {
    const wallet = await companion.pair(await offlineWallet());
    const { id } = await issueCard(wallet);
    await companion.stop();
    await wallet.cards.setLimits(id, { dailyLimitMsat: 1000n });
    // A real node is reached through the companion, so there the wallet cannot tell which of the two is gone.
    const failure = await wallet.sync().catch(({ code }) => code);
    expect(await wallet.cards.get(id)).toMatchObject({
      status: failure === 'Offline' ? 'unchecked' : 'no-companion',
      offer: { awaitingNode: true, payable: 'never' },
    });
    await companion.restart();
    await until('the limit to be in force', async () => {
      await wallet.sync();
      return !(await wallet.cards.get(id)).offer.awaitingNode;
    });
    expect((await wallet.cards.get(id)).status).toBe('ready');
  });
});

describeRealNodes('tender-plugin', (network) => {
  it('pays for a card too', async () => {
    await startPlugin(network.home);
    const card = await issueCard(await onlineWallet(network.home));
    await (await onlineWallet(network.payer)).cards.charge(card.tap(), { amountMsat: 21_000n });
    expect(await paidByCard(network.home, card)).toMatchObject([{ amount_msat: 21_000 }]);
  });
});

describe('a device that is behind', () => {
  const entry = (changed_at, daily_limit_msat, tap_limit_msat) => ({
    state: 'active',
    card: { changed_at, daily_limit_msat, tap_limit_msat },
  });

  it("can lower a card's limits, and never raise them", () => {
    const held = entry(5, '900', '100');
    expect(afterChange(held, entry(4, '1000', undefined)).card).toEqual(held.card);
    expect(afterChange(held, entry(4, '80', '1000')).card).toEqual(entry(5, '80', '100').card);
    expect(afterChange(held, entry(6, '1000', undefined)).card).toEqual(entry(6, '1000').card);
  });
});
