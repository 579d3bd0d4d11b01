import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  builtApp,
  callWorker,
  goTo,
  INSTALLS,
  offlineReady,
  QUICK_KEY,
  readShownCode,
  serveApp,
  setUpWallet,
  unlockQuickly,
} from '../support/browser.ts';
import { runDirectory } from '../support/browser/once-per-run.ts';
import { amountsPaidTo, enterCode, heading, pressPay } from '../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../support/browser/relay.ts';
import { press, see } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { nodeInvoice } from '../support/wallets.ts';

const stage = useStage(INSTALLS);

/** A connected wallet on a static host of its own, which has kept the app for offline use. */
async function installed(base = '/') {
  const [host, network] = [await serveApp({ base }), await practiceNetwork()];
  onTestFinished(host.stop);
  const relay = await relayTo(network.home);
  const phone = await stage.phone({}, host.url);
  await setUpWallet(phone.page, { home: relay.home, key: QUICK_KEY });
  await offlineReady(phone.page);
  return { ...phone, host, relay, payer: network.payer };
}

describe.each(['/', '/people/ana/tender-1.0/'])(
  'with the server at %s stopped and the node out of reach',
  (base) => {
    it('the app starts, shows its offer, scans, and keeps a payment that only a new confirmation sends', async () => {
      const { page: first, newTab, host, relay, payer } = await installed(base);
      const { bolt12 } = await callWorker(first, 'wallet.offers.default');
      const { bolt11 } = await nodeInvoice(payer, 8000, { description: 'Tea for later' });
      expect(host.requests.filter((path) => !path.startsWith(base))).toEqual([]);
      await Promise.all([first.close(), host.stop(), relay.cut()]);
      await expect(fetch(host.url)).rejects.toThrow('fetch failed');

      const page = await newTab(`${host.url}?from=home-screen#/receive`);
      await unlockQuickly(page);
      expect((await readShownCode(page)).toLowerCase()).toContain(bolt12);
      stage.browser.showToCamera(bolt11);
      await goTo(page, '/scan');
      await press(page, 'Save for later');
      await see(page, 'Nothing was sent');

      relay.open();
      await page.reload();
      await unlockQuickly(page);
      await callWorker(page, 'wallet.sync');
      expect(await amountsPaidTo(payer)).toEqual([]);
      await page.getByText('Not sent').click();
      await pressPay(page);
      await heading(page, 'Paid');
      expect(await amountsPaidTo(payer)).toEqual([8000]);
    });
  },
);

describe('a new version', () => {
  /** The same app, with each script under a new name, as after a real change. */
  async function nextVersion() {
    const directory = mkdtempSync(join(runDirectory(), 'next-'));
    cpSync(await builtApp(), directory, { recursive: true });
    const renamed = (text) =>
      text.replace(/(-[\w-]{8})\.js\b/g, '$1-next.js').replace(/(language\.es\.\w+)\.json/g, '$1-next.json');
    for (const name of readdirSync(directory, { recursive: true }).filter((file) =>
      /\.(js|json|html)$/.test(file),
    )) {
      const text = renamed(readFileSync(join(directory, name), 'utf8'));
      writeFileSync(join(directory, name), text.replace(/("revision":")(\w)/g, '$1next$2'));
      renameSync(join(directory, name), join(directory, renamed(name)));
    }
    return directory;
  }

  async function release({ host, page }) {
    host.deploy(await nextVersion());
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await see(page, 'A new version is ready');
  }

  const versionOf = async (page) =>
    (await page.locator('script[type=module]').getAttribute('src')).includes('-next') ? 'next' : 'first';

  it('is offered, waits through a reload, and keeps the wallet when it is taken', async () => {
    const phone = await installed();
    const { page } = phone;
    const offer = await callWorker(page, 'wallet.offers.default');
    await release(phone);
    await page.reload();
    await unlockQuickly(page);
    expect(await versionOf(page)).toBe('first');
    await press(page, 'Update now');
    await unlockQuickly(page);
    expect(await versionOf(page)).toBe('next');
    expect((await callWorker(page, 'wallet.offers.default')).bolt12).toBe(offer.bolt12);
  });

  it('brings the language in use, which is the only one downloaded', async () => {
    const phone = await installed();
    const { page, host } = phone;
    const languages = () => host.requests.filter((path) => path.includes('language.'));
    expect(languages()).toEqual([]);
    await goTo(page, '/appearance');
    await page.getByLabel('Language').selectOption('es');
    await see(page, 'Idioma');
    await goTo(page, '/');
    host.deploy(await nextVersion());
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    const update = page.getByRole('button', { name: 'Actualizar' });
    await update.waitFor();
    await host.stop();
    await update.click();
    await heading(page, 'Hola de nuevo');
    expect([await versionOf(page), languages().length]).toEqual(['next', 2]);
  });

  it("waits for another tab's payment, and leaves that tab working on the version that it has", async () => {
    const phone = await installed();
    const { page, newTab, relay, payer, host } = phone;
    const paying = await newTab();
    await unlockQuickly(paying);
    await release(phone);
    await enterCode(paying, (await nodeInvoice(payer, 8000)).bolt11);
    await heading(paying, 'Confirm payment');
    relay.stall();
    await pressPay(paying);
    await see(paying, /^(Sending|Still pending)$/);
    await press(page, 'Update now');
    await heading(paying, 'Still pending');
    expect(await page.evaluate(async () => Boolean((await navigator.serviceWorker.ready).waiting))).toBe(
      true,
    );

    relay.open();
    await heading(paying, 'Paid');
    await heading(page, 'Welcome back');
    expect([await versionOf(page), await versionOf(paying)]).toEqual(['next', 'first']);
    await host.stop();
    await callWorker(paying, 'session.lock');
    await unlockQuickly(paying);
    await goTo(paying, '/messages');
    await heading(paying, 'Messages');
    await goTo(paying, '/');
    await see(paying, 'A new version is ready');
    await see(paying, 'a test');
    expect(await amountsPaidTo(payer)).toEqual([8000]);
  });
});
