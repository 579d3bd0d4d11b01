// Each code that the app draws, prints or saves is read back from its pixels.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { decode } from '../../src/core/scan/decode.ts';
import { callWorker, goTo, QUICK_KEY, readPng, readShownCode, setUpWallet } from '../support/browser.ts';
import { practiceNetwork } from '../support/browser/relay.ts';
import { press } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';

const stage = useStage();

async function smallPhone(options = {}) {
  const { home } = await practiceNetwork();
  const { page, context } = await stage.phone({ viewport: { width: 360, height: 640 }, ...options });
  await setUpWallet(page, { home, key: QUICK_KEY });
  return { page, context, home };
}

async function expectShown(page, path, text) {
  await goTo(page, path);
  await expect.poll(() => readShownCode(page).catch(String)).toBe(text.toUpperCase());
}

it.each(['light', 'dark'])(
  'shows every kind of offer, and a refund, in upper case in the %s theme',
  async (colorScheme) => {
    const { page } = await smallPhone({ colorScheme });
    await expectShown(page, '/receive', (await callWorker(page, 'wallet.offers.default')).bolt12);
    for (const [call, options] of [
      ['createCard', {}],
      ['create', { price: { msat: 21_000n }, description: 'Tea' }],
      ['create', { description: 'A long story. '.repeat(40), issuer: 'The tea shop' }],
    ]) {
      const { id, bolt12 } = await callWorker(page, `wallet.offers.${call}`, options);
      await expectShown(page, `/offer/${id}`, bolt12);
    }
    const refund = await callWorker(page, 'wallet.refunds.publish', {
      amountMsat: 5000n,
      description: 'Change',
    });
    await expectShown(page, `/refund/${refund.id}`, refund.bolt12);
  },
);

it("shows the node's invoice, alone and together with an offer", async () => {
  const { page, home } = await smallPhone();
  await goTo(page, '/invoice');
  await page.getByRole('switch').click();
  await press(page, 'Create invoice');
  const { methods } = decode(await readShownCode(page));
  const [{ bolt11 }] = (await home.rpc('listinvoices')).invoices;
  await page.getByRole('radio', { name: 'Invoice', exact: true }).check();
  await expect.poll(() => readShownCode(page)).toBe(bolt11.toUpperCase());
  expect(methods.map(({ type }) => type).sort()).toEqual(['bolt11', 'offer']);
  expect(methods.find(({ type }) => type === 'bolt11').text).toBe(bolt11);
});

it('saves a card as PNG and as SVG, and prints it alone at the size of a bank card', async () => {
  const { page, context } = await smallPhone({ initScript: 'print = () => {}' });
  const { id, bolt12 } = await callWorker(page, 'wallet.offers.createCard', { label: 'A private name' });
  await goTo(page, `/offer/${id}`);
  async function saved(button) {
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
    return readFileSync(await download.path());
  }
  await press(page, 'PNG');
  expect(await readPng(await saved('Use this code anyway'))).toBe(bolt12.toUpperCase());
  const svg = await saved('SVG');

  await press(page, 'Print');
  await page.emulateMedia({ media: 'print' });
  const card = page.locator('[data-printed]');
  const { width, height } = await card.boundingBox();
  expect([width, height].map((pixels) => Math.round((pixels / 96) * 25.4))).toEqual([86, 54]);
  expect(await readShownCode(page, card)).toBe(bolt12.toUpperCase());
  expect(await page.locator('body').innerText()).not.toContain('A private name');

  const viewer = await context.newPage();
  await viewer.setContent(svg.toString());
  expect(await readShownCode(viewer, viewer.locator('svg'))).toBe(bolt12.toUpperCase());
});
