import { PNG } from 'pngjs';
import { expect, it, onTestFinished } from 'vitest';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { qrCode } from '../../../src/ui/qr/qr-code.ts';
import { confirm, expectShown, review, walletOn } from '../../support/app-steps.ts';
import { builtApp, callWorker, goTo } from '../../support/browser.ts';
import { amountsPaidTo, enterCode } from '../../support/browser/paying.ts';
import { expectAccessible, field, press, see } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { offerText } from '../../support/codes.ts';
import { startCompanion } from '../../support/companion.ts';
import { startLnurlServer } from '../../support/lnurl-server.ts';
import { nodeInvoice } from '../../support/wallets.ts';

const stage = useStage();

async function shopAndPhone(settings) {
  const { home, payer, stop } = await startPracticeNode({ appDirectory: await builtApp() });
  onTestFinished(stop);
  const invoice = async ({ amountMsat }) => (await nodeInvoice(payer, Number(amountMsat))).bolt11;
  const shop = await startLnurlServer({ invoice, ...settings });
  onTestFinished(shop.stop);
  const companion = await startCompanion(home, { env: { TENDER_TEST_ORIGINS: `http://${shop.host}` } });
  const phone = await walletOn({ phone: (options) => stage.phone(options, companion.url) }, home);
  // A resolver on loopback lets services be there too. A name with a port is never looked up.
  await callWorker(phone.page, 'wallet.settings.update', { resolverUrl: `http://${shop.host}/dns` });
  return { ...phone, shop, companion, payer };
}

it('asks which name a pasted message means, and keeps what the service gives', async () => {
  const successAction = { tag: 'url', description: 'Your <b>ticket</b>', url: 'https://shop.test/t/81' };
  const { page, shop, payer, requests } = await shopAndPhone({ reply: { successAction } });
  await goTo(page, '/scan');
  await press(page, 'Type');
  await page.evaluate((text) => navigator.clipboard.writeText(text), `send it to\n${shop.address}`);
  await field(page, 'Name or code').press('ControlOrMeta+V');
  await press(page, 'Continue');
  await see(page, `to${shop.address}`);
  await expectAccessible(page, 'which-name');
  expect(shop.requests).toEqual([]);
  await press(page, shop.address);
  await field(page, 'Amount').fill('12');
  await press(page, 'Review payment');
  await confirm(page);
  await expectShown(page, /Your <b>ticket<\/b> https:\/\/shop.test\/t\/81/);
  await expectAccessible(page, 'paid-with-link');
  const { payments } = await callWorker(page, 'wallet.activity.page', {});
  await goTo(page, `/payment/${payments[0].id}`);
  await see(page, 'When');
  expect(await page.getByRole('link', { name: 'Open shop.test' }).getAttribute('href')).toBe(
    successAction.url,
  );
  expect(await amountsPaidTo(payer)).toEqual([12_000]);
  expect(requests.filter((url) => url.includes('shop.test'))).toEqual([]);
});

it('says that a service sends no CORS headers, and pays it through the companion', async () => {
  const { page, shop, companion, payer } = await shopAndPhone({ cors: false });
  await enterCode(page, shop.address);
  await see(page, /is up, but .* CORS/);
  await expectAccessible(page, 'no-cors');
  await press(page, 'Close');
  await callWorker(page, 'wallet.nodes.pair', await companion.newCode(), { name: 'a phone' });
  await review(page, shop.address, '9');
  await confirm(page);
  expect(await amountsPaidTo(payer)).toEqual([9000]);
});

it('reads an SVG that has no size, and a white code on nothing', async () => {
  const offer = offerText().toUpperCase();
  const { modules } = qrCode(offer);
  const squares = modules.flatMap((row, y) => row.flatMap((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : [])));
  const svg = (fill) =>
    Buffer.from(
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${modules.length} ${modules.length}"><path fill="${fill}" d="${squares.join('')}"/></svg>`,
    );
  const png = new PNG({ width: modules.length * 6, height: modules.length * 6 });
  for (let at = 0; at < png.width * png.height; at++) {
    const isSet = modules[Math.floor(at / png.width / 6)][Math.floor((at % png.width) / 6)];
    png.data.fill(isSet ? 255 : 0, at * 4, at * 4 + 4);
  }
  const { page } = await stage.phone({}, `${stage.host.url}#/inspect`);
  for (const [buffer, mimeType] of [
    [svg('#000'), 'image/svg+xml'],
    [svg('#fff'), 'text/xml'],
    [PNG.sync.write(png), 'image/png'],
  ]) {
    await press(page, 'Scan a code');
    await page.locator('input[type=file]').setInputFiles({ name: 'code', mimeType, buffer });
    await expect.poll(() => field(page, 'Offer, invoice or other code').inputValue()).toBe(offer);
    await press(page, 'Inspect something else');
  }
});
