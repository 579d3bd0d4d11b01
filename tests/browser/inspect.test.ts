import { expect, it } from 'vitest';
import { chainHash } from '../../src/core/wire/networks.ts';
import { expectAccessible, field, see, shownText } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { bolt11Text, invoiceText, offerText, pathTo, proofText, requestText } from '../support/codes.ts';

const stage = useStage();

const IN_2100 = 4_102_444_800n;
const RUNE = 'OSqc7ixY6F-gjcigBfxtzKUI54uzgFSA6YfBQoWGDV89MA==';

async function inspect(text, options = {}) {
  const { page } = await stage.phone(options, `${stage.host.url}#/inspect`);
  await page.locator('textarea').fill(text);
  await page.locator('.inspect-summary').first().waitFor();
  return page;
}

const summaryOf = async (page) =>
  (await page.locator('.inspect-summary').first().innerText()).replace(/\s+/g, ' ');

it('leads with who, how much, for what, until when and on which network, with no wallet', async () => {
  const page = await inspect(
    offerText({
      offer_chains: [chainHash('signet')],
      offer_issuer: 'The tea shop',
      offer_absolute_expiry: IN_2100,
      offer_paths: [pathTo('payee')],
    }),
  );
  expect(await summaryOf(page)).toMatch(
    /^Offer Valid 21 sats Says it is from The tea shop For Tea Until Jan 1, 2100.* Network signet/,
  );
  expect(await page.locator('.hops strong').allInnerTexts()).toEqual([
    'Known node',
    'Recipient · Blinded node',
  ]);
  expect(await page.locator('.inspect-fields').innerText()).toMatch(
    /offer_chains[^]*offer_amount[^]*offer_issuer_id/,
  );
  await expectAccessible(page, 'inspect-offer');
});

it('maps each byte to its field', async () => {
  const page = await inspect(offerText());
  const spans = (await page.locator('.byte-spans li').allInnerTexts()).map((text) =>
    text.replace(/\s+/g, ' '),
  );
  expect(spans).toEqual([
    'offer_amount 0–3 08 02 52 08',
    'offer_description 4–8 0a 03 54 65 61',
    expect.stringMatching(/^offer_issuer_id 9–43 16 21 0[23] /),
  ]);
});

it.each([
  ['request', requestText(), /^Invoice request Valid 21 sats/],
  ['invoice', invoiceText({ invoice_created_at: 1_700_000_000n }), /^BOLT 12 invoice Expired 21 sats/],
  ['bolt11', bolt11Text({ timestamp: Number(IN_2100) }), /^BOLT 11 invoice Valid 21 sats/],
  ['proof', proofText(), /^Proof of payment Valid/],
  ['link', `bitcoin:bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4?lno=${offerText()}`, /^Payment link Valid/],
  ['name', '₿tea@example.com', /^Name or Lightning address Valid/],
  ['rune', RUNE, /^Rune Valid .*Keep it secret/],
  ['forged', invoiceText({}, 'payer'), /^BOLT 12 invoice Not valid .*signature.*cannot be trusted/],
  ['nonsense', 'hello there', /^Not recognised Not valid/],
])('names what it is given: %s', async (name, text, summary) => {
  const page = await inspect(text);
  expect(await summaryOf(page)).toMatch(summary);
  expect(page.url()).toBe(`${stage.host.url}#/inspect`);
  await expectAccessible(page, `inspect-${name}`);
});

it.each([
  [{ offer_currency: 'JPY', offer_amount: 500n }, 'JPY 500 '],
  [{ offer_currency: 'KWD', offer_amount: 1500n }, 'KWD 1.500 '],
  [{ offer_amount: 2n ** 53n + 1n }, '9,007,199,254,740.993 sats'],
  [{ offer_amount: undefined }, 'Any amount'],
])('shows a price exactly and in its own unit: %o', async (terms, price) => {
  expect(await summaryOf(await inspect(offerText(terms)))).toContain(`Valid ${price}`);
});

it('shows markup as text, and lets no direction override through', async () => {
  const page = await inspect(
    offerText({ offer_description: '<img src=x> \u202e001\u202c sats', offer_issuer: '\u2067Shop' }),
  );
  expect(await summaryOf(page)).toContain('<img src=x>');
  expect(await page.locator('main img').count()).toBe(0);
  expect(await shownText(page)).not.toMatch(/[\u202a-\u202e\u2066-\u2069]/);
});

it('calls a cut-off string cut off, and does not take what is missing for absent', async () => {
  const summary = await summaryOf(await inspect(offerText({ offer_amount: undefined }).slice(0, -16)));
  expect(summary).toMatch(/Not valid .*cut off/);
  expect(summary).not.toMatch(/Any amount|No expiry/);
});

it('draws a very long text a portion at a time, and refuses one above 128 KiB', async () => {
  const page = await inspect(offerText({ offer_description: 'tea '.repeat(15_000) }));
  await see(page, 'Show more (59,600 left)');
  expect((await shownText(page)).length).toBeLessThan(3000);
  await field(page, 'Offer, invoice or other code').fill('l'.repeat(128 * 1024 + 1));
  await see(page, /128 KiB|too (large|long)/);
});

it('speaks Spanish to a Spanish browser', async () => {
  const page = await inspect(offerText({ offer_amount: 21_000_000n }), { locale: 'es-ES' });
  expect(await summaryOf(page)).toMatch(/^Oferta Válido 21\.000 sats Concepto Tea/);
});
