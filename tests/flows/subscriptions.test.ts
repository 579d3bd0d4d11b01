import { beforeEach, expect, it } from 'vitest';
import { decodeInvoice } from '../../src/core/bolt12/invoice.ts';
import { toHex } from '../../src/core/wire/bytes.ts';
import { skipBefore } from '../support/node-version.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { offlineWallet, onlineWallet, payNow, takeEvent, testClock } from '../support/wallets.ts';

const DAY = 86_400_000;
const CLUB = { price: { msat: 10_000n }, description: 'the club' };

async function payNext(wallet, id) {
  const intent = await wallet.subscriptions.prepareNext(id);
  return wallet.payments.confirm(intent.id, intent.quote);
}

describeOnEveryNode('Subscriptions', (network) => {
  beforeEach((test) => skipBefore('25.12', network.home, test));

  /** A member who has paid period 0, and the club. The offer can be paid up to a month ahead of the node's clock. */
  async function joined(recurrence = {}) {
    const club = await onlineWallet(network.home);
    const payWindow = { secondsBefore: 30 * 86_400, secondsAfter: 86_400 };
    const offer = await club.offers.create({
      ...CLUB,
      recurrence: { every: 1, unit: 'days', payWindow, ...recurrence },
    });
    const member = await onlineWallet(network.home, { clock: testClock({ 5000: 100 }) });
    const first = await payNow(member, { text: offer.bolt12, note: 'seat 7' });
    const timesPaid = async () => (await club.sync(), await club.offers.get(offer.id)).received.count;
    return { club, member, first, timesPaid, id: first.quote.series.id };
  }

  it('keep one payer key and count their periods, up to the limit', async () => {
    const { member, first, id, timesPaid } = await joined({ limit: 2 });
    const invoices = [first, await payNext(member, id), await payNext(member, id)].map(({ quote }) =>
      decodeInvoice(quote.invoice),
    );
    expect(invoices.map((invoice) => invoice.invreq_recurrence_counter)).toEqual([0, 1, 2]);
    expect(new Set(invoices.map(({ invreq_payer_id }) => toHex(invreq_payer_id))).size).toBe(1);
    expect(await member.subscriptions.list()).toMatchObject([{ status: 'ended', periodsPaid: 3 }]);
    await expect(member.subscriptions.prepareNext(id)).rejects.toMatchObject({ code: 'NotDue' });
    expect(await timesPaid()).toBe(3);
  });

  it('say when the next period can be paid, is due, and was missed', async () => {
    const { member, id } = await joined({ payWindow: { secondsBefore: 3600, secondsAfter: 3600 } });
    const statusAfter = async (ms) => (member.clock.jump(ms), await member.subscriptions.list())[0].status;
    await expect(member.subscriptions.prepareNext(id)).rejects.toMatchObject({ code: 'NotDue' });
    expect([
      await statusAfter(0),
      await statusAfter(DAY - 1800_000),
      await statusAfter(1900_000),
      await statusAfter(3600_000),
    ]).toEqual(['upcoming', 'payable', 'due', 'missed']);
  });

  it('give one period one invoice, however often it is prepared', async () => {
    const { member, id, timesPaid } = await joined();
    const [one, other] = await Promise.all([1, 2].map(() => member.subscriptions.prepareNext(id)));
    expect(other.quote.paymentHash).toBe(one.quote.paymentHash);
    await Promise.all([one, other].map((intent) => member.payments.confirm(intent.id, intent.quote)));
    expect(await timesPaid()).toBe(2);
  });

  it('pay a due period by themselves under the cap, and never above it', async () => {
    const dueAtOnce = {
      every: 3600,
      unit: 'seconds',
      payWindow: { secondsBefore: 7200, secondsAfter: 7200 },
    };
    const { member, id, timesPaid } = await joined(dueAtOnce);
    await member.subscriptions.setCap(id, 9999n);
    const triggers = [];
    member.hooks.before_pay.register({ name: 'witness', run: ({ trigger }) => void triggers.push(trigger) });
    member.clock.jump(3601_000);
    await expect.poll(() => member.payments.open()).toMatchObject([{ status: 'quoted' }]);
    await member.sync();
    expect([triggers, await timesPaid()]).toEqual([[], 1]);
    await member.subscriptions.setCap(id, 10_500n);
    await expect
      .poll(() => member.subscriptions.list())
      .toMatchObject([{ periodsPaid: 2, status: 'payable' }]);
    expect(triggers).toEqual(['authorisation', 'automatic']);
    expect(await timesPaid()).toBe(2);
  });

  it('stop when cancelled, even with a quote in hand, and tell the issuer', async () => {
    const { member, id, timesPaid } = await joined();
    const quoted = await member.subscriptions.prepareNext(id);
    expect(await member.subscriptions.cancel(id)).toMatchObject({ status: 'cancelled', told: true });
    await expect(member.payments.confirm(quoted.id, quoted.quote)).rejects.toMatchObject({ code: 'NotDue' });
    expect(await timesPaid()).toBe(1);
  });

  it('go on after a restore, also from a file that is a period behind', async () => {
    const { member, id, timesPaid } = await joined();
    const stale = await member.backup.export();
    await payNext(member, id);
    await member.close();
    const fromFile = await offlineWallet({ seed: member.seed });
    await fromFile.backup.import(stale);
    const restored = await onlineWallet(network.home, { ...fromFile });
    const { quote, status } = await payNext(restored, id);
    expect([status, quote.series.counter, decodeInvoice(quote.invoice).invreq_payer_note]).toEqual([
      'paid',
      2,
      'seat 7',
    ]);
    expect(await timesPaid()).toBe(3);
  });

  it('join at the current period of an offer with a base time, for what is left of it', async () => {
    const base = Math.floor((Date.now() - 275 * DAY) / 1000) + 600;
    const { first, club } = await joined({ every: 100, base, proportional: true, payWindow: undefined });
    expect(first.quote).toMatchObject({ amountMsat: 2500n, series: { period: { index: 2 } } });
    expect((await takeEvent(club)).payment.period).toBe(2);
  });
});

describeRealNodes('A subscription', (network) => {
  it("pays three periods of a node's own recurring offer", async (test) => {
    await skipBefore('25.12', network.home, test);
    const { bolt12, offer_id } = await network.payer.rpc('offer', {
      amount: '10000msat',
      description: 'monthly',
      recurrence: '1months',
      recurrence_paywindow: '-9000000+86400',
    });
    const wallet = await onlineWallet(network.home);
    const { id } = (await payNow(wallet, { text: bolt12 })).quote.series;
    for (const counter of [1, 2])
      expect(await payNext(wallet, id)).toMatchObject({ status: 'paid', quote: { series: { counter } } });
    const { invoices } = await network.payer.rpc('listinvoices', { offer_id });
    expect(invoices.map(({ status }) => status)).toEqual(['paid', 'paid', 'paid']);
  });
});
