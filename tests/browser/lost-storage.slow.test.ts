import { describe, expect, it } from 'vitest';
import { QUICK_KEY } from '../support/browser.ts';
import { practiceNetwork } from '../support/browser/relay.ts';
import { startWebKitProfile, webKitIsMissing } from '../support/browser/webkit-profile.ts';
import { skipped } from '../support/skipped.ts';
import { until } from '../support/until.ts';
import { addressOf, newSeed, nodePays } from '../support/wallets.ts';

describe('when WebKit loses IndexedDB', () => {
  if (webKitIsMissing) return skipped(webKitIsMissing);

  it('the wallet comes back by itself as it was, open or a till or locked, with its history, and is paid', async () => {
    const { home, payer } = await practiceNetwork();
    const { shown, call, press, endStorageProcess } = await startWebKitProfile();
    const see = (words) => expect.poll(() => shown().text, { timeout: 60_000 }).toMatch(words);
    async function loseStorage() {
      const before = shown().loadedAt;
      endStorageProcess();
      await until('the page to load again', () => shown().loadedAt !== before);
    }
    await until('the app', () => shown().state === 'empty' && shown().isInstalled);
    await call('session.create', { seed: newSeed(), key: QUICK_KEY, network: 'regtest' });
    await call('wallet.nodes.connect', { ...addressOf(home), rune: home.rune });
    const offer = await call('wallet.offers.default');
    await nodePays(payer, offer, { amount_msat: 21_000, payer_note: 'before the loss' });
    await see('+21 sats');
    await press('Done');

    await loseStorage();
    await see(/Connected.* before the loss/);
    await nodePays(payer, offer, { amount_msat: 5000 });
    await see('Payment received +5 sats');
    expect(shown().kept).not.toContain('tender.ticket');
    await press('Done');

    await call('session.openTill');
    await see('Charge');
    await press('7');
    await press('Charge');
    await see(/7 sats Waiting for the payment/);
    await loseStorage();
    await see(/7 sats Waiting for the payment/);
    expect(shown().state).toBe('till');

    await call('session.lock');
    await see('Welcome back');
    await loseStorage();
    await see('Welcome back');
    await call('session.unlock', QUICK_KEY);
    await call('wallet.offers.default');
    expect(shown().state).toBe('unlocked');
  }, 300_000);
});
