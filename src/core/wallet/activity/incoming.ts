// Payments in: every invoice of the node that is paid, whoever made it.
import { readMemo } from '../../answer/memo.ts';
import type { ListedInvoice } from '../../answer/node-invoice.ts';
import { saleOfLabel } from '../../answer/sale.ts';
import { isSingleUse } from '../../answer/single-use.ts';
import { isCardSale } from '../../cards/labels.ts';
import { knownFields } from '../../node/rpc.ts';
import { OFFERS, storeOffer } from '../records/offer-book.ts';
import { fieldsOf } from '../records/offer.ts';
import { findPayment, paymentId, storePayment, type Payment } from '../records/payment.ts';
import { ONLY, type Table, type Transaction } from '../storage/database.ts';
import { addEvent } from './events.ts';
import type { Feed } from './follow.ts';
import { findMoves, recordIfMove } from './moves.ts';

type Details = Pick<Payment, 'kind' | 'description' | 'note' | 'offerId' | 'quantity' | 'period'>;

/** How the node's keysend plugin labels and describes its invoices. */
const KEYSEND_LABEL = 'keysend-';
const KEYSEND_MESSAGE = /^keysend: (.*)$/s;

const LAST_ARRIVAL: Table<number> = { name: 'meta', prefix: 'lastArrival' };

export const INCOMING: Feed<ListedInvoice> = {
  subsystem: 'invoices',
  page: async ({ rpc }, range) =>
    (await rpc.call('listinvoices', range, knownFields('listinvoices', 'bolt11', 'amount_msat'))).invoices,
  paid: 'paid',
  beforeNews: findMoves,
  async record({ tag }, tx, invoice, isHistory) {
    const id = paymentId('in', invoice.payment_hash);
    if (invoice.status !== 'paid' || (await findPayment(tx, id)) || (await recordIfMove(tx, invoice))) return;
    const payment: Payment = {
      ...{ id, direction: 'in', status: 'paid', feeMsat: 0n },
      amountMsat: invoice.amount_received_msat ?? 0n,
      at: await arrivalTime(tx, invoice.paid_at ?? 0),
      paymentHash: invoice.payment_hash,
      preimage: invoice.payment_preimage,
      ...detailsOf(tag, invoice),
    };
    await storePayment(tx, payment);
    if (payment.offerId) await markSpent(tx, payment.offerId);
    if (!isHistory) await addEvent(tx, { type: 'payment_received', payment });
  },
};

/** The node gives whole seconds. Payments that share one are set a millisecond apart, to keep their order. */
async function arrivalTime(tx: Transaction, seconds: number): Promise<number> {
  const [start, next] = [seconds * 1000, ((await tx.get(LAST_ARRIVAL)) ?? -1) + 1];
  const at = next > start && next < start + 1000 ? next : start;
  tx.put(LAST_ARRIVAL, ONLY, at);
  return at;
}

function detailsOf(walletTag: string, invoice: ListedInvoice): Details {
  const [memo, saleId] = [readMemo(walletTag, invoice), saleOfLabel(walletTag, invoice.label)];
  if (isCardSale(walletTag, invoice.label))
    return { kind: 'card', offerId: saleId, description: (memo ?? invoice).description || undefined };
  if (memo) {
    const { offer: offerId, description, note, period } = memo;
    const quantity = memo.quantity && /^\d+$/.test(memo.quantity) ? BigInt(memo.quantity) : undefined;
    return { kind: offerId ? 'offer' : 'refund', offerId, description, note, period, quantity };
  }
  const { label, description, bolt12, local_offer_id: offerId, invreq_payer_note: note } = invoice;
  if (saleId) return { kind: 'invoice', offerId: saleId, description };
  if (label.startsWith(KEYSEND_LABEL))
    return { kind: 'keysend', note: KEYSEND_MESSAGE.exec(description ?? '')?.[1] };
  return { kind: offerId ? 'offer' : bolt12 ? 'refund' : 'invoice', offerId, description, note };
}

async function markSpent(tx: Transaction, offerId: string): Promise<void> {
  const record = await tx.get(OFFERS, offerId);
  if (!record || record.spent || record.kind === 'compact' || record.kind === 'default') return;
  if (!(record.singleUse ?? isSingleUse(fieldsOf(record)))) return;
  await storeOffer(tx, { ...record, spent: true });
  // An offer and its successors have the one use between them.
  for (const kin of [record.replaces, record.replacedBy]) if (kin) await markSpent(tx, kin);
}
