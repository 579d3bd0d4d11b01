import { expect, it, onTestFinished } from 'vitest';
import { decode } from '../../../src/core/scan/decode.ts';
import {
  choose,
  confirm,
  expectArrival,
  expectShown,
  flip,
  follow,
  review,
  shownCode,
  unfold,
  walletOn,
} from '../../support/app-steps.ts';
import { callWorker, goTo } from '../../support/browser.ts';
import { amountsPaidTo, enterCode, heading, pressPay } from '../../support/browser/paying.ts';
import { practiceNetwork } from '../../support/browser/relay.ts';
import { expectAccessible, field, press, see, shownText } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { bolt11Text, offerText } from '../../support/codes.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { startLnurlServer } from '../../support/lnurl-server.ts';
import { startSignedDns } from '../../support/signed-dns.ts';
import { nodeInvoice, nodePays, onlineWallet } from '../../support/wallets.ts';

const stage = useStage();

describeOnEveryNode('paying', (network) => {
  const offerOf = async (terms) => (await network.payer.rpc('offer', terms)).bolt12;
  const lastPaid = async () => (await amountsPaidTo(network.payer)).at(-1);
  const phone = async () => (await walletOn(stage, network.home)).page;

  it('an offer, with a quantity, a tip and a note, after its route is shown, and proves it with chosen fields', async () => {
    const page = await phone();
    await enterCode(
      page,
      await offerOf({
        amount: '500sat',
        description: 'Stickers',
        issuer: 'The print shop',
        quantity_max: 10,
      }),
    );
    await press(page, 'One more');
    await press(page, 'One more');
    await field(page, 'Note').fill('The green ones');
    await unfold(page, 'Add a tip');
    await field(page, 'Tip').fill('100');
    await expectAccessible(page, 'pay');
    await press(page, 'Review payment');
    await unfold(page, 'Route');
    await expectShown(
      page,
      /1,600 sats Stickers to The print shop Quantity 3 .* Fee limit 8 sats Total at most 1,608 sats Route Your node .*hub Fee/i,
    );
    await expectAccessible(page, 'confirm');
    await confirm(page);
    await expectAccessible(page, 'paid');
    expect(await lastPaid()).toBe(1_600_000);

    await follow(page, 'Receipt');
    await expectShown(page, /Paid: 1600 sats To: The print shop For: Stickers/);
    await expectAccessible(page, 'receipt');
    await flip(page, 'Description');
    await flip(page, 'Your note');
    await field(page, 'Message').fill('Order 7');
    await choose(page, 'Proof alone');
    await page.locator('[data-qr]').waitFor();
    await press(page, 'Copy');
    const text = await page.evaluate(() => navigator.clipboard.readText());
    const { proof } = decode(text);
    expect(proof).toMatchObject({
      invreq_payer_note: 'The green ones',
      proof_note: 'Order 7',
      invoice_amount: 1_600_000n,
    });
    expect(proof.offer_description).toBeUndefined();
    await expectAccessible(page, 'proof');
    await enterCode(page, text);
    await expectShown(page, /Proof of a payment .*1,600 sats/);
  });

  it("a price in a currency, with the sats and how far they lie from the node's rate", async () => {
    const page = await phone();
    await review(page, await offerOf({ amount: '7.50USD', description: 'Sandwich' }));
    await expectShown(
      page,
      /7,500 sats Sandwich Price \$7.50 At your node’s rate 7,500 sats They ask The same/,
    );
    await confirm(page);
    expect(await lastPaid()).toBe(7_500_000);
  });

  it('an invoice, which is shown as paid when it is scanned again', async () => {
    const page = await phone();
    const { bolt11 } = await nodeInvoice(network.payer, 2_500_000);
    await review(page, bolt11);
    await unfold(page, 'Details');
    await see(page, 'payment_hash');
    await confirm(page);
    await press(page, 'Done');
    await enterCode(page, bolt11);
    await see(page, 'You have already paid this');
    await expectAccessible(page, 'payment-out');
    await follow(page, 'Receipt');
    await expectShown(page, /Paid: 2500 sats .* Invoice: lnbcrt/);
  });

  it('a node by keysend, with a message, and again from its page', async () => {
    const page = await phone();
    await enterCode(page, network.payer.id);
    await field(page, 'Amount').fill('21');
    await field(page, 'Note').fill('Hello');
    await expectAccessible(page, 'pay-amount');
    await press(page, 'Review payment');
    await expectShown(page, network.payer.id);
    await confirm(page);
    expect((await network.payer.rpc('listinvoices')).invoices.at(-1)).toMatchObject({
      description: 'keysend: Hello',
      amount_received_msat: 21_000,
    });
    await press(page, 'Done');
    await follow(page, /Hello/);
    await press(page, 'Pay again');
    expect(await field(page, 'Amount').inputValue()).toBe('21');
  });

  it('a lightning address that is kept as a contact', async () => {
    const invoice = async ({ amountMsat, metadata }) =>
      (await nodeInvoice(network.payer, amountMsat, { description: metadata, deschashonly: true })).bolt11;
    const service = await startLnurlServer({ invoice });
    onTestFinished(service.stop);
    const dns = await startSignedDns();
    onTestFinished(dns.stop);
    const page = await phone();
    // A service on this machine is called only when the resolver is here too.
    await callWorker(page, 'wallet.settings.update', { resolverUrl: dns.resolver });
    await enterCode(page, service.address);
    await press(page, 'Save as a contact');
    await field(page, 'Name').fill('Tips');
    await expectAccessible(page, 'contact');
    await press(page, 'Save');
    await goTo(page, '/contacts');
    await see(page, service.address);
    await expectAccessible(page, 'contacts');
    await press(page, /^Tips/);
    await expectShown(page, 'to Tips');
    await field(page, 'Amount').fill('55');
    await press(page, 'Review payment');
    await confirm(page);
    expect(await lastPaid()).toBe(55_000);
    await goTo(page, '/contacts');
    await press(page, 'Edit Tips');
    await press(page, 'Remove contact');
    await see(page, 'No contacts yet');
  });

  it('a subscription: a period by hand, one by itself under a cap, and none once it is cancelled', async () => {
    const page = await phone();
    const before = (await amountsPaidTo(network.payer)).length;
    await review(page, await offerOf({ amount: '10sat', description: 'Radio', recurrence: '20seconds' }));
    await confirm(page);
    await follow(page, 'See your subscriptions');
    await see(page, 'Radio');
    await follow(page, /Radio/);
    await press(page, /^Pay (the next period early|this period)/);
    await confirm(page);
    await follow(page, 'See your subscriptions');
    await see(page, 'Radio');
    await expectAccessible(page, 'subscriptions');
    await follow(page, /Radio/);
    await press(page, /^Pay automatically/);
    await field(page, 'Most for one period, fees included').fill('15');
    await press(page, 'Pay automatically');
    await expectShown(page, /Up to 15 sats a period/);
    await expect.poll(() => shownText(page), { timeout: 90_000 }).toMatch(/Periods paid [3-9]/);
    await press(page, 'Cancel subscription');
    await press(page, 'Stop paying');
    await see(page, 'Start again');
    const [{ periodsPaid, status }] = await callWorker(page, 'wallet.subscriptions.list');
    expect([status, (await amountsPaidTo(network.payer)).length - before]).toEqual([
      'cancelled',
      periodsPaid,
    ]);
  });

  it("a refund from a received payment's page, once, and claims another wallet's", async () => {
    const page = await phone();
    await nodePays(network.payer, (await callWorker(page, 'wallet.offers.default')).bolt12, {
      amount_msat: 90_000,
      payer_note: 'Too much',
    });
    await expectArrival(page, '+90 sats');
    await follow(page, /Too much/);
    await follow(page, 'Refund');
    await field(page, 'Amount').fill('40');
    await expectAccessible(page, 'new-refund');
    await press(page, /^Create code for 40/);
    const code = await shownCode(page);
    await expectAccessible(page, 'refund');
    const other = await onlineWallet(network.home);
    expect(await other.refunds.claim(code)).toMatchObject({ amountMsat: 40_000n });
    await see(page, 'Paid out');
    expect(await page.locator('[data-qr]').count()).toBe(0);

    await page.addLocatorHandler(page.locator('.arrival'), () => press(page, 'Done'));
    await enterCode(
      page,
      (await other.refunds.publish({ amountMsat: 33_000n, description: 'Change' })).bolt12,
    );
    await heading(page, 'Money for you');
    await press(page, 'Claim');
    await heading(page, 'Received');
    await expect.poll(() => other.refunds.list()).toMatchObject([{ status: 'paid' }]);
  });

  it("nothing when the issuer refuses, and shows the issuer's words with the code", async () => {
    const page = await phone();
    const issuer = await onlineWallet(network.home);
    const offer = await issuer.offers.create({ description: 'Closed for today' });
    await issuer.offers.pause(offer.id);
    await enterCode(page, offer.bolt12);
    await field(page, 'Amount').fill('5');
    await press(page, 'Review payment');
    await expectShown(page, /The recipient refused, and nothing was paid. They say: “.+” Code 1004/);
    await expectAccessible(page, 'pay-refused');
  });
});

it('shows a due subscription and an open withdrawal on the home screen, and takes the withdrawal back', async () => {
  const { home, payer } = await practiceNetwork();
  const { page } = await walletOn(stage, home);
  const terms = {
    amount: '1000sat',
    description: 'Newsletter',
    issuer: 'The press',
    recurrence: '5seconds',
    recurrence_paywindow: '-1+3600',
  };
  await review(page, (await payer.rpc('offer', terms)).bolt12);
  await confirm(page);
  await goTo(page, '/refunds');
  await follow(page, 'New code');
  await field(page, 'Amount').fill('500');
  await press(page, /^Create code for 500/);
  const code = await shownCode(page);
  await goTo(page, '/');
  await expectShown(page, /Newsletter Due now Withdrawal Waiting to be claimed 500 sats/);
  await expectAccessible(page, 'home-open');
  await follow(page, /Newsletter Due now/);
  await see(page, 'Pay this period');
  await expectAccessible(page, 'subscription');
  await press(page, 'Back');
  await follow(page, /Withdrawal/);
  await press(page, 'Take it back');
  await see(page, 'Taken back');
  const other = await onlineWallet(home);
  await expect(other.refunds.claim(code)).rejects.toMatchObject({ code: 'IssuerRefused' });
  await goTo(page, '/refunds');
  await expectShown(page, /Withdrawal Taken back/);
  await expectAccessible(page, 'refunds');
  await enterCode(page, (await other.refunds.publish({ amountMsat: 33_000n, description: 'Change' })).bolt12);
  await heading(page, 'Money for you');
  await expectAccessible(page, 'claim');
});

it('refuses a damaged, an expired and an other-network code, each with its reason', async () => {
  const { page } = await walletOn(stage, (await practiceNetwork()).home);
  await goTo(page, '/scan');
  await page.locator('[data-state=scanning]').waitFor();
  await expectAccessible(page, 'scan');
  await press(page, 'Type');
  const refusals = [
    [`${bolt11Text({ network: 'regtest' }).slice(0, -6)}qqqqqq`, /checksum/],
    [bolt11Text({ network: 'regtest', timestamp: 1000 }), /This has expired. Nothing was paid. Code 1002/],
    [offerText(), /This is for mainnet, and this wallet is on regtest/],
  ];
  for (const [code, reason] of refusals) {
    await field(page, 'Name or code').fill(code);
    await press(page, 'Continue');
    await expectShown(page, reason);
  }
  await expectAccessible(page, 'scan-typed');
  expect(await callWorker(page, 'wallet.payments.open')).toEqual([]);
});

it('looks a name up only through the resolver that was chosen, and stops at a proof that fails', async () => {
  // Signed, but not by the DNS root's key.
  const dns = await startSignedDns({ 'tips@wallet.test': `bitcoin:?lno=${offerText()}` });
  onTestFinished(dns.stop);
  const { page, requests } = await walletOn(stage, (await practiceNetwork()).home);
  await enterCode(page, 'tips@wallet.test');
  await choose(page, 'Another resolver');
  await field(page, 'DNS-over-HTTPS address').fill(dns.resolver);
  await expectAccessible(page, 'resolver');
  await press(page, 'Save');
  await expectShown(page, /DNSSEC|proof/);
  expect(dns.asked).toContainEqual(expect.stringContaining('tips.user._bitcoin-payment.wallet.test'));
  expect(requests.filter((url) => url.includes('wallet.test'))).toEqual([]);
});

it('keeps to the spending limit and the retry time of the settings', async () => {
  const { home, payer } = await practiceNetwork();
  const { page } = await walletOn(stage, home);
  await follow(page, 'Settings');
  await see(page, 'Up to date on your node');
  await expectAccessible(page, 'settings');
  await follow(page, 'Limits and names');
  await field(page, 'Keep trying a payment for').selectOption('15');
  await press(page, /^One payment/);
  await field(page, 'At most').fill('100');
  await press(page, 'Save');
  await expectShown(page, 'One payment 100 sats');
  await expectAccessible(page, 'limits');
  await review(page, (await nodeInvoice(payer, 200_000)).bolt11);
  await pressPay(page);
  await see(page, 'above your limit for one payment');
  expect(await amountsPaidTo(payer)).toEqual([]);
  expect(await callWorker(page, 'wallet.payments.open')).toMatchObject([{ order: { retrySeconds: 15 } }]);
});
