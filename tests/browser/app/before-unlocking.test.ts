import { describe, expect, it } from 'vitest';
import {
  connectTo,
  chooseRegtest,
  createWallet,
  expectArrival,
  expectShown,
  flip,
  follow,
  shownCode,
  walletOn,
} from '../../support/app-steps.ts';
import {
  callWorker,
  goTo,
  INSTALLS,
  offlineReady,
  PASSPHRASE,
  PASSPHRASE_KEY,
  QUICK_KEY,
  serveApp,
  sessionOf,
  setUpWallet,
  unlock,
} from '../../support/browser.ts';
import { heading } from '../../support/browser/paying.ts';
import { practiceNetwork } from '../../support/browser/relay.ts';
import { expectAccessible, field, press, see, shownText } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { offerText } from '../../support/codes.ts';
import { nodePays } from '../../support/wallets.ts';

const stage = useStage();

const coffeeFrom = async (node) =>
  (await node.rpc('offer', { amount: '21sat', description: 'Coffee', issuer: 'The corner café' })).bolt12;

const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);

async function type(page, code) {
  await press(page, 'Type');
  await field(page, 'Name or code').fill(code);
  await press(page, 'Continue');
}

describe('scanning', () => {
  it('needs no wallet, no node and no server, and hands the code to another wallet', async () => {
    const host = await serveApp();
    const { page } = await stage.phone(INSTALLS, host.url);
    await offlineReady(page);
    await host.stop();
    await page.reload();
    const offer = offerText({ offer_amount: 21_000n, offer_description: 'Coffee', offer_issuer: 'The café' });
    stage.browser.showToCamera(offer);
    await follow(page, 'Scan a code');
    await expectShown(page, /Valid 21 sats .*The café .*Coffee/);
    const link = page.getByRole('link', { name: 'Open in another wallet' });
    expect(await link.getAttribute('href')).toBe(`lightning:${offer}`);
    await expectAccessible(page, 'scanned-no-wallet');

    stage.browser.showToCamera(undefined);
    await press(page, 'Back');
    await type(page, offer.slice(0, -9));
    await see(page, 'Scan another');
    expect(await shownText(page)).not.toMatch(/Valid|another wallet/);
  });

  it('while locked asks for the key only to pay, and keeps the code', async () => {
    const { home, payer } = await practiceNetwork();
    const { page } = await walletOn(stage, home, { key: PASSPHRASE_KEY });
    await page.reload();
    await expect.poll(() => hasFocus(field(page, 'Passphrase'))).toBe(true);
    await expectAccessible(page, 'lock-with-offer');
    await follow(page, 'Scan a code');
    await expectAccessible(page, 'scan-locked');
    await type(page, await coffeeFrom(payer));
    await expectShown(page, /21 sats .*Coffee .* Unlock to pay/);
    await expectAccessible(page, 'scanned-locked');
    await unlock(page);
    await expectShown(page, /Coffee.* Review payment/);
  });

  it('forgets a code that was put down', async () => {
    const { page } = await walletOn(stage, undefined);
    await page.reload();
    await follow(page, 'Scan a code');
    await type(page, offerText());
    await see(page, 'Unlock to pay');
    await page.goBack();
    await heading(page, 'Welcome back');
    await follow(page, 'Scan a code');
    await heading(page, 'Scan a code');
    expect(await shownText(page)).not.toContain('Unlock to pay');
  });

  it('shows a link that arrives while the camera is on', async () => {
    const { page } = await stage.phone();
    await follow(page, 'Scan a code');
    await heading(page, 'Scan a code');
    for (const offer_description of ['First', 'Second']) {
      await page.evaluate((code) => (location.hash = `#open=${code}`), offerText({ offer_description }));
      await expectShown(page, offer_description);
    }
  });

  it('keeps a code through making a wallet and connecting its node', async () => {
    const { home, payer } = await practiceNetwork();
    const { page } = await stage.phone();
    await follow(page, 'Scan a code');
    await type(page, await coffeeFrom(payer));
    await see(page, 'To pay it with Tender');
    await createWallet(page);
    await chooseRegtest(page);
    await connectTo(page, home);
    await expectShown(page, /Coffee.* Review payment/);
  });
});

describe('my offer', () => {
  it('is one tap from the lock screen with the server stopped, and is paid after the unlock', async () => {
    const [{ home, payer }, host] = [await practiceNetwork(), await serveApp()];
    const { page } = await stage.phone(INSTALLS, host.url);
    await setUpWallet(page, { home });
    const { bolt12 } = await callWorker(page, 'wallet.offers.default');
    await offlineReady(page);
    await host.stop();
    await page.reload();
    await follow(page, 'My offer');
    expect(await shownCode(page)).toBe(bolt12);
    await see(page, 'Unlock so that it can be paid');
    expect((await sessionOf(page)).state).toBe('locked');
    await expectAccessible(page, 'my-offer-locked');
    await unlock(page);
    await expect.poll(async () => (await callWorker(page, 'wallet.status')).link?.state).toBe('online');
    await nodePays(payer, bolt12, { amount_msat: 3000 });
    await expectArrival(page, '+3 sats');
  });

  it('leaves a locked tab when another revokes it, and stays away once that is turned off', async () => {
    const { page, newTab } = await walletOn(stage, (await practiceNetwork()).home);
    const { id, bolt12 } = await callWorker(page, 'wallet.offers.default');
    const locked = await newTab(`${stage.host.url}#/receive`);
    expect(await shownCode(locked)).toBe(bolt12);
    await callWorker(page, 'wallet.offers.revoke', id);
    await heading(locked, 'Welcome back');
    const next = await callWorker(page, 'wallet.offers.rotate', id);
    expect(await shownCode(locked)).toBe(next.bolt12);

    await goTo(page, '/security');
    await flip(page, /Show my offer while locked/);
    await heading(locked, 'Welcome back');
    await locked.reload();
    await heading(locked, 'Welcome back');
    expect(await shownText(locked)).not.toContain('My offer');
  });
});

describe('the start', () => {
  it('leads with the passkey where there is one', async () => {
    const { page } = await walletOn(stage, undefined);
    await callWorker(page, 'session.setKey', QUICK_KEY, PASSPHRASE_KEY);
    await page.reload();
    await expectShown(page, /Use a passkey Passphrase/);
    expect(await page.locator('.button.primary').allInnerTexts()).toEqual(['Use a passkey']);
    expect(await hasFocus(field(page, 'Passphrase'))).toBe(false);
    await expectAccessible(page, 'lock-passkey');
  });

  it('says why a passphrase takes long, once it does', async () => {
    // The worker reports its first progress and then, like one with no JIT, seems never to end.
    function stallStretching() {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message) {
        if (message.path?.join('.') !== 'session.unlock') return postMessage.call(this, message);
        const data = { type: 'callback', id: message.id, slot: 0, args: [0.1] };
        return this.dispatchEvent(new MessageEvent('message', { data }));
      };
    }
    const { page } = await walletOn(stage, undefined, { key: PASSPHRASE_KEY, initScript: stallStretching });
    await page.reload();
    await field(page, 'Passphrase').fill(PASSPHRASE);
    await press(page, 'Unlock');
    await see(page, 'Checking');
    expect(await shownText(page)).not.toContain('JIT');
    await see(page, 'JavaScript optimiser (JIT) off');
    await expectAccessible(page, 'lock-slow');
  });

  it('offers to install on the first visit', async () => {
    const { page } = await stage.phone();
    await see(page, 'Create a wallet');
    await page.evaluate(() => {
      const prompt = async () => (globalThis.prompted = true);
      dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt }));
    });
    await press(page, 'Install');
    expect(await page.evaluate(() => globalThis.prompted)).toBe(true);
  });

  it.each([
    ['en-US', /too old .* 16\.4/],
    ['es-ES', /demasiado antiguo .* 16\.4/],
  ])('tells a browser before Safari 16.4 so, in %s, and makes no wallet', async (locale, words) => {
    const initScript = 'delete Document.prototype.adoptedStyleSheets';
    const { page } = await stage.phone({ initScript, locale });
    await expectShown(page, words);
    expect(await page.locator('a, button').count()).toBe(0);
  });
});
