import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  confirm,
  expectShown,
  follow,
  review,
  shownCode,
  unfold,
  walletOn,
} from '../../support/app-steps.ts';
import { callWorker, goTo, readPng, readShownCode } from '../../support/browser.ts';
import { practiceNetwork } from '../../support/browser/relay.ts';
import { expectAccessible, field, press, see, shownText } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { paintFaults } from '../../support/painted.ts';
import { nodeInvoice, nodePays } from '../../support/wallets.ts';

const stage = useStage();

/** Safari on a home screen: a share sheet that refuses when told to, and dialogs without `closedby`. */
function installedIphone() {
  globalThis.shared = [];
  Object.assign(navigator, {
    standalone: true,
    canShare: ({ files }) => files.length > 0,
    async share({ text, files = [] }) {
      if (globalThis.tooLate) throw new DOMException('', 'NotAllowedError');
      const read = async (file) => ({
        name: file.name,
        bytes: [...new Uint8Array(await file.arrayBuffer())],
      });
      globalThis.shared.push({ text, files: await Promise.all(files.map(read)) });
    },
  });
  delete HTMLDialogElement.prototype.closedBy;
  const { setAttribute } = Element.prototype;
  HTMLDialogElement.prototype.setAttribute = function (name, value) {
    if (name !== 'closedby') setAttribute.call(this, name, value);
  };
  globalThis.print = () => dispatchEvent(new Event('afterprint'));
}

async function iphone() {
  const network = await practiceNetwork();
  return { ...network, ...(await walletOn(stage, network.home, { initScript: installedIphone })) };
}

async function nextShare(page) {
  await expect.poll(() => page.evaluate(() => globalThis.shared.length)).toBe(1);
  const { text, files } = await page.evaluate(() => globalThis.shared.pop());
  return { text, name: files[0]?.name, bytes: files[0] && Buffer.from(files[0].bytes) };
}

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

describe('Share', () => {
  it('sends a picture and a link, shows a private name before it goes, and leaves Copy plain', async () => {
    const { page } = await iphone();
    await follow(page, 'Receive');
    const offer = await shownCode(page);
    await expectAccessible(page, 'receive');
    await press(page, 'Share');
    await press(page, 'Use this code anyway');
    const sent = await nextShare(page);
    expect(sent.text).toBe(`Pay me with Lightning\nlightning:${offer}`);
    expect(await readPng(sent.bytes)).toBe(offer.toUpperCase());
    await press(page, 'Copy');
    await expect.poll(() => clipboard(page)).toBe(offer);

    const card = await callWorker(page, 'wallet.offers.createCard', { label: 'Tip jar' });
    await goTo(page, `/offer/${card.id}`);
    await see(page, 'Tip jar');
    await press(page, 'Share');
    await press(page, 'Use this code anyway');
    expect(await field(page, 'Name on the picture').inputValue()).toBe('Tip jar');
    await expectAccessible(page, 'share-name');
    await press(page, 'Share');
    const named = await nextShare(page);
    expect(named.text).toBe(`Tip jar\nlightning:${card.bolt12}`);
    expect(await readPng(named.bytes)).toBe(card.bolt12.toUpperCase());
    if (process.env.SCREENSHOTS) writeFileSync(join(process.env.SCREENSHOTS, 'shared.png'), named.bytes);
  });

  it('copies the link where there is no share sheet', async () => {
    const { page } = await walletOn(stage, (await practiceNetwork()).home);
    await follow(page, 'Receive');
    const offer = await shownCode(page);
    await press(page, 'Share');
    await press(page, 'Use this code anyway');
    await see(page, 'Link copied');
    expect(await clipboard(page)).toBe(`lightning:${offer}`);
  });
});

it('shows the compact offer in one tap, from edge to edge, and names it on its payments', async () => {
  const { home, payer } = await practiceNetwork();
  const { page } = await walletOn(stage, home, { viewport: { width: 360, height: 640 } });
  const modules = async () => Number((await page.locator('[data-qr]').getAttribute('viewBox')).split(' ')[2]);
  await follow(page, 'Receive');
  const standard = await modules();
  await follow(page, 'Compact');
  await see(page, 'scans from further away');
  const compact = await shownCode(page);
  // Version 9 holds 335 such characters and version 8 holds 279. It has 53 modules, and 4 more on each side.
  expect([compact.length > 279, compact.length <= 335, await modules()]).toEqual([true, true, 61]);
  expect(standard).toBeGreaterThan(61);
  expect((await page.locator('[data-qr]').boundingBox()).width).toBe(360);
  await expectAccessible(page, 'compact');

  await nodePays(payer, compact, { amount_msat: 7000, payer_note: 'Thanks' });
  await expectShown(page, 'Paid to Compact offer');
  await nodePays(payer, compact, { amount_msat: 5000 });
  await expectShown(page, /2 payments received \+12 sats 5 sats · Compact offer 7 sats/);
  await expectAccessible(page, 'arrival-several');
  await press(page, 'Done');
  await goTo(page, '/');
  await expectShown(page, /Thanks Compact offer ·/);
  await goTo(page, '/compact');
  expect(await shownCode(page)).toBe(compact);
});

it('folds revoked offers away, but not one that is still answered', async () => {
  const { page } = await walletOn(stage, (await practiceNetwork()).home);
  for (const [label, graceSeconds] of [
    ['Old stall', 0],
    ['Lost card', 3600],
  ]) {
    const { id } = await callWorker(page, 'wallet.offers.createCard', { label });
    await callWorker(page, 'wallet.offers.revoke', id, { graceSeconds });
  }
  await follow(page, 'Offers');
  await expectShown(page, /Lost card .*Revoked \(1\)/);
  expect(await shownText(page)).not.toContain('Old stall');
  await unfold(page, 'Revoked');
  await see(page, 'Old stall');
});

describe('an installed iPhone app', () => {
  it('saves a picture and a backup through the share sheet, with a second tap if it needs one', async () => {
    const { page } = await iphone();
    const { id, bolt12 } = await callWorker(page, 'wallet.offers.createCard', {});
    await goTo(page, `/offer/${id}`);
    await press(page, 'PNG');
    await press(page, 'Use this code anyway');
    expect(await readPng((await nextShare(page)).bytes)).toBe(bolt12.toUpperCase());

    await goTo(page, '/backup');
    await page.evaluate(() => (globalThis.tooLate = true));
    await press(page, 'Export');
    await see(page, 'Your file is ready');
    await expectAccessible(page, 'file-ready');
    await page.evaluate(() => (globalThis.tooLate = false));
    await press(page, 'Save');
    expect((await nextShare(page)).bytes.subarray(0, 4).toString()).toBe('TNDB');
  });

  it('keeps the printed card through a second layout, and closes a sheet on a tap outside', async () => {
    const { page } = await iphone();
    const { id, bolt12 } = await callWorker(page, 'wallet.offers.createCard', {});
    await goTo(page, `/offer/${id}`);
    await press(page, 'Print');
    await press(page, 'Use this code anyway');
    await page.emulateMedia({ media: 'print' });
    expect(await readShownCode(page, page.locator('[data-printed]'))).toBe(bolt12.toUpperCase());
    expect(await page.locator('main').isVisible()).toBe(false);
    await page.emulateMedia({ media: 'screen' });

    await press(page, 'Write tag');
    await page.locator('dialog[open] h2').first().click();
    expect([await page.locator('[data-printed]').count(), await page.locator('dialog').count()]).toEqual([
      0, 1,
    ]);
    await page.mouse.click(100, 20);
    await page.locator('dialog').waitFor({ state: 'detached' });
  });
});

it('paints a receipt, with a time that a person reads', async () => {
  const { home, payer } = await practiceNetwork();
  const { page } = await walletOn(stage, home);
  const { bolt11, payment_hash } = await nodeInvoice(payer, 8000, { description: 'A biscuit' });
  await review(page, bolt11);
  await confirm(page);
  await goTo(page, `/receipt/out-${payment_hash}`);
  await expectShown(page, /For: A biscuit On: \w{3} \d+, \d{4}(?:,| at) \d+:\d\d:\d\d [AP]M UTC/);
  expect(await paintFaults(page)).toEqual([]);
  await expectAccessible(page, 'receipt');

  // The faults that the check is for: the mask the wrong way round, and a word with too little room.
  await page.evaluate(() => {
    const mask = 'conic-gradient(from -45deg at bottom, transparent 90deg, #000 0) 50% / 16px 100%';
    document.querySelector('.receipt').style.mask = mask;
    Object.assign(document.querySelector('h1').style, { flex: 'none', width: '2em' });
  });
  expect(await paintFaults(page)).toEqual([
    expect.stringMatching(/^not painted: Paid .*biscuit/),
    'broken in the middle: Receipt',
  ]);
});
