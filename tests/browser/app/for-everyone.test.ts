import { describe, expect, it } from 'vitest';
import {
  choose,
  expectArrival,
  expectShown,
  follow,
  makeCard,
  review,
  walletOn,
} from '../../support/app-steps.ts';
import { accessibilityFaults, callWorker, goTo, INSTALLS } from '../../support/browser.ts';
import { amountsPaidTo, enterCode, heading } from '../../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../../support/browser/relay.ts';
import { expectAccessible, field, press, see } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { nodeInvoice, nodePays } from '../../support/wallets.ts';

const stage = useStage();
const DESKTOP = {
  viewport: { width: 1280, height: 800 },
  deviceScaleFactor: 1,
  isMobile: false,
  hasTouch: false,
};
const SCREENS = [
  '',
  'receive',
  'offers',
  'new-offer',
  'cards',
  'activity',
  'settings',
  'appearance',
  'limits',
  'nodes',
  'backup',
  'away',
  'new-refund',
  'connect',
];

async function scene(options) {
  const network = await practiceNetwork();
  const { page } = await walletOn(stage, network.home, options);
  const { bolt12: offer } = await network.payer.rpc('offer', { amount: 'any', description: 'Tip jar' });
  return { ...network, page, offer };
}

async function open(page, screen) {
  const before = await page.title();
  await goTo(page, `/${screen}`);
  await expect.poll(() => page.title()).not.toBe(before);
  await page.locator('.waiting').waitFor({ state: 'detached' });
}

/** Presses Tab until `target` has the focus, which must then be marked and uncovered. */
async function tabTo(page, target) {
  await target.waitFor();
  for (
    let presses = 0;
    !(await target.evaluate((element) => element === document.activeElement));
    presses++
  ) {
    expect(presses).toBeLessThan(30);
    await page.keyboard.press('Tab');
  }
  const seen = await target.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const { outlineStyle } = getComputedStyle(element.closest('.control') ?? element);
    return [outlineStyle, element.contains(document.elementFromPoint(x + width / 2, y + height / 2))];
  });
  expect(seen).toEqual(['solid', true]);
}

async function enterOn(page, role, name) {
  await tabTo(page, page.getByRole(role, { name, disabled: false }).first());
  await page.keyboard.press('Enter');
}

describe('a keyboard alone', () => {
  it('pays an offer, with the focus on each new heading and back on a button after its sheet', async () => {
    const { page, offer, payer } = await scene(DESKTOP);
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    await enterOn(page, 'link', 'Scan');
    await expect.poll(focused).toBe('Scan to pay');
    await enterOn(page, 'button', 'Type');
    await page.keyboard.press('Escape');
    await expect.poll(focused).toBe('Type');
    await page.keyboard.press('Enter');
    await page.keyboard.insertText(offer);
    await page.keyboard.press('Enter');
    await tabTo(page, field(page, 'Amount'));
    await page.keyboard.type('64\n');
    await expect.poll(focused).toBe('Confirm payment');
    await enterOn(page, 'button', /^Pay 64/);
    await expect.poll(focused).toBe('Paid');
    expect(await amountsPaidTo(payer)).toEqual([64_000]);
  });

  it('makes a card and revokes it on a small screen, where no bar covers the focus', async () => {
    const { page } = await scene({ ...DESKTOP, viewport: { width: 360, height: 640 } });
    await enterOn(page, 'link', 'Offers');
    await enterOn(page, 'link', 'Cards');
    await enterOn(page, 'button', 'New card');
    await page.keyboard.type('By keys\n');
    await enterOn(page, 'button', /^Revoke Stop/);
    await enterOn(page, 'button', 'Revoke for good');
    await expectShown(page, 'This code can never be paid again');
  });
});

describe('an amount', () => {
  it.each([
    ['en-US', { '1,000': 1_000_000n, '1 000': 1_000_000n, '1.5': 1500n, '1,5': 1500n }],
    ['de-DE', { '1.000': 1_000_000n, '1,5': 1500n }],
  ])('is read as someone in %s means it', async (locale, readings) => {
    const { page, offer } = await scene({ locale });
    for (const [typed, amountMsat] of Object.entries(readings)) {
      await review(page, offer, typed);
      expect((await callWorker(page, 'wallet.payments.open'))[0].quote.amountMsat).toBe(amountMsat);
    }
  });

  it('with two meanings is asked about, and goes nowhere until one is picked', async () => {
    const { page, offer } = await scene();
    await enterCode(page, offer);
    await field(page, 'Amount').fill('1.000');
    await see(page, 'Which amount do you mean?');
    await field(page, 'Amount').press('Enter');
    expect(await page.getByRole('button', { name: 'Review payment' }).isDisabled()).toBe(true);
    await expectAccessible(page, 'ambiguous');
    await press(page, /^Thousands: 1,000/);
    await press(page, 'Review payment');
    await expectShown(page, 'Pay 1,000 sats');
  });

  it("is shown in BTC and in a currency with the rate's age, and can be typed in either", async () => {
    const { page, offer } = await scene();
    await goTo(page, '/appearance');
    await field(page, 'Also show prices in').selectOption('NOK');
    await see(page, 'Your node has no exchange rate for NOK');
    await field(page, 'Also show prices in').selectOption('USD');
    await choose(page, 'BTC');
    await expectShown(page, '0.00021000 BTC ≈ $21.00 · rate as of now');
    await expectAccessible(page, 'appearance');
    await enterCode(page, offer);
    await press(page, 'BTC. Switch to USD');
    await field(page, 'Amount').fill('2.50');
    await expectShown(page, 'USD = 2,500 sats');
    await press(page, 'Review payment');
    await expectShown(page, 'Pay 0.00002500 BTC');
  });

  it('can be hidden on the home screen', async () => {
    const { page, payer } = await scene();
    await nodePays(payer, (await callWorker(page, 'wallet.offers.default')).bolt12, { amount_msat: 77_000 });
    await expectArrival(page, '+77 sats');
    await expectShown(page, /1,000,077 sats .*\+77 sats/);
    await press(page, 'Hide the balance');
    await expectShown(page, /^(?!.*\d sats)/);
  });
});

it('speaks Spanish to a Spanish browser, and every screen still fits with text at 200%', async () => {
  const { page } = await scene({ locale: 'es-ES' });
  await expectShown(page, '1.000.000 sats Conectado');
  expect(await page.locator('html').getAttribute('lang')).toBe('es');
  for (const screen of SCREENS.toReversed()) {
    await open(page, screen);
    await expectAccessible(page, `es-${screen}`);
  }
}, 240_000);

it('keeps the chosen language and theme on the lock screen', async () => {
  const { page } = await walletOn(stage);
  await goTo(page, '/appearance');
  await choose(page, 'Dark');
  await field(page, 'Language').selectOption('es');
  await page.reload();
  await heading(page, 'Hola de nuevo');
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe('rgb(14, 20, 18)');
});

it('has no fault on a desktop, where a side bar leads everywhere', async () => {
  const { page } = await scene(DESKTOP);
  for (const screen of SCREENS.toReversed()) {
    await open(page, screen);
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.getByRole('navigation').getByRole('link').count()).toBe(6);
  }
}, 240_000);

it('moves nothing for someone who asks for reduced motion', async () => {
  const { page, payer } = await scene({ reducedMotion: 'reduce' });
  await page.evaluate(() => addEventListener('animationstart', () => (globalThis.moved = true)));
  await nodePays(payer, await makeCard(page, 'Still'), { amount_msat: 1000 });
  await expectArrival(page, '+1 sat');
  expect(await page.evaluate(() => globalThis.moved)).toBeUndefined();
});

it('reads the loss and the return of the link aloud', async () => {
  const relay = await relayTo((await practiceNetwork()).home);
  const { page } = await walletOn(stage, relay.home);
  await follow(page, 'Activity');
  await page.evaluate(() => {
    const region = document.querySelector('#root > output.visually-hidden');
    globalThis.spoken = [];
    new MutationObserver(() => globalThis.spoken.push(region.textContent)).observe(region, {
      childList: true,
      characterData: true,
      subtree: true,
    });
  });
  const spoken = () => page.evaluate(() => globalThis.spoken.filter(Boolean).at(-1));
  relay.cut();
  await expect.poll(spoken).toBe('Offline');
  relay.open();
  await expect.poll(spoken).toBe('Connected');
});

it("keeps a stranger's long text from pushing the amount or the button out of sight", async () => {
  const { page, payer } = await scene({ viewport: { width: 360, height: 640 } });
  const description = `Only 1 sat\u202e${'\n.'.repeat(100)}${'W'.repeat(300)}`;
  await review(page, (await nodeInvoice(payer, 900_000_000, { description })).bolt11);
  for (const part of ['.amount.large', '.facts', '.screen-footer']) {
    const { y, height } = await page.locator(part).boundingBox();
    expect([y >= 0, y + height <= 640]).toEqual([true, true]);
  }
  await expectAccessible(page, 'confirm-long');
});

it('keeps the screen awake only while it shows a code that needs the app open', async () => {
  const initScript = () => {
    if (!isSecureContext) return;
    globalThis.awake = 0;
    navigator.wakeLock.request = async () => (
      globalThis.awake++,
      { release: async () => globalThis.awake-- }
    );
  };
  const { page } = await scene({ initScript });
  const awake = () => page.evaluate(() => globalThis.awake);
  await follow(page, 'Receive');
  await expect.poll(awake).toBe(1);
  await goTo(page, `/offer/${(await callWorker(page, 'wallet.offers.createOnNode', {})).id}`);
  await see(page, 'Can always be paid');
  await expect.poll(awake).toBe(0);
});

it('notifies of a payment that arrives out of sight, without its note', async () => {
  const initScript = () => {
    if (!isSecureContext) return;
    Object.defineProperty(Notification, 'permission', { get: () => globalThis.permission ?? 'default' });
    Notification.requestPermission = async () => (globalThis.permission = 'granted');
    ServiceWorkerRegistration.prototype.showNotification = async (title, { body }) =>
      void (globalThis.notified = [title, body]);
  };
  const { page, payer } = await scene({ initScript, ...INSTALLS });
  await follow(page, 'Settings');
  await follow(page, /^Notifications/);
  await press(page, 'Allow notifications');
  await page.evaluate(async () => {
    await navigator.serviceWorker.ready;
    Object.defineProperty(document, 'hidden', { value: true });
  });
  await nodePays(payer, (await callWorker(page, 'wallet.offers.default')).bolt12, {
    amount_msat: 9000,
    payer_note: 'Private',
  });
  await expect
    .poll(() => page.evaluate(() => globalThis.notified))
    .toEqual(['Payment received', '9\u00a0sats']);
});
