// Payments out, as the node lists them: those of other programs and other devices too.
import { decodeBolt11 } from '../../bolt11/invoice.ts';
import { decodeInvoice } from '../../bolt12/invoice.ts';
import { periodIndexOf } from '../../bolt12/recurrence.ts';
import { TenderError } from '../../errors.ts';
import { INTENTS } from '../records/intent.ts';
import { findPayment, paymentId, storePayment, type Payment } from '../records/payment.ts';
import { billOfBolt12 } from '../records/quote.ts';
import { advanceSeries } from '../records/series.ts';
import type { Transaction } from '../storage/database.ts';
import type { Feed } from './follow.ts';
import { receiptOfParts, type Part } from './parts.ts';
import { settlePaid } from './settle.ts';

type Details = Pick<Payment, 'kind' | 'description' | 'note' | 'payee' | 'quantity' | 'period'>;

export const OUTGOING: Feed<Part> = {
  subsystem: 'sendpays',
  page: async ({ rpc }, start, limit) =>
    (await rpc.call('listsendpays', { index: 'updated', start, limit })).payments,
  record: (_, tx, part) => recordSentPart(tx, part),
};

/** The parts of one payment can come pages apart, so each is added to the payment once. */
export async function recordSentPart(tx: Transaction, part: Part): Promise<void> {
  const receipt = receiptOfParts([part]);
  if (!receipt) return;
  const id = paymentId('out', part.payment_hash);
  let known = await findPayment(tx, id);
  // An intent that is pending or paid gets its totals when it settles.
  if (known?.intentId && known.status !== 'failed' && !known.parts) return;
  if (known?.parts?.includes(part.created_index)) return;
  if (known?.status === 'failed' && (await tx.get(INTENTS, known.intentId))) {
    await settlePaid(tx, known.intentId!, receipt);
    known = { ...(await findPayment(tx, id))!, amountMsat: 0n, feeMsat: 0n };
  }
  // Only one part of a payment need carry its invoice.
  const described = known && !part.bolt11 && !part.bolt12 ? {} : await detailsOf(tx, part);
  await storePayment(tx, {
    ...{ kind: 'keysend', at: part.created_at * 1000, ...known, ...described },
    ...{ id, direction: 'out', status: 'paid', paymentHash: receipt.paymentHash, preimage: receipt.preimage },
    amountMsat: (known?.amountMsat ?? 0n) + receipt.amountMsat,
    feeMsat: (known?.feeMsat ?? 0n) + receipt.feeMsat,
    parts: [...(known?.parts ?? []), part.created_index],
  });
}

async function detailsOf(tx: Transaction, { bolt11, bolt12, destination }: Part): Promise<Details> {
  if (!bolt11 && !bolt12) return { kind: 'keysend', payee: destination };
  const invoice = readable(() => bolt12 && decodeInvoice(bolt12));
  if (!invoice)
    return { kind: 'invoice', description: readable(() => bolt11 && decodeBolt11(bolt11).description) };
  await advanceSeries(tx, invoice);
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
