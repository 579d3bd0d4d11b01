// The node's invoice behind each of ours. The node makes and keeps the preimage.
import { readUnsignedBolt11 } from '../bolt11/invoice.ts';
import { isRpcFailure } from '../node/errors.ts';
import type { Reply } from '../node/methods/index.ts';
import type { NodeRpc } from '../node/rpc.ts';
import { readMemo, writeMemo, type Memo } from './memo.ts';
import { Refusal } from './refusal.ts';
import type { Responder } from './responder.ts';

export type ListedInvoice = Reply<'listinvoices'>['invoices'][number];

export interface NodeInvoice {
  readonly amountMsat: bigint;
  readonly paymentHash: Uint8Array;
  readonly paymentSecret: Uint8Array;
  readonly finalDelay: number;
  /** By the node's clock, which is likelier to be right than a phone's. */
  readonly createdAt: number;
  readonly memo: Memo;
}

export interface Place {
  readonly label: string;
  /** For a label that may be paid only once: what to tell whoever asks after that. */
  readonly whenPaid?: string;
  /** Other labels that share that one payment. */
  readonly rivals?: readonly string[];
}

export interface InvoiceOrder extends Place {
  readonly amountMsat: bigint;
  readonly memo: Memo;
}

const ATTEMPTS = 3;

export async function findInvoice(rpc: NodeRpc, label: string): Promise<ListedInvoice | undefined> {
  return (await rpc.call('listinvoices', { label })).invoices[0];
}

/** Deletes the invoice only if its status is still the one that was seen, so a paid one is never lost. */
export async function deleteUnlessChanged(
  rpc: NodeRpc,
  { label, status }: Pick<ListedInvoice, 'label' | 'status'>,
): Promise<void> {
  try {
    await rpc.call('delinvoice', { label, status });
  } catch (error) {
    if (!isRpcFailure(error, 'invoiceNotFound', 'invoiceStatusDiffers')) throw error;
  }
}

export async function obtainInvoice(responder: Responder, order: InvoiceOrder): Promise<NodeInvoice> {
  const invoice = await invoiceUnderLabel(responder, order);
  await retireRivals(responder.rpc, order);
  return invoice;
}

/**
 * The same request gets the same invoice. Another request under the same label replaces an unpaid one:
 * sharing its hash between two payers would let a forwarding node take the second payment.
 */
async function invoiceUnderLabel(responder: Responder, order: InvoiceOrder): Promise<NodeInvoice> {
  const { rpc, walletTag } = responder;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const made = await createInvoice(responder, order);
    if (made) return made;
    const existing = await findInvoice(rpc, order.label);
    if (!existing) continue;
    if (existing.status === 'paid' && order.whenPaid) throw new Refusal(order.whenPaid);
    const memo = readMemo(walletTag, existing);
    if (existing.status !== 'expired' && memo?.request === order.memo.request)
      return nodeInvoice(existing.bolt11!, memo);
    if (existing.status !== 'paid') await deleteUnlessChanged(rpc, existing);
  }
  throw new Refusal('Others are asking for the same invoice. Try again.');
}

/** Deletes the invoice under a label. False if it is paid. */
export async function retire(rpc: NodeRpc, label: string): Promise<boolean> {
  for (let found; (found = await findInvoice(rpc, label)); await deleteUnlessChanged(rpc, found))
    if (found.status === 'paid') return false;
  return true;
}

/** Call it once the invoice exists, and before anyone has it. Of two rivals made at one moment, one then sees the other. */
export async function retireRivals(rpc: NodeRpc, { label, whenPaid, rivals = [] }: Place): Promise<void> {
  if ((await Promise.all(rivals.map((rival) => retire(rpc, rival)))).every(Boolean)) return;
  await retire(rpc, label);
  throw new Refusal(whenPaid!);
}

/** Undefined if the label is taken. */
async function createInvoice(
  { rpc, onInvoice }: Responder,
  order: InvoiceOrder,
): Promise<NodeInvoice | undefined> {
  const { label, amountMsat, memo } = order;
  try {
    const { bolt11 } = await rpc.call('invoice', {
      label,
      amount_msat: amountMsat,
      description: writeMemo(memo),
      deschashonly: true,
      expiry: memo.expiry,
    });
    onInvoice();
    return nodeInvoice(bolt11, memo);
  } catch (error) {
    if (isRpcFailure(error, 'labelExists')) return undefined;
    throw error;
  }
}

/** The node has just given it, so a payer need not wait for its signature to be checked. */
function nodeInvoice(bolt11: string, memo: Memo): NodeInvoice {
  const { amountMsat, paymentHash, paymentSecret, minFinalCltvExpiry, timestamp } =
    readUnsignedBolt11(bolt11).fields;
  return {
    amountMsat: amountMsat!,
    paymentHash,
    paymentSecret,
    finalDelay: minFinalCltvExpiry,
    createdAt: timestamp,
    memo,
  };
}
