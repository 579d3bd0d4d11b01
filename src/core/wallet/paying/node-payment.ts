// Having the node pay, and asking it what became of a payment.
import { decodeBolt11 } from '../../bolt11/invoice.ts';
import { sha256 } from '../../crypto/hashes.ts';
import { hasCode } from '../../errors.ts';
import { RPC_CODES, RpcError } from '../../node/errors.ts';
import type { HomeRpc } from '../../node/known-methods.ts';
import type { Reply } from '../../node/methods/index.ts';
import { fromHex, toHex, utf8ToBytes } from '../../wire/bytes.ts';
import { checkedReceipt, receiptOfParts, type Part } from '../activity/parts.ts';
import { keysendLabel, type Attempt, type PendingIntent, type Receipt } from '../records/intent.ts';

export type Finding =
  | { readonly state: 'paid'; readonly receipt: Receipt }
  | { readonly state: 'in-flight' }
  /** Nothing is under way now. The node may still be about to try. */
  | { readonly state: 'quiet'; readonly failedParts: readonly Part[] };

/** The record in which wallets put a keysend's message. */
const MESSAGE_TYPE = '34349334';

/** After this a stuck payment is left to be followed up, and shows as pending. */
const REPLY_GRACE_SECONDS = 15;

const PAGE = 500;

export async function payOnNode(
  rpc: HomeRpc,
  intent: PendingIntent,
  retrySeconds: number,
  now: () => number,
): Promise<Receipt> {
  const {
    payment_preimage: preimage,
    amount_msat,
    amount_sent_msat,
  } = await callToPay(rpc, intent, retrySeconds);
  return checkedReceipt({
    paymentHash: intent.quote.paymentHash ?? toHex(sha256(fromHex(preimage))),
    preimage,
    amountMsat: amount_msat,
    feeMsat: amount_sent_msat - amount_msat,
    paidAt: now(),
  });
}

async function callToPay(
  rpc: HomeRpc,
  { id, order, quote }: PendingIntent,
  retry_for: number,
): Promise<Reply<'xpay'>> {
  const { invoice, amountMsat, destination } = quote;
  const limits = { maxfee: quote.feeLimitMsat, retry_for };
  const options = { timeoutMs: (retry_for + REPLY_GRACE_SECONDS) * 1000 };
  if (invoice === undefined) {
    const extratlvs = order.note ? { [MESSAGE_TYPE]: toHex(utf8ToBytes(order.note)) } : undefined;
    const params = { ...limits, destination, amount_msat: amountMsat, label: keysendLabel(id), extratlvs };
    return rpc.call((await rpc.methods.has('xkeysend')) ? 'xkeysend' : 'keysend', params, options);
  }
  const amount_msat =
    !invoice.startsWith('lni') && decodeBolt11(invoice).amountMsat === undefined ? amountMsat : undefined;
  if (await rpc.methods.has('xpay'))
    return rpc.call('xpay', { ...limits, invstring: invoice, amount_msat }, options);
  return rpc.call('pay', { ...limits, bolt11: invoice, amount_msat }, options);
}

/** Whether the node's answer means that it has stopped trying. A crash, a shutdown or a rival attempt does not. */
export function isFinalRefusal(error: unknown): boolean {
  if (hasCode(error, 'RuneRefused', 'UnknownMethod', 'RequestTooLarge', 'Offline')) return true;
  const code = error instanceof RpcError ? error.rpcCode : undefined;
  return (
    code === RPC_CODES.invalidParameters ||
    (code !== undefined && code > RPC_CODES.paymentInProgress && code <= 217)
  );
}

export async function partsOf(rpc: HomeRpc, payment_hash: string): Promise<readonly Part[]> {
  return (await rpc.call('listsendpays', { payment_hash })).payments;
}

export async function findOutcome(rpc: HomeRpc, intent: PendingIntent): Promise<Finding> {
  const payment_hash = intent.quote.paymentHash ?? (await keysendHash(rpc, intent));
  return payment_hash === undefined ? { state: 'quiet', failedParts: [] } : outcomeOfHash(rpc, payment_hash);
}

export async function outcomeOfHash(rpc: HomeRpc, payment_hash: string): Promise<Finding> {
  // Asked first: if the node was no longer trying then, the parts that follow are the whole story.
  const trying = await isTrying(rpc, payment_hash);
  const parts = await partsOf(rpc, payment_hash);
  const receipt = receiptOfParts(parts);
  if (receipt) return { state: 'paid', receipt };
  if (trying || parts.some(({ status }) => status !== 'failed')) return { state: 'in-flight' };
  return { state: 'quiet', failedParts: parts };
}

/** Also true between two attempts, when no part is under way. `listpays` goes when its plugin is left out. */
async function isTrying(rpc: HomeRpc, payment_hash: string): Promise<boolean> {
  if (!(await rpc.methods.has('listpays'))) return false;
  return (await rpc.call('listpays', { payment_hash })).pays.some(({ status }) => status === 'pending');
}

async function keysendHash(rpc: HomeRpc, { id, sending }: PendingIntent): Promise<string | undefined> {
  for (let start = sending.searchFrom ?? 0; ;) {
    const { payments } = await rpc.call('listsendpays', { index: 'created', start, limit: PAGE });
    const part = payments.find(({ label }) => label === keysendLabel(id));
    if (part || payments.length < PAGE) return part?.payment_hash;
    start = payments.at(-1)!.created_index + 1;
  }
}

/** What the node tried, from its own account of the failure and from the parts that it sent. */
export function attemptsOf(error: unknown, failedParts: readonly Part[]): Attempt[] {
  const account = error instanceof RpcError ? String(error.details.nodeMessage ?? '') : '';
  const told = account
    .split(/(?<=\.)\s+/)
    .filter((sentence) => sentence !== '' && !/^Failed after \d+ attempts?\.$/.test(sentence));
  const attempts = told.map((reason) => ({ reason, channel: /\b\d+x\d+x\d+\b/.exec(reason)?.[0] }));
  const sent = failedParts.map((part) => ({
    amountMsat: part.amount_sent_msat,
    reason: 'This part was sent and came back.',
  }));
  return [...attempts, ...sent];
}
