import { describe, expect, it } from 'vitest';
import { callWorker, goTo, QUICK_KEY, setUpWallet } from '../support/browser.ts';
import { expectAccessible, press, see, shownText } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { standInForWebNfc, touch } from '../support/browser/web-nfc.ts';
import { offerText } from '../support/codes.ts';
import { SOME_NODE } from '../support/wallets.ts';

const stage = useStage();

const TAP_CHARACTERS = 'C0FFEE'.repeat(8);

async function mainnetPhone(options = { initScript: standInForWebNfc }) {
  const { page } = await stage.phone(options);
  await setUpWallet(page, { key: QUICK_KEY, network: 'mainnet' });
  return page;
}

async function writing(page) {
  const card = await callWorker(page, 'wallet.offers.createCard', { via: SOME_NODE });
  await goTo(page, `/offer/${card.id}`);
  await press(page, 'Write tag');
  await press(page, 'Use this code anyway');
  return card;
}

describe('writing a card', () => {
  it('as a link says when the tag is too small, and then takes a larger one', async () => {
    const page = await mainnetPhone();
    const { bolt12 } = await writing(page);
    await see(page, 'As a link');
    await expectAccessible(page, 'write-tag');
    await press(page, /^As a link/);
    await touch(page, { room: 137 });
    await see(page, 'too small');
    await press(page, 'Try again');
    expect((await touch(page, { room: 492 })).records).toEqual([
      { recordType: 'url', data: `lightning:${bolt12}` },
    ]);
    await see(page, 'The tag now holds this offer');
  });

  it('as a record fits an NTAG 424, from which a new phone recovers it with only the seed', async () => {
    const page = await mainnetPhone();
    const card = await writing(page);
    await press(page, /^As a BOLT 12 card/);
    const tag = await touch(page, { room: 251 });
    expect(tag.records).toMatchObject([{ recordType: 'unknown' }]);
    expect([...tag.records[0].data.subarray(0, 3), tag.records[0].data.length]).toEqual([
      0xe1,
      0x80,
      0,
      3 + 190 + 48,
    ]);

    const next = await mainnetPhone();
    await goTo(next, '/recover');
    await press(next, 'Tap');
    await touch(next, tag);
    await next.waitForURL(/#\/offer\//);
    expect((await callWorker(next, 'wallet.offers.get', card.id)).bolt12).toBe(card.bolt12);
  });

  it('stops waiting for a tag when its sheet is closed', async () => {
    const page = await mainnetPhone();
    await writing(page);
    await press(page, /^As a link/);
    await see(page, 'Hold the card');
    await press(page, 'Close');
    expect(await page.evaluate(() => globalThis.touch({ room: 999 }))).toEqual({ room: 999 });
  });

  it.each([
    [{}, 'Only Chrome on Android can'],
    [
      { userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X)' },
      'Apple does not let web apps use NFC',
    ],
  ])('says why not where the browser cannot: %j', async (options, reason) => {
    const page = await mainnetPhone(options);
    await writing(page);
    await see(page, 'This browser cannot use NFC');
    expect(await shownText(page)).toContain(reason);
  });
});

describe('tapping a card to pay it', () => {
  const offer = offerText({ offer_description: 'Tapped tea' });

  it.each([
    ['a link', async () => ({ recordType: 'url', data: `lightning:${offer}` })],
    [
      'the older text record',
      async () => ({
        recordType: 'text',
        data: `${offer}?picc_data=${TAP_CHARACTERS.slice(0, 32)}&cmac=${TAP_CHARACTERS.slice(32)}`,
      }),
    ],
    [
      'a binary record',
      async (page) => {
        const data = await callWorker(page, 'tools.cardRecord', offer, 'mainnet');
        data.set(Buffer.from(TAP_CHARACTERS), data.length - 48);
        return { recordType: 'unknown', data };
      },
    ],
  ])("reads %s, and keeps none of the tap's secret characters", async (_, recordFor) => {
    const page = await mainnetPhone();
    await goTo(page, '/scan');
    await press(page, 'Tap a card');
    await touch(page, { records: [await recordFor(page)] });
    await see(page, 'Tapped tea');
    await press(page, 'Save as a contact');
    const shown =
      (await page.content()) +
      (await page
        .locator('dialog textarea, dialog input')
        .evaluateAll((fields) => fields.map(({ value }) => value)));
    expect(shown).toContain(offer);
    expect(shown).not.toMatch(/C0FFEE/i);
  });

  it.each([
    ['NotAllowedError', 'Allow it in this site’s settings'],
    ['NotReadableError', 'NFC is turned off'],
  ])('says what to do after a %s', async (name, words) => {
    const page = await mainnetPhone();
    await page.evaluate((refusal) => (globalThis.nfcRefusal = refusal), name);
    await goTo(page, '/scan');
    await press(page, 'Tap a card');
    await expect.poll(() => shownText(page)).toContain(words);
  });
});
