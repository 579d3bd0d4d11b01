// One payment, tried by Tender and by the node's own commands. Each gives 'paid', or else why not.
import { randomUUID } from 'node:crypto';
import { nodeInvoice, payNow } from '../support/wallets.ts';

/** A node asks once, so an answer that has not come by now is lost. */
const NODE_PATIENCE = 6;

/** Tender asks again, and dials only after three silences. */
const TENDER_PATIENCE = 30;

const outcomeOf = (attempt) =>
  attempt.then(
    () => 'paid',
    (error) => `failed: ${error.message}`,
  );

export function nodePaysOffer(payer, offer, amount_msat) {
  const asked = payer.rpc('fetchinvoice', { offer, amount_msat, timeout: NODE_PATIENCE });
  return outcomeOf(asked.then(({ invoice }) => payer.rpc('xpay', { invstring: invoice, retry_for: 10 })));
}

export const nodePaysInvoice = (payer, invstring) =>
  outcomeOf(payer.rpc('xpay', { invstring, retry_for: 10 }));

export const offerOf = async (node) =>
  (await node.rpc('offer', { amount: 'any', description: randomUUID() })).bolt12;

export const plainInvoiceOf = async (node, msat) => (await nodeInvoice(node, msat)).bolt11;

export function tenderPays(wallet, text, msat) {
  const order = { text, amountMsat: BigInt(msat), timeoutSeconds: TENDER_PATIENCE, retrySeconds: 10 };
  return outcomeOf(
    payNow(wallet, order).then((intent) => {
      if (intent.status !== 'paid') throw new Error(intent.failure?.message ?? intent.status);
    }),
  );
}

/** Tender goes first, so that it gains nothing from a connection or a lesson of the control's. */
export async function beside(shape, tender, control) {
  await shape.forget();
  const ours = await tender();
  await shape.forget();
  return { tender: ours, control: await control() };
}

/** The three things that a home does with a stranger. */
export const TRIALS = {
  'is paid on an offer': (shape, { wallet, home, other, msat }) =>
    beside(
      shape,
      async () => nodePaysOffer(other, (await wallet.offers.default()).bolt12, msat),
      async () => nodePaysOffer(other, await offerOf(home), msat),
    ),
  'is paid on an invoice': (shape, { wallet, home, other, msat }) =>
    beside(
      shape,
      async () => nodePaysInvoice(other, (await wallet.invoices.create({ amountMsat: BigInt(msat) })).bolt11),
      async () => nodePaysInvoice(other, await plainInvoiceOf(home, msat)),
    ),
  'pays an offer': (shape, { wallet, home, other, msat }) =>
    beside(
      shape,
      async () => tenderPays(wallet, await offerOf(other), msat),
      async () => nodePaysOffer(home, await offerOf(other), msat),
    ),
};
