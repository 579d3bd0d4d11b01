// The node's invoice behind each of ours. The node makes and keeps the preimage.
import { decodeBolt11 } from '../bolt11/invoice.ts';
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

export interface InvoiceOrder {
  readonly label: string;
  readonly amountMsat: bigint;
  readonly memo: Memo;
  /** For a label that may be paid only once: what to tell whoever asks after that. */
  readonly whenPaid?: string;
  /** The label that an earlier version gave the same invoice. */
  readonly formerLabel?: string;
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

/**
 * The same request gets the same invoice. Another request under the same label replaces an unpaid one:
 * sharing its hash between two payers would let a forwarding node take the second payment.
 */
export async function obtainInvoice(responder: Responder, order: InvoiceOrder): Promise<NodeInvoice> {
  const { rpc, walletTag } = responder;
  if (order.formerLabel) await retire(rpc, order.formerLabel, order);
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

async function retire(rpc: NodeRpc, label: string, { whenPaid }: InvoiceOrder): Promise<void> {
  for (let former; (former = await findInvoice(rpc, label)); await deleteUnlessChanged(rpc, former))
    if (former.status === 'paid') throw new Refusal(whenPaid!);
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

function nodeInvoice(bolt11: string, memo: Memo): NodeInvoice {
  const { amountMsat, paymentHash, paymentSecret, minFinalCltvExpiry, timestamp } = decodeBolt11(bolt11);
  return {
    amountMsat: amountMsat!,
    paymentHash,
    paymentSecret,
    finalDelay: minFinalCltvExpiry,
    createdAt: timestamp,
    memo,
  };
}
