// Every route at 360 pixels in Spanish, whose words are the longer, with the sheets that open from it. The other
// tests check their English screens as they pass. With SCREENSHOTS set this takes both languages, light and dark.
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SETUP_SCREENS, STAND_INS } from '../../../src/ui/frame/places.ts';
import {
  callWorker,
  goTo,
  PASSPHRASE_KEY,
  QUICK_KEY,
  setUpWallet,
  TEST_SEED,
} from '../../support/browser.ts';
import { practiceNetwork } from '../../support/browser/relay.ts';
import { useStage } from '../../support/browser/stage.ts';
import { paintFaults } from '../../support/painted.ts';
import { nodePays, onlineWallet } from '../../support/wallets.ts';
import { startWithdrawServer } from '../../support/withdraw-server.ts';

const stage = useStage({
  viewport: { width: 360, height: 640 },
  deviceScaleFactor: 1,
  reducedMotion: 'reduce',
});
const FOLDER = process.env.SCREENSHOTS;

const ROUTES = readdirSync('src/ui/screens', { recursive: true }).flatMap(
  (file) => /([\w-]+)\.screen\.tsx$/.exec(String(file))?.[1] ?? [],
);

const withIcon = (...names) => names.map((name) => `main button:has(.lucide-${name})`).join(', ');

/** By route, the buttons that open a sheet. */
const SHEETS = {
  offer: withIcon('pencil', 'at-sign', 'refresh-cw', 'ban', 'nfc'),
  cards: withIcon('plus'),
  card: withIcon('gauge', 'usb'),
  contacts: 'main .button.primary',
  recover: withIcon('keyboard'),
  scan: withIcon('keyboard'),
  limits: 'main button.row',
  nodes: 'main button.row',
  security: 'main button.row',
  till: '.day-total',
};

function inspector(page, language) {
  const faults = [];
  async function check(name) {
    await page.locator('h1').waitFor();
    await expect.poll(() => page.locator('.waiting').count()).toBe(0);
    for (const colorScheme of FOLDER ? ['dark', 'light'] : []) {
      mkdirSync(FOLDER, { recursive: true });
      await page.emulateMedia({ colorScheme });
      const fullPage = (await page.locator('dialog[open]').count()) === 0;
      await page.screenshot({ path: join(FOLDER, `${language}-${colorScheme}-${name}.png`), fullPage });
    }
    faults.push(...(await paintFaults(page)).map((fault) => `${name}: ${fault}`));
  }
  /** A screen is drawn anew for each address, and the last one stays until then. */
  async function change(action) {
    const last = await page.locator('h1').elementHandle();
    await action();
    await page.waitForFunction((heading) => !heading.isConnected, last);
  }
  async function visit(route, argument = '') {
    await change(() => goTo(page, `/${route}/${argument}`));
    await check(route);
    const openers = SHEETS[route] ? await page.locator(SHEETS[route]).all() : [];
    for (const [at, opener] of openers.entries()) {
      await opener.click();
      await page.locator('dialog[open]').waitFor();
      await check(`${route}-sheet-${at}`);
      await page.keyboard.press('Escape');
      await page.locator('dialog').waitFor({ state: 'detached' });
    }
  }
  return { faults, check, change, visit };
}

it.each(FOLDER ? ['es', 'en'] : ['es'])(
  'paints every word of every screen, whole, in %s',
  async (language) => {
    const { home, payer } = await practiceNetwork();
    const { page } = await stage.phone({ locale: language });
    const { faults, check, change, visit } = inspector(page, language);
    const call = (path, ...args) => callWorker(page, `wallet.${path}`, ...args);
    const next = () => change(() => page.locator('.screen-footer .primary').click());
    await check('welcome');
    for (const route of ['create', 'prove', 'restore']) await visit(route);
    await page.locator('textarea').fill(TEST_SEED.mnemonic);
    await next();
    await check('protect');

    await change(() => setUpWallet(page, { home, key: QUICK_KEY }));
    const newCard = () => call('cards.create', { label: 'Paga', dailyLimitMsat: 5_000_000n });
    const paying = await newCard().catch(() => callWorker(page, 'session.approve', QUICK_KEY).then(newCard));
    await callWorker(page, 'session.setKey', QUICK_KEY, PASSPHRASE_KEY);
    const card = await call('offers.createCard', { label: 'Mercadillo' });
    await nodePays(payer, card.bolt12, { amount_msat: 21_000_000, payer_note: 'Gracias' });
    await page.locator('.arrival').waitFor();
    await check('arrival');
    await page.keyboard.press('Escape');

    const { bolt12 } = await payer.rpc('offer', { amount: '750sat', description: 'Bocadillo' });
    await change(() => page.evaluate((code) => (location.hash = `#open=${code}`), bolt12));
    await page.waitForURL(/#\/pay$/);
    await page.locator('.screen-footer .primary').waitFor();
    await check('pay');
    await next();
    await check('confirm');
    await expect.poll(() => page.locator('.screen-footer .primary[aria-disabled]').count()).toBe(0);
    await page.locator('.screen-footer .primary').click();
    const paidOut = async () =>
      (await call('activity.page', { direction: 'out', status: 'paid' })).payments[0];
    await expect.poll(paidOut).toBeDefined();
    await check('paid');

    const { id } = await paidOut();
    const service = await startWithdrawServer({});
    await call('settings.update', { resolverUrl: service.resolver });
    const refund = await (
      await onlineWallet(home)
    ).refunds.publish({ amountMsat: 33_000n, description: 'Cambio' });
    for (const [route, code] of Object.entries({ claim: refund.bolt12, withdraw: service.voucher })) {
      await page.evaluate((text) => (location.hash = `#open=${text}`), code);
      await page.waitForURL(new RegExp(`#/${route}`));
      await page.locator('.screen-footer .primary').waitFor();
      await check(route);
      await change(() => goTo(page, '/'));
    }

    const club = await payer.rpc('offer', { amount: '9sat', description: 'Revista', recurrence: '1day' });
    const first = await call('payments.prepare', { text: club.bolt12 });
    await call('payments.confirm', first.id, first.quote);
    await call('payments.outcome', first.id);
    const given = {
      ...{ offer: card.id, payment: id, receipt: id, subscription: first.quote.series.id },
      refund: (await call('refunds.publish', { amountMsat: 5000n })).id,
      card: paying.id,
    };
    const skipped = [...SETUP_SCREENS, ...Object.keys(STAND_INS), 'pay', 'confirm', 'claim', 'withdraw'];
    for (const route of ROUTES.filter((name) => !skipped.includes(name))) await visit(route, given[route]);
    await visit('home');
    await change(() => goTo(page, '/till'));
    await page.locator('.keypad button').first().click();
    await next();
    await check('sale');

    await change(() => goTo(page, '/'));
    await change(() => callWorker(page, 'session.lock'));
    await check('lock');
    await change(() => goTo(page, '/receive'));
    await check('my-offer');
    await change(() => goTo(page, '/scan'));
    await check('look');
    await page.evaluate((code) => (location.hash = `#open=${code}`), bolt12);
    await page.locator('.inspect-summary').waitFor();
    await check('look-at-code');
    expect(faults).toEqual([]);
  },
  480_000,
);
