// Payments out, as the node lists them: those of other programs and other devices too.
import { decodeBolt11 } from '../../bolt11/invoice.ts';
import { decodeInvoice, type Invoice } from '../../bolt12/invoice.ts';
import { periodIndexOf } from '../../bolt12/recurrence.ts';
import { cardOfPayment } from '../../cards/labels.ts';
import { describeCardInvoice } from '../../cards/messages.ts';
import { TenderError } from '../../errors.ts';
import { knownFields } from '../../node/rpc.ts';
import type { Session } from '../../reach/session.ts';
import { INTENTS, keysendLabel, openIntents } from '../records/intent.ts';
import { deletePayment, findPayment, paymentId, storePayment, type Payment } from '../records/payment.ts';
import { billOfBolt12 } from '../records/quote.ts';
import { advanceSeries } from '../records/series.ts';
import type { Table, Transaction } from '../storage/database.ts';
import type { Ledger } from './context.ts';
import type { Feed } from './follow.ts';
import { noteMove } from './moves.ts';
import { receiptOfParts, sumOfParts, type Part } from './parts.ts';
import { FAILED_KEYSENDS, PARTS_SEEN, settlePaid } from './settle.ts';

type Details = Pick<Payment, 'kind' | 'cardId' | 'description' | 'note' | 'payee' | 'quantity' | 'period'>;

export const OUTGOING: Feed<Part> = {
  subsystem: 'sendpays',
  page: async ({ rpc }, range) =>
    (await rpc.call('listsendpays', range, knownFields('listsendpays'))).payments,
  paid: 'complete',
  record: recordSentPart,
  unsettled: recordInFlight,
};

/** By node id: the hashes that it was sending for others when it was last asked. */
const IN_FLIGHT: Table<readonly string[]> = { name: 'meta', prefix: 'inFlight/', hidden: true };

/** Shows what another device or program has under way. One that then fails is no part of this wallet's history. */
async function recordInFlight(wallet: Ledger, session: Session): Promise<void> {
  const { payments } = await session.rpc.call('listsendpays', { status: 'pending' });
  const ownKeysends =
    payments.length > 0 ? (await openIntents(wallet)).map(({ id }) => keysendLabel(id)) : [];
  const parts = payments.filter(({ status, label }) => status === 'pending' && !ownKeysends.includes(label!));
  const hashes = [...new Set(parts.map(({ payment_hash }) => payment_hash))];
  await wallet.db.transact(async (tx) => {
    const before = (await tx.get(IN_FLIGHT, session.id)) ?? [];
    for (const hash of before.filter((each) => !hashes.includes(each))) {
      const known = await findPayment(tx, paymentId('out', hash));
      if (known?.status === 'pending' && !known.intentId) await deletePayment(tx, known.id);
    }
    for (const hash of hashes)
      await recordPendingParts(
        wallet.tag,
        tx,
        parts.filter(({ payment_hash }) => payment_hash === hash),
      );
    if (String(before) !== String(hashes)) tx.put(IN_FLIGHT, session.id, hashes);
  });
}

async function recordPendingParts(tag: string, tx: Transaction, parts: readonly Part[]): Promise<void> {
  const first = parts.find(({ bolt11, bolt12 }) => bolt11 ?? bolt12) ?? parts[0]!;
  const id = paymentId('out', first.payment_hash);
  const known = await findPayment(tx, id);
  if (known && (known.status === 'paid' || known.intentId)) return;
  await storePayment(tx, {
    ...{ id, direction: 'out', status: 'pending', paymentHash: first.payment_hash },
    ...{ at: first.created_at * 1000, ...detailsOf(tag, first), ...sumOfParts(parts) },
  });
}

/** The parts of one payment can come pages apart, so each is added to the payment once. */
export async function recordSentPart(
  { tag }: Pick<Ledger, 'tag'>,
  tx: Transaction,
  part: Part,
): Promise<void> {
  const receipt = receiptOfParts([part]);
  if (!receipt) return;
  const id = paymentId('out', part.payment_hash);
  let known = await findPayment(tx, id);
  // An intent that is pending or paid gets its totals when it settles.
  if (known?.intentId && known.status === 'pending') return keepForIntent(tx, part);
  if (known?.intentId && known.status === 'paid' && !known.parts) return;
  if (known?.parts?.includes(part.created_index)) return;
  if (!known) await noteMove(tx, part.payment_hash);
  const failedId =
    known?.status === 'failed' ? known.intentId : part.label && (await tx.get(FAILED_KEYSENDS, part.label));
  const intent = failedId ? await tx.get(INTENTS, failedId) : undefined;
  // The intent may have a new invoice by now.
  if (intent?.status === 'failed' && (intent.quote.paymentHash ?? part.payment_hash) === part.payment_hash) {
    await settlePaid(tx, intent.id, receipt);
    known = await findPayment(tx, id);
  }
  const counted = known?.parts ? known : { amountMsat: 0n, feeMsat: 0n };
  const invoice = invoiceOf(part);
  if (invoice) await advanceSeries(tx, invoice, tag);
  // Only one part of a payment need carry its invoice.
  const described = known && !part.bolt11 && !part.bolt12 ? {} : detailsOf(tag, part, invoice);
  await storePayment(tx, {
    ...{ kind: 'keysend', at: part.created_at * 1000, ...known, ...described },
    ...{ id, direction: 'out', status: 'paid', paymentHash: receipt.paymentHash, preimage: receipt.preimage },
    amountMsat: counted.amountMsat + receipt.amountMsat,
    feeMsat: counted.feeMsat + receipt.feeMsat,
    failure: undefined,
    parts: [...(known?.parts ?? []), part.created_index],
  });
}

async function keepForIntent(tx: Transaction, part: Part): Promise<void> {
  const seen = (await tx.get(PARTS_SEEN, part.payment_hash)) ?? [];
  tx.put(PARTS_SEEN, part.payment_hash, [
    ...seen.filter((each) => each.created_index !== part.created_index),
    part,
  ]);
}

const invoiceOf = ({ bolt12 }: Part): Invoice | undefined =>
  bolt12 === undefined ? undefined : readable(() => decodeInvoice(bolt12));

function detailsOf(tag: string, part: Part, invoice = invoiceOf(part)): Details {
  const { bolt11, bolt12, destination } = part;
  const cardId = cardOfPayment(tag, part.label);
  if (cardId) return { kind: 'card', cardId, ...describeCardInvoice(bolt12) };
  if (!bolt11 && !bolt12) return { kind: 'keysend', payee: destination };
  if (!invoice)
    return { kind: 'invoice', description: readable(() => bolt11 && decodeBolt11(bolt11).description) };
  const { kind, description, payee, quantity } = billOfBolt12(invoice);
  const period = invoice.invreq_recurrence_counter === undefined ? undefined : periodIndexOf(invoice);
  return { kind, description, payee, quantity, period, note: invoice.invreq_payer_note };
}

/** An old payment's invoice may break today's rules. The payment still belongs in the history. */
function readable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TenderError) return undefined;
    throw error;
  }
}
