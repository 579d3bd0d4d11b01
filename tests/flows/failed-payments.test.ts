// What may, and may not, follow a payment that failed or whose end is not known.
import { expect, it, onTestFinished, vi } from 'vitest';
import { startPracticeNode } from '../../src/practice/practice-node.ts';
import { callsOf, crash, nodeAnswers, noRoute, scriptedNetwork } from '../support/scripted-node.ts';
import { connectTo, nodeInvoice, onlineWallet, payNow, takeEvent } from '../support/wallets.ts';

vi.mock('../../src/practice/methods/index.ts', { spy: true });

const network = scriptedNetwork();

const HOURS = 3_600_000;

const confirm = (wallet, { id, quote }) => wallet.payments.confirm(id, quote);
const bill = async () => ({ text: (await nodeInvoice(network.payer, 5000)).bolt11 });
const shopOffer = async (terms) => ({
  text: (await network.payer.rpc('offer', { amount: '5sat', description: 'tea', ...terms })).bolt12,
});
const timesPaid = async () =>
  (await network.payer.rpc('listinvoices')).invoices.filter(({ status }) => status === 'paid').length;

async function secondNode() {
  const next = await startPracticeNode();
  onTestFinished(next.stop);
  return next.home;
}

async function subscriber() {
  const wallet = await onlineWallet(network.home);
  const order = await shopOffer({ recurrence: '1days', recurrence_paywindow: '-900000+86400' });
  return { wallet, id: (await payNow(wallet, order)).quote.series.id };
}

it('gives a failed id a new invoice once the old one has expired, and pays it once', async () => {
  const [wallet, order] = [await onlineWallet(network.home), await shopOffer()];
  const prepare = () => wallet.payments.prepare(order, { id: 'tea' });
  nodeAnswers({ xpay: noRoute });
  const failed = await confirm(wallet, await prepare());
  nodeAnswers({});
  expect(await prepare()).toEqual(failed);
  for (const { clock } of [wallet, network]) clock.jump(3 * HOURS);
  expect((await confirm(wallet, await prepare())).status).toBe('paid');
  expect([(await prepare()).status, await timesPaid()]).toEqual(['paid', 1]);
});

it('gives it none while the node has the old one under way', async () => {
  const [wallet, order] = [await onlineWallet(network.home), await shopOffer()];
  nodeAnswers({ xpay: noRoute });
  const failed = await confirm(wallet, await wallet.payments.prepare(order, { id: 'tea' }));
  nodeAnswers({
    listpays: () => ({ pays: [{ status: 'pending', payment_hash: failed.quote.paymentHash }] }),
  });
  wallet.clock.jump(3 * HOURS);
  expect(await wallet.payments.prepare(order, { id: 'tea' })).toEqual(failed);
});

it('calls a failed payment paid when the node completes it after all, and counts it', async () => {
  const [wallet, order] = [await onlineWallet(network.home), await bill()];
  await wallet.settings.update({ dailyLimitMsat: 12_000n });
  nodeAnswers({ xpay: noRoute });
  const { id } = await payNow(wallet, order);
  expect((await takeEvent(wallet)).type).toBe('payment_failed');
  nodeAnswers({});
  await network.home.rpc('xpay', { invstring: order.text });
  await wallet.sync();
  expect([(await wallet.payments.get(id)).status, (await wallet.peekEvent())?.type]).toEqual([
    'paid',
    'payment_sent',
  ]);
  await expect(payNow(wallet, await bill())).rejects.toMatchObject({ code: 'SpendingLimit' });
});

it('does the same for a keysend, which it knows by its label', async () => {
  const wallet = await onlineWallet(network.home);
  nodeAnswers({ xkeysend: noRoute });
  const { id, status } = await payNow(wallet, { text: network.payer.id, amountMsat: 5000n });
  nodeAnswers({});
  await network.home.rpc('xkeysend', callsOf('xkeysend')[0]);
  await wallet.sync();
  expect([status, (await wallet.payments.get(id)).status]).toEqual(['failed', 'paid']);
  expect((await wallet.activity.page()).payments).toMatchObject([{ status: 'paid', amountMsat: 5000n }]);
});

it('calls a payment paid that another program paid while this one was being refused', async () => {
  const [wallet, order] = [await onlineWallet(network.home), await bill()];
  const quoted = await wallet.payments.prepare(order);
  await wallet.sync();
  nodeAnswers({
    async listdatastore(honest, { key }) {
      if (key.at(-1) !== 'spending') return honest();
      nodeAnswers({});
      await network.home.rpc('xpay', { invstring: order.text });
      await wallet.sync();
      return { datastore: [{ key, hex: 'dead', generation: 0 }] };
    },
  });
  expect((await confirm(wallet, quoted)).status).toBe('paid');
  expect((await wallet.activity.page()).payments).toMatchObject([{ status: 'paid', amountMsat: 5000n }]);
});

it("gives a failed payment's share of the limit back", async () => {
  const wallet = await onlineWallet(network.home);
  await wallet.settings.update({ dailyLimitMsat: 12_000n });
  nodeAnswers({ xpay: noRoute });
  expect((await payNow(wallet, await bill())).status).toBe('failed');
  nodeAnswers({});
  expect((await payNow(wallet, await bill())).status).toBe('paid');
});

it("lets only a period's latest intent pay it", async () => {
  const { wallet, id } = await subscriber();
  const replaced = await wallet.subscriptions.prepareNext(id);
  wallet.clock.jump(3 * HOURS);
  // The invoice looks expired here, so the period gets another intent, which the node gives no invoice in time.
  await wallet.subscriptions.prepareNext(id).catch(() => undefined);
  wallet.clock.jump(-3 * HOURS);
  await expect(confirm(wallet, replaced)).rejects.toMatchObject({ code: 'NotDue' });
  expect(await timesPaid()).toBe(1);
});

it('marks a subscription as cancelled, so that an issuer who was not told gets nothing either', async () => {
  const { wallet, id } = await subscriber();
  const quoted = await wallet.subscriptions.prepareNext(id);
  await wallet.subscriptions.cancel(id);
  await expect(confirm(wallet, quoted)).rejects.toMatchObject({ code: 'NotDue' });
  await expect(wallet.subscriptions.prepareNext(id)).rejects.toMatchObject({
    details: { status: 'cancelled' },
  });
  expect(await timesPaid()).toBe(1);
});

it("tells the issuer of a cancellation with the request's cancel flag", async () => {
  const club = await onlineWallet(network.home);
  const recurrence = { every: 1, unit: 'days', payWindow: { secondsBefore: 900_000, secondsAfter: 86_400 } };
  const { bolt12: text } = await club.offers.create({
    price: { msat: 5000n },
    description: 'club',
    recurrence,
  });
  const member = await onlineWallet(network.home);
  const { id } = (await payNow(member, { text })).quote.series;
  const heard = [];
  club.hooks.invoice_request.register({ name: 'witness', run: ({ request }) => void heard.push(request) });
  await member.subscriptions.cancel(id);
  await expect.poll(() => heard.length).toBeGreaterThan(0);
  expect(heard[0].invreq_recurrence_cancel).toBe(true);
  await expect.poll(() => callsOf('datastore').some(({ key }) => key.includes('cancelled-1'))).toBe(true);
});

it("cannot pay a refund's failed attempt once another claimant has been paid", async () => {
  const [shop, first, second] = await Promise.all([1, 2, 3].map(() => onlineWallet(network.home)));
  const { bolt12 } = await shop.refunds.publish({ amountMsat: 7000n });
  nodeAnswers({ xpay: noRoute });
  await expect(first.refunds.claim(bolt12)).rejects.toMatchObject({ code: 'IssuerRefused' });
  const { intent: failed } = await takeEvent(shop);
  nodeAnswers({});
  await second.refunds.claim(bolt12);
  await expect(confirm(shop, failed)).rejects.toMatchObject({ code: 'NotFound' });
});

it('leaves nothing pending when the node is switched during a confirmation, and then forgotten', async () => {
  const [wallet, order, next] = [await onlineWallet(network.home), await bill(), await secondNode()];
  const stop = wallet.hooks.before_pay.register({
    name: 'slow',
    run: async () => void (await connectTo(wallet, next)),
  });
  await confirm(wallet, await wallet.payments.prepare(order)).catch(() => undefined);
  stop();
  await wallet.nodes.forget(network.home.id);
  expect((await wallet.payments.open()).map(({ status }) => status)).not.toContain('pending');
  expect([(await wallet.payments.review(order.text)).paymentId, await timesPaid()]).toEqual([undefined, 0]);
});

it('forgets a node with a pending payment only when told to give that up, and never calls it unpaid', async () => {
  const [wallet, order, next] = [await onlineWallet(network.home), await bill(), await secondNode()];
  nodeAnswers({ xpay: crash, listpays: crash });
  const pending = await confirm(wallet, await wallet.payments.prepare(order));
  await connectTo(wallet, next);
  await expect(wallet.nodes.forget(network.home.id)).rejects.toMatchObject({
    details: { pending: [pending.id] },
  });
  await wallet.nodes.forget(network.home.id, { abandonPending: true });
  expect(await wallet.payments.get(pending.id)).toMatchObject({ failure: { code: 'OutcomeUnknown' } });
  await expect(confirm(wallet, pending)).rejects.toMatchObject({ code: 'PaymentRefused' });
  expect(await wallet.peekEvent()).toBeUndefined();
});
