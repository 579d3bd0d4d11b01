import { describe, expect, it } from 'vitest';
import {
  addPasskeyDevice,
  callWorker,
  goTo,
  PASSPHRASE,
  QUICK_KEY,
  sessionOf,
  setUpWallet,
  TEST_SEED,
  unlock,
  unlockQuickly,
} from '../support/browser.ts';
import { amountsPaidTo, enterCode, heading, pressPay } from '../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../support/browser/relay.ts';
import { expectAccessible, field, press, see, shownText } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { nodeInvoice } from '../support/wallets.ts';

const stage = useStage();

async function atSecurity(options = {}) {
  const { page } = await stage.phone();
  await setUpWallet(page, options);
  await goTo(page, '/security');
  await heading(page, 'Security');
  return page;
}

async function givePassphrase(page, passphrase = PASSPHRASE) {
  await field(page, 'Passphrase').fill(passphrase);
  await page.keyboard.press('Enter');
}

const sheetClosed = (page) => page.locator('dialog').waitFor({ state: 'detached' });
const stateOf = async (page) => (await sessionOf(page)).state;

describe('a passphrase', () => {
  it('is changed with the old one, which then opens nothing', async () => {
    const page = await atSecurity();
    await expectAccessible(page, 'security');
    await press(page, /^Passphrase/);
    for (const label of ['New passphrase', 'Repeat it']) await field(page, label).fill('a second lantern');
    await expectAccessible(page, 'change-passphrase');
    await press(page, 'Continue');
    await givePassphrase(page);
    await sheetClosed(page);

    await page.reload();
    await givePassphrase(page);
    await see(page, 'That is not the passphrase');
    expect(await stateOf(page)).toBe('locked');
    await unlock(page, 'a second lantern');
  });

  it('is asked for before the seed is shown, which is hidden again when the app is left', async () => {
    const page = await atSecurity();
    await press(page, 'Show the seed');
    await givePassphrase(page, 'not this one');
    await see(page, 'That is not the passphrase');
    expect(await page.content()).not.toContain('velvet');
    await givePassphrase(page);
    await heading(page, 'Your seed');
    expect((await page.locator('dialog li').allInnerTexts()).join(' ')).toBe(TEST_SEED.mnemonic);
    await expectAccessible(page, 'seed');
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await sheetClosed(page);
    expect(await page.content()).not.toContain('velvet');
  });

  it('is asked for before a payment above the limit, and before the limit is lifted', async () => {
    const { home, payer } = await practiceNetwork();
    const page = await atSecurity({ home });
    const setLimit = async (sats) => {
      await press(page, /^Ask again above/);
      await field(page, 'Limit').fill(sats);
      await press(page, 'Save');
    };
    await setLimit('1000');
    await see(page, '1,000');
    await setLimit('');
    await heading(page, 'Loosen the protection?');
    await expectAccessible(page, 'loosen');
    await press(page, 'Close');

    await enterCode(page, (await nodeInvoice(payer, 2_000_000)).bolt11);
    await pressPay(page);
    await heading(page, 'Confirm it is you');
    await press(page, 'Close');
    await see(page, 'You did not confirm');
    expect(await amountsPaidTo(payer)).toEqual([]);
    await pressPay(page);
    await givePassphrase(page);
    await heading(page, 'Paid');
    expect(await amountsPaidTo(payer)).toEqual([2_000_000]);
  });
});

describe('a passkey', () => {
  async function addPasskey(page) {
    await press(page, /^Passkey/);
    await press(page, 'Continue');
  }

  it('unlocks only when the phone recognises its owner, and can replace the passphrase', async () => {
    const page = await atSecurity();
    const device = await addPasskeyDevice(page);
    await addPasskey(page);
    await givePassphrase(page);
    await sheetClosed(page);
    await press(page, /^Passphrase/);
    await press(page, 'Remove the passphrase');
    await press(page, 'Use a passkey');
    await sheetClosed(page);

    await press(page, 'Lock now');
    await heading(page, 'Welcome back');
    expect(await field(page, 'Passphrase').count()).toBe(0);
    await press(page, 'Use a passkey');
    await heading(page, 'Security');
    await press(page, /^Passkey/);
    await see(page, 'This is the only way to unlock');

    await page.reload();
    await device.recognisesOwner(false);
    await press(page, 'Use a passkey');
    await see(page, 'The passkey was not confirmed');
    expect(await stateOf(page)).toBe('locked');
  });

  it('that cannot give a secret is refused, and nothing changes', async () => {
    const page = await atSecurity();
    await addPasskeyDevice(page, { hasPrf: false });
    await addPasskey(page);
    await see(page, 'This passkey cannot lock a wallet');
    expect((await sessionOf(page)).locks).toEqual({ passphrase: true, passkey: undefined });
  });
});

describe('left alone', () => {
  const MINUTE = 60_000;

  /** Moves the page's clock on. The wallet locks, if at all, before the next call gets its answer. */
  async function stateAfter(page, ms) {
    await page.clock.fastForward(ms);
    return callWorker(page, 'wallet.id').then(
      (id) => (id ? 'unlocked' : 'locked'),
      () => 'locked',
    );
  }

  async function withClock(home = undefined) {
    const { page } = await stage.phone();
    await page.clock.install();
    await page.reload();
    await setUpWallet(page, { key: QUICK_KEY, home });
    await heading(page, 'Tender');
    return page;
  }

  it('the wallet locks five minutes after the last touch, and hangs up on the node', async () => {
    const relay = await relayTo((await practiceNetwork()).home);
    const page = await withClock(relay.home);
    expect(await stateAfter(page, 3 * MINUTE)).toBe('unlocked');
    await page.keyboard.press('Shift');
    expect(await stateAfter(page, 3 * MINUTE)).toBe('unlocked');
    expect(await stateAfter(page, 2 * MINUTE)).toBe('locked');
    await see(page, 'locked itself while you were away');
    await expect.poll(relay.links).toBe(0);
  });

  it('the wallet locks though the date is set back', async () => {
    const page = await withClock();
    await page.clock.setSystemTime(Date.now() - 60 * MINUTE);
    expect(await stateAfter(page, 6 * MINUTE)).toBe('locked');
  });

  it('the wallet is locked, and not kept open, by the first touch after the phone has slept', async () => {
    const { page } = await stage.phone();
    await setUpWallet(page, { key: QUICK_KEY });
    await page.evaluate(() => {
      const woke = Date.now() + 3_600_000;
      Date.now = () => woke;
      dispatchEvent(new Event('pointerdown'));
    });
    await expect.poll(() => stateOf(page)).toBe('locked');
  });

  it('the wallet waits for a payment that is on its way, but not for ever', async () => {
    const { home, payer } = await practiceNetwork();
    const relay = await relayTo(home);
    const page = await withClock(relay.home);
    await enterCode(page, (await nodeInvoice(payer, 5000)).bolt11);
    await heading(page, 'Confirm payment');
    relay.stall();
    await pressPay(page);
    await see(page, /^(Sending|Still pending)$/);
    expect(await stateAfter(page, 6 * MINUTE)).toBe('unlocked');
    expect(await stateAfter(page, 10 * MINUTE)).toBe('locked');
  });
});

it("forgets the console's replies when it locks", async () => {
  const { home } = await practiceNetwork();
  const page = await atSecurity({ home, key: QUICK_KEY });
  await goTo(page, '/console');
  await field(page, 'Command').fill('getinfo');
  await page.keyboard.press('Enter');
  await see(page, home.id);
  await callWorker(page, 'session.lock');
  await unlockQuickly(page);
  await heading(page, 'Console');
  expect(await shownText(page)).not.toContain(home.id);
});

it('erases the wallet only after its owner says that the seed is written down', async () => {
  const page = await atSecurity({ key: QUICK_KEY });
  await press(page, 'Erase this wallet');
  expect(await page.locator('dialog').getByRole('button', { name: 'Erase this wallet' }).isDisabled()).toBe(
    true,
  );
  await page.getByLabel('My seed is written down').check();
  await expectAccessible(page, 'erase');
  await press(page, 'Erase this wallet');
  await see(page, 'Create a wallet');
  await page.reload();
  await see(page, 'Create a wallet');
});
