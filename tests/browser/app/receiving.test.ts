import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { decodeOffer } from '../../../src/core/bolt12/offer.ts';
import {
  choose,
  expectArrival,
  expectShown,
  flip,
  follow,
  makeCard,
  shownCode,
  unfold,
  walletOn,
} from '../../support/app-steps.ts';
import { callWorker, goTo, readShownCode } from '../../support/browser.ts';
import { enterCode, heading } from '../../support/browser/paying.ts';
import { practiceNetwork } from '../../support/browser/relay.ts';
import { expectAccessible, field, press, see, shownText } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { nodePays } from '../../support/wallets.ts';

const stage = useStage();

describeOnEveryNode('receiving', (network) => {
  const pays = (offer, request) => nodePays(network.payer, offer, request);
  const expectSilence = (offer) =>
    expect(pays(offer, { amount_msat: 1000, timeout: 2 })).rejects.toMatchObject({ code: 1005 });

  it('shows the default offer in one tap, and a payment on it with its note, as text', async () => {
    const { page } = await walletOn(stage, network.home);
    await follow(page, 'Receive');
    const offer = await shownCode(page);
    await see(page, 'Can be paid while this app is open');
    await expectAccessible(page, 'receive');
    await press(page, 'Copy');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(offer);
    const { payment_preimage } = await pays(offer, { amount_msat: 12_345_000, payer_note: '<b>Lunch</b>' });
    await see(page, 'Payment received');
    await expectAccessible(page, 'arrival');
    await expectArrival(page, '+12,345 sats <b>Lunch</b>');
    await press(page, 'Back');
    await follow(page, /Lunch/);
    await unfold(page, 'Details');
    await expectShown(page, /\+12,345 sats When .* Paid to My offer Their note <b>Lunch<\/b>/);
    await expectShown(page, `Preimage ${payment_preimage}`);
    await expectAccessible(page, 'payment-in');
  });

  it('makes an offer with a price, which lists its payments and can be paused, resumed and revoked', async () => {
    const { page } = await walletOn(stage, network.home);
    await follow(page, 'Offers');
    await follow(page, 'New offer');
    await field(page, 'Amount').fill('2,100');
    await field(page, 'Description').fill(' Tea  for two ');
    await expectAccessible(page, 'new-offer');
    await press(page, 'Create offer');
    const offer = await shownCode(page);
    expect(decodeOffer(offer)).toMatchObject({
      offer_amount: 2_100_000n,
      offer_description: ' Tea  for two ',
    });
    await pays(offer, { payer_note: 'No sugar' });
    await expectArrival(page, '+2,100 sats');
    await expectShown(page, /Payments 2,100 sats No sugar/);
    await unfold(page, 'Details');
    await expectAccessible(page, 'offer');

    await press(page, /^Pause/);
    await see(page, 'Payers are turned away');
    await expect(pays(offer, { timeout: 2 })).rejects.toThrow(/fetchinvoice/);
    await press(page, 'Resume');
    expect(await shownCode(page)).toBe(offer);
    await pays(offer);
    await expectArrival(page, '+2,100 sats');
    await press(page, /^Revoke/);
    await expectAccessible(page, 'revoke');
    await press(page, 'Revoke for good');
    await see(page, 'This code can never be paid again');
    await expectAccessible(page, 'offer-revoked');
    await expect(pays(offer, { timeout: 2 })).rejects.toMatchObject({ code: 1005 });
  });

  it('is paid on an offer that has an amount and no description', async () => {
    const { page } = await walletOn(stage, network.home);
    await goTo(page, '/new-offer');
    await field(page, 'Amount').fill('77');
    await press(page, 'Create offer');
    await pays(await shownCode(page));
    await expectArrival(page, '+77 sats');
  });

  it("replaces a card's code, keeps its history, and is silent on the old one", async () => {
    const { page } = await walletOn(stage, network.home);
    const old = await makeCard(page, 'Key ring');
    await pays(old, { amount_msat: 5000 });
    await expectArrival(page, '+5 sats');
    await expectAccessible(page, 'card');
    await press(page, /^Replace the code/);
    await press(page, 'Revoke and replace');
    await expectShown(page, /Earlier codes Key ring Revoked · paid once/);
    await pays(await shownCode(page), { amount_msat: 6000 });
    await expectArrival(page, '+6 sats');
    await expectSilence(old);

    await goTo(page, '/cards');
    await see(page, 'Key ring');
    await expectAccessible(page, 'cards');
    await press(page, 'New card');
    await flip(page, /Short form, 170 bytes/);
    await see(page, '170 of a card’s 200 bytes');
    await expectAccessible(page, 'new-card');
    await press(page, 'Create card');
    await pays(await shownCode(page), { amount_msat: 7000 });
    await expectArrival(page, '+7 sats');
    await goTo(page, '/offers');
    await see(page, 'My offer');
    await expectAccessible(page, 'offers');
  });

  it('gives a revoked default offer a successor, which the receive screen then shows', async () => {
    const { page } = await walletOn(stage, network.home);
    await follow(page, 'Receive');
    const old = await shownCode(page);
    await follow(page, 'More');
    await press(page, /^Revoke/);
    await press(page, 'Revoke for good');
    await see(page, 'This code can never be paid again');
    await press(page, 'Back');
    await heading(page, 'Receive');
    await press(page, 'Make a new code');
    await pays(await shownCode(page), { amount_msat: 8000 });
    await expectArrival(page, '+8 sats');
    await expectSilence(old);
  });

  it('makes an offer on the node, which is paid with the app closed', async () => {
    const { page, close } = await walletOn(stage, network.home);
    await follow(page, 'Receive');
    await follow(page, 'Can be paid while this app is open');
    await see(page, 'plugin start');
    await expectAccessible(page, 'away');
    await follow(page, /Make an offer on my node/);
    await field(page, 'Description').fill('Held by the node');
    await press(page, 'Create offer');
    await see(page, 'Can always be paid');
    const offer = await shownCode(page);
    await close();
    expect(await pays(offer, { amount_msat: 9000 })).toMatchObject({ amount_msat: 9000 });
  });

  it('makes a plain invoice, which leaves the screen once paid, and a code that holds an offer too', async () => {
    const { page } = await walletOn(stage, network.home);
    await follow(page, 'Receive');
    await follow(page, 'Invoice');
    await field(page, 'Amount').fill('300');
    await expectAccessible(page, 'new-invoice');
    await press(page, 'Create invoice');
    await network.payer.rpc('xpay', { invstring: await shownCode(page) });
    await expectArrival(page, '+300 sats');
    await heading(page, 'Received');

    await goTo(page, '/invoice');
    await field(page, 'Amount').fill('400');
    await flip(page, /Add an offer/);
    await press(page, 'Create invoice');
    const uri = new URL((await readShownCode(page)).toLowerCase()).searchParams;
    await expectAccessible(page, 'invoice');
    expect(uri.get('lightning')).toMatch(/^lnbcrt4u1/);
    await pays(uri.get('lno'));
    await expectArrival(page, '+400 sats');
  });
});

it('puts every term of the form into the offer, and names a field that is wrong', async () => {
  const { page } = await walletOn(stage, (await practiceNetwork()).home);
  await goTo(page, '/new-offer');
  await choose(page, 'In a currency');
  await field(page, 'Currency').selectOption('EUR');
  await unfold(page, 'More terms');
  await flip(page, /Sell several/);
  await flip(page, /^Subscription/);
  const typed = {
    Price: '4.50',
    Description: 'Club',
    'Private name': 'Members',
    Issuer: 'The club',
    Expires: '2040-01-01T00:00',
    'Most in one payment': '3',
    Every: '2',
    'Number of periods': '1',
    'First period starts': '2030-01-01T00:00',
    'Hours early': '1',
    'Hours late': '24',
  };
  for (const [label, value] of Object.entries(typed)) await field(page, label).fill(value);
  await field(page, 'Unit').selectOption('weeks');
  await flip(page, /Charge only for the time left/);
  await press(page, 'Create offer');
  await see(page, 'Use a whole number, 2 or more');
  await unfold(page, 'Availability and privacy');
  await expectAccessible(page, 'new-offer-terms');
  await field(page, 'Number of periods').fill('12');
  await press(page, 'Create offer');
  await heading(page, 'Members');
  expect(decodeOffer(await shownCode(page))).toMatchObject({
    offer_currency: 'EUR',
    offer_amount: 450n,
    offer_issuer: 'The club',
    offer_quantity_max: 3n,
    offer_absolute_expiry: BigInt(Date.UTC(2040, 0) / 1000),
    offer_recurrence_compulsory: { time_unit: 1, period: 14 },
    offer_recurrence_base: { proportional_amount: 1, basetime: BigInt(Date.UTC(2030, 0) / 1000) },
    offer_recurrence_paywindow: { seconds_before: 3600, seconds_after: 86_400 },
    offer_recurrence_limit: 11,
  });
  await expectShown(page, /Price €4.50 .* Repeats Every 14 days .* Number of periods 12/);
  await expectAccessible(page, 'offer-terms');
});

it('closes a single-use offer once it is paid', async () => {
  const { home, payer } = await practiceNetwork();
  const { page } = await walletOn(stage, home);
  await goTo(page, '/new-offer');
  await unfold(page, 'More terms');
  await flip(page, /One payment only/);
  await press(page, 'Create offer');
  await nodePays(payer, await shownCode(page), { amount_msat: 1000 });
  await expectArrival(page, '+1 sat');
  await see(page, 'Paid and closed');
  expect(await page.locator('[data-qr]').count()).toBe(0);
});

it('renames an offer, gives its DNS record, and knows it when it is scanned', async () => {
  const { page } = await walletOn(stage, (await practiceNetwork()).home);
  const card = await makeCard(page, 'Old name');
  await press(page, 'Rename');
  await field(page, 'Name').fill('New name');
  await press(page, 'Save');
  await press(page, /^Publish under a name/);
  await field(page, 'Name at your domain').fill('tips@example.com');
  await press(page, 'Show the DNS record');
  await see(page, 'tips.user._bitcoin-payment.example.com');
  expect((await shownText(page)).replaceAll('" "', '')).toContain(`bitcoin:?lno=${card}`);
  await press(page, 'Copy: DNS record');
  await page.locator('dialog').getByText('Copied').waitFor();
  await expectAccessible(page, 'dns-record');
  await press(page, 'Close');
  await enterCode(page, card);
  await follow(page, 'Open it');
  await heading(page, 'New name');
});

it('searches, filters, charts and exports the activity', async () => {
  const { home, payer } = await practiceNetwork();
  const { page } = await walletOn(stage, home);
  const { bolt12 } = await callWorker(page, 'wallet.offers.default');
  await nodePays(payer, bolt12, { amount_msat: 40_000, payer_note: 'Café' });
  await nodePays(payer, bolt12, { amount_msat: 2000, payer_note: '=1+1' });
  await see(page, '2 payments received');
  await expectArrival(page, '+42 sats');
  await follow(page, 'Activity');
  await expectShown(page, /Received 42 sats Sent 0 sats .* =1\+1 .* Café/);
  await expectAccessible(page, 'activity');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export as CSV')]);
  const rows = readFileSync(await download.path(), 'utf8')
    .trim()
    .split('\n');
  expect(readFileSync(await download.path()).toString('hex', 0, 3)).toBe('efbbbf');
  expect(rows).toHaveLength(3);
  expect(rows[1]).toContain("'=1+1");

  await press(page, 'Search');
  await page.getByRole('searchbox').fill('cafe');
  await expect
    .poll(() => page.getByRole('listitem').allInnerTexts())
    .toEqual([expect.stringContaining('Café')]);
  await unfold(page, 'Dates');
  await expectAccessible(page, 'activity-search');
  await choose(page, 'Out');
  await see(page, 'No payment matches');
});
