// What no healthy node does: lie, crash in the middle of a payment, or hold one for long.
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { PracticeError } from '../../src/practice/errors.ts';
import { callMethod } from '../../src/practice/methods/index.ts';
import { startPracticeNode } from '../../src/practice/practice-node.ts';
import { connectTo, nodeInvoice, onlineWallet, testClock } from '../support/wallets.ts';

vi.mock('../../src/practice/methods/index.ts', { spy: true });

const { callMethod: honestly } = await vi.importActual('../../src/practice/methods/index.ts');

let network;
beforeEach(async () => void (network = await startPracticeNode()));
afterEach(async () => {
  await network.stop();
  vi.mocked(callMethod).mockReset();
});

const hastyWallet = () => onlineWallet(network.home, { clock: testClock({ 1000: 5, 5000: 50 }) });
const callsOf = (method) => vi.mocked(callMethod).mock.calls.filter(([, name]) => name === method).length;
const crash = () => Promise.reject(new PracticeError('Failed', 'The plugin has stopped'));
const bill = async () => ({ text: (await nodeInvoice(network.payer, 5000)).bolt11 });
const keysend = () => ({ text: network.payer.id, amountMsat: 5000n });

function nodeAnswers(replies) {
  vi.mocked(callMethod).mockImplementation(async (node, name, ...rest) =>
    replies[name] ? replies[name]() : honestly(node, name, ...rest),
  );
}

async function confirmed({ payments }, order) {
  const { id, quote } = await payments.prepare(order);
  return payments.confirm(id, quote);
}

/** Runs `work` in a second process on the same store, which takes the link meanwhile. */
async function elsewhere({ seed, store }, work) {
  const other = await onlineWallet(network.home, { seed, store });
  return work(other).finally(() => other.close());
}

it("does not call a payment paid on a preimage that is not the invoice's", async () => {
  const [wallet, order] = [await hastyWallet(), await bill()];
  const parts = { failed_parts: 0, successful_parts: 1 };
  nodeAnswers({
    xpay: () => ({ payment_preimage: '07'.repeat(32), amount_msat: 5000, amount_sent_msat: 5000, ...parts }),
  });
  expect((await confirmed(wallet, order)).status).toBe('pending');
});

it('keeps a payment pending when the node crashes on it, and then sends the same invoice', async () => {
  const [wallet, order] = [await hastyWallet(), await bill()];
  nodeAnswers({ xpay: () => (nodeAnswers({}), crash()) });
  const { id, status } = await confirmed(wallet, order);
  expect([status, (await wallet.payments.outcome(id)).status, callsOf('xpay')]).toEqual([
    'pending',
    'paid',
    2,
  ]);
});

it('keeps a payment pending for as long as the node is trying', async () => {
  const [wallet, order] = [await hastyWallet(), await bill()];
  const pays = [{ status: 'pending', payment_hash: '00'.repeat(32), created_at: 1 }];
  nodeAnswers({ xpay: () => (wallet.clock.jump(120_000), crash()), listpays: () => ({ pays }) });
  const { id } = await confirmed(wallet, order);
  const status = async () => (await wallet.payments.get(id)).status;
  await expect.poll(async () => callsOf('listpays') > 40 || (await status()) !== 'pending').toBe(true);
  expect(await status()).toBe('pending');
  nodeAnswers({});
  expect((await wallet.payments.outcome(id)).status).toBe('failed');
});

it('never sends a keysend again by itself', async () => {
  const wallet = await hastyWallet();
  nodeAnswers({ xkeysend: crash, keysend: crash });
  const { id } = await confirmed(wallet, keysend());
  expect((await wallet.payments.outcome(id)).status).toBe('failed');
  expect(callsOf('xkeysend') + callsOf('keysend')).toBe(1);
});

it('sends nothing again once the time that was allowed is over', async () => {
  const [wallet, order] = [await hastyWallet(), await bill()];
  nodeAnswers({ xpay: () => (wallet.clock.jump(61_000), crash()) });
  const { id } = await confirmed(wallet, order);
  expect([(await wallet.payments.outcome(id)).status, callsOf('xpay')]).toEqual(['failed', 1]);
});

it("leaves one node's pending payment alone while another node is home", async () => {
  const [wallet, order, next] = [await hastyWallet(), await bill(), await startPracticeNode()];
  onTestFinished(next.stop);
  nodeAnswers({ xpay: crash, listpays: crash });
  const { id } = await confirmed(wallet, order);
  await connectTo(wallet, next.home);
  nodeAnswers({ xpay: crash });
  const second = await confirmed(wallet, { text: next.payer.id, amountMsat: 1000n });
  const third = await confirmed(wallet, { text: (await nodeInvoice(next.payer, 1000)).bolt11 });
  const statuses = [
    second.status,
    (await wallet.payments.outcome(third.id)).status,
    (await wallet.payments.get(id)).status,
  ];
  expect(statuses).toEqual(['paid', 'failed', 'pending']);
});

it('does not pay what another process paid while this one was checking its limits', async () => {
  const wallet = await onlineWallet(network.home);
  const { id, quote } = await wallet.payments.prepare(keysend());
  const run = async () => void (await elsewhere(wallet, ({ payments }) => payments.confirm(id, quote)));
  wallet.hooks.before_pay.register({ name: 'slow', run });
  expect((await wallet.payments.confirm(id, quote)).status).toBe('paid');
  expect((await network.payer.rpc('listinvoices')).invoices).toHaveLength(1);
});

it('fetches no second invoice for an intent, and drops one that another process beat it to', async () => {
  const order = { text: (await network.payer.rpc('offer', { amount: '5sat', description: 'tea' })).bolt12 };
  const prepare = ({ payments }) => payments.prepare(order, { id: 'tea' });
  const theirs = [];
  const wrapSigner = (signer) => ({
    ...signer,
    async signInvoiceRequest(request) {
      theirs.push(await elsewhere(wallet, prepare));
      return signer.signInvoiceRequest(request);
    },
  });
  const wallet = await onlineWallet(network.home, { wrapSigner });
  const quotes = [await prepare(wallet), await prepare(wallet)].map(({ quote }) => quote.paymentHash);
  expect(theirs).toHaveLength(1);
  expect(quotes).toEqual([theirs[0].quote.paymentHash, theirs[0].quote.paymentHash]);
});
