import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import {
  asPng,
  builtApp,
  callWorker,
  INSTALLS,
  offlineReady,
  pictureOf,
  QUICK_KEY,
  setUpWallet,
  unlock,
  unlockQuickly,
} from '../support/browser.ts';
import { amountsPaidTo, heading } from '../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../support/browser/relay.ts';
import { expectAccessible, press, see, shownText } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { until } from '../support/until.ts';
import { nodeInvoice } from '../support/wallets.ts';

const stage = useStage(INSTALLS);

const builtFile = async (name) => readFileSync(join(await builtApp(), name));
const manifest = async () => JSON.parse(await builtFile('manifest.webmanifest'));

async function connectedPhone({ key = QUICK_KEY, ...options } = {}) {
  const network = await practiceNetwork();
  const phone = await stage.phone(options);
  await setUpWallet(phone.page, { home: network.home, key });
  await see(phone.page, 'Ready for your first payment');
  return { ...phone, ...network };
}

describe('the manifest', () => {
  it('lets Chromium install the app', async () => {
    const { page, context } = await stage.profile();
    await offlineReady(page);
    const devtools = await context.newCDPSession(page);
    expect((await devtools.send('Page.getAppManifest')).errors).toEqual([]);
    expect((await devtools.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);
  });

  it('has maskable icons and screenshots for a phone and a desktop, each of the size that it states', async () => {
    const { icons, screenshots, shortcuts } = await manifest();
    expect(icons.filter(({ purpose }) => purpose === 'maskable').map(({ sizes }) => sizes)).toEqual([
      '192x192',
      '512x512',
    ]);
    expect(new Set(screenshots.map(({ form_factor }) => form_factor))).toEqual(new Set(['narrow', 'wide']));
    const pictures = [...icons, ...screenshots, ...shortcuts.flatMap((shortcut) => shortcut.icons)];
    for (const { src, sizes } of pictures.filter(({ type }) => type === 'image/png')) {
      const { width, height } = PNG.sync.read(await builtFile(src));
      expect(`${src} ${width}x${height}`).toBe(`${src} ${sizes}`);
    }
  });

  it('has shortcuts that each open their screen', async () => {
    const { page } = await connectedPhone();
    for (const { name, url } of (await manifest()).shortcuts) {
      await page.goto(new URL(url, stage.host.url).href);
      await expect.poll(() => page.locator('h1').innerText()).toContain(name);
    }
  });
});

describe('what the app is opened with', () => {
  it.each([
    ['web+lightning', (bolt11) => `web+lightning:${bolt11}`],
    ['bitcoin', (bolt11) => `bitcoin:?lightning=${bolt11}&label=Tea%20shop`],
  ])('a %s link waits through the lock screen, and is shown but not paid', async (scheme, linkTo) => {
    const { page, payer, newTab } = await connectedPhone({
      key: { kind: 'passphrase', passphrase: 'a long phrase' },
    });
    await page.close();
    const { bolt11 } = await nodeInvoice(payer, 7000, { description: 'Linked tea' });
    const { url } = (await manifest()).protocol_handlers.find(({ protocol }) => protocol === scheme);
    const tab = await newTab(
      new URL(url.replace('%s', encodeURIComponent(linkTo(bolt11))), stage.host.url).href,
    );
    await heading(tab, 'Unlock to pay it with Tender');
    expect(await shownText(tab)).toContain('Linked tea');
    expect(tab.url()).toBe(`${stage.host.url}#/scan`);
    await unlock(tab, 'a long phrase');
    await heading(tab, 'Confirm payment');
    expect(await shownText(tab)).toContain('Linked tea');
    expect(await amountsPaidTo(payer)).toEqual([]);
    expect(stage.host.requests.join()).not.toContain(bolt11);
  });

  it('a link that reaches an open app needs no unlocking', async () => {
    const initScript = () =>
      Object.defineProperty(window, 'launchQueue', {
        value: { setConsumer: (consume) => (globalThis.launch = consume) },
      });
    const { page, payer } = await connectedPhone({ initScript });
    const { bolt11 } = await nodeInvoice(payer, 7000, { description: 'Launched tea' });
    await page.evaluate(
      (targetURL) => globalThis.launch({ targetURL }),
      `${stage.host.url}#open=web%2Blightning%3A${bolt11}`,
    );
    await heading(page, 'Confirm payment');
    expect(await shownText(page)).toContain('Launched tea');
  });

  it.each(['text', 'picture'])('a shared %s reaches the scanner, and never the server', async (kind) => {
    const { page, payer } = await connectedPhone();
    await offlineReady(page);
    const { bolt11 } = await nodeInvoice(payer, 7000, { description: 'Shared tea' });
    const { params, ...attributes } = (await manifest()).share_target;
    await page.evaluate(
      ([form, names]) => {
        const inputs = names.map(([name, type]) =>
          Object.assign(document.createElement('input'), { name, type }),
        );
        document.body
          .appendChild(Object.assign(document.createElement('form'), form, { id: 'share' }))
          .append(...inputs);
      },
      [
        attributes,
        [
          [params.text, 'text'],
          [params.files[0].name, 'file'],
        ],
      ],
    );
    const picture = { name: 'code.png', mimeType: 'image/png', buffer: asPng(pictureOf(bolt11)) };
    if (kind === 'text') await page.locator('#share [type=text]').fill(bolt11);
    else await page.locator('#share [type=file]').setInputFiles(picture);
    await page.locator('#share').evaluate((form) => form.submit());
    await unlockQuickly(page);
    await heading(page, 'Confirm payment');
    expect(await shownText(page)).toContain('Shared tea');
    expect(stage.host.requests).not.toContain('/share');
  });
});

describe('the home screen', () => {
  const persistence = (granted) =>
    `if (isSecureContext) navigator.storage.persist = async () => (globalThis.askedToPersist = true, ${granted})`;

  it("offers the browser's install prompt, once", async () => {
    const { page } = await connectedPhone({ initScript: persistence(true) });
    await page.evaluate(() => {
      const prompt = async () => void (globalThis.prompted = true);
      dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt }));
    });
    await see(page, 'Put Tender on your home screen');
    await expectAccessible(page, 'install');
    await press(page, 'Install');
    expect(await page.evaluate(() => globalThis.prompted)).toBe(true);
    expect(await shownText(page)).not.toContain('Put Tender');
  });

  it('tells an iPhone how to install', async () => {
    const { page } = await connectedPhone({
      userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X)',
    });
    expect(await shownText(page)).toContain('Tap Share, then Add to Home Screen');
  });

  it.each([true, false])(
    'asks for persistent storage, and warns only if refused (granted: %s)',
    async (granted) => {
      const { page } = await connectedPhone({ initScript: persistence(granted) });
      expect(await page.evaluate(() => globalThis.askedToPersist)).toBe(true);
      expect((await shownText(page)).includes('The browser may clear')).toBe(!granted);
    },
  );
});

it('reconnects at once on coming back from the background', async () => {
  const relay = await relayTo((await practiceNetwork()).home);
  const { page } = await stage.phone();
  await setUpWallet(page, { home: relay.home, key: QUICK_KEY });
  relay.cut();
  const link = async () => (await callWorker(page, 'wallet.status')).link;
  const { retryAt } = await until(
    'a long pause between tries',
    async () => {
      const status = await link();
      return status.retryAt > Date.now() + 8000 && status;
    },
    { everyMs: 250 },
  );
  relay.open();
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await expect.poll(link).toEqual({ state: 'online' });
  expect(relay.dialledAt.at(-1)).toBeLessThan(retryAt - 100);
});
