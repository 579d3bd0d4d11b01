// A payment that the node makes to itself, as a rebalancing program has it do, is one move and its fee.
// The node lists it twice, and either list may be read first.
import type { ListedInvoice } from '../../answer/node-invoice.ts';
import type { Session } from '../../reach/session.ts';
import { deletePayment, findPayment, MOVES, paymentId, storePayment } from '../records/payment.ts';
import type { Table, Transaction } from '../storage/database.ts';
import type { Ledger } from './context.ts';

/** By hash: payments in that would be moves, should the node turn out to have sent them. */
const POSSIBLE_MOVES: Table<true> = { name: 'meta', prefix: 'possibleMove/', hidden: true };

/** An offer's or a Tender wallet's invoice is income even so: its payer may be another wallet on this node. */
const couldBeMove = ({ status, label, local_offer_id }: ListedInvoice): boolean =>
  status === 'paid' && !label.startsWith('tender1-') && local_offer_id === undefined;

/** Asks the node about each new payment in, so that no move is announced as money received. */
export async function findMoves(
  { db }: Ledger,
  { rpc }: Session,
  news: readonly ListedInvoice[],
): Promise<void> {
  const ask = async ({ payment_hash, amount_received_msat = 0n }: ListedInvoice): Promise<void> => {
    const { payments } = await rpc.call('listsendpays', { payment_hash });
    if (payments.some(({ status }) => status !== 'failed'))
      await db.put(MOVES, payment_hash, amount_received_msat);
  };
  await Promise.all(news.filter(couldBeMove).map(ask));
}

/** False for an invoice that is to be entered as a payment in. */
export async function recordIfMove(tx: Transaction, invoice: ListedInvoice): Promise<boolean> {
  if (!couldBeMove(invoice)) return false;
  const { payment_hash: hash, amount_received_msat = 0n } = invoice;
  const sent = await findPayment(tx, paymentId('out', hash));
  if (sent && sent.status !== 'failed') {
    tx.put(MOVES, hash, amount_received_msat);
    await storePayment(tx, sent);
  }
  if ((await tx.get(MOVES, hash)) !== undefined) return true;
  tx.put(POSSIBLE_MOVES, hash, true);
  return false;
}

/** For a payment out that is about to be entered: takes back its other half, if that was entered as income. */
export async function noteMove(tx: Transaction, hash: string): Promise<void> {
  const received = (await tx.get(POSSIBLE_MOVES, hash)) && (await findPayment(tx, paymentId('in', hash)));
  if (!received) return;
  tx.put(MOVES, hash, received.amountMsat);
  tx.delete(POSSIBLE_MOVES, hash);
  await deletePayment(tx, received.id);
}
