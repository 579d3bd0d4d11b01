// The customer: pays whatever code the app shows, filling in what the code leaves to the payer.
import { decodeBolt11 } from '../core/bolt11/index.ts';
import type { Offer } from '../core/bolt12/fields.ts';
import { decodeInvoice, encodeInvoice } from '../core/bolt12/invoice.ts';
import { decodeOffer, offerId } from '../core/bolt12/offer.ts';
import { periodStart, recurrenceOf } from '../core/bolt12/recurrence.ts';
import { hasCode } from '../core/errors.ts';
import { unixSeconds } from '../core/time.ts';
import { toHex } from '../core/wire/bytes.ts';
import { PracticeError } from './errors.ts';
import { fetchInvoice, type Order } from './fetch-invoice.ts';
import type { PaymentRow } from './ledger.ts';
import type { LedgerNode } from './network.ts';
import { payInvoice } from './pay-invoice.ts';

export interface Purchase {
  /** An offer or a BOLT 11 invoice. */
  readonly text: string;
  /** Counts only where the code names no amount. */
  readonly amountMsat?: bigint;
  readonly quantity?: bigint;
  readonly note?: string;
}

const USUAL_AMOUNT = 21_000_000n;
const PATIENCE_SECONDS = 15;

export async function customerPays(
  node: LedgerNode,
  purchase: Purchase,
  signal: AbortSignal,
): Promise<PaymentRow> {
  const { text, amountMsat = USUAL_AMOUNT, quantity = 1n, note } = purchase;
  if (!/^lno1/i.test(text)) {
    return payInvoice(node, text, { amount_msat: decodeBolt11(text).amountMsat ? undefined : amountMsat });
  }
  const offer = decodeOffer(text);
  const order = {
    amount_msat: offer.offer_amount ? undefined : amountMsat,
    quantity: offer.offer_quantity_max === undefined ? undefined : quantity,
    payer_note: note,
    timeout: PATIENCE_SECONDS,
    ...nextPeriod(node, offer),
  };
  const invoice = await fetchInvoice(node, offer, order, signal).catch(explain);
  return payInvoice(node, encodeInvoice(invoice), { label: order.recurrence_label });
}

/** The customer keeps one series for each recurring offer, begun in the period of its first payment. */
function nextPeriod(node: LedgerNode, offer: Offer): Order {
  const recurrence = recurrenceOf(offer);
  if (!recurrence) return {};
  const recurrence_label = toHex(offerId(offer));
  const paid = node.ledger.sendpays.filter(
    ({ label, status }) => label === recurrence_label && status === 'complete',
  );
  const series = { recurrence_label, recurrence_counter: paid.length };
  if (!offer.offer_recurrence_base) return series;
  if (paid[0]) return { ...series, recurrence_start: decodeInvoice(paid[0].bolt12!).invreq_recurrence_start };
  const [basetime, now] = [Number(offer.offer_recurrence_base.basetime), unixSeconds(node.clock)];
  let current = 0;
  for (let step = 2 ** 31; step >= 1; step /= 2) {
    if (periodStart(recurrence, basetime, current + step) <= now) current += step;
  }
  return { ...series, recurrence_start: current };
}

/** A node's words for these are meant for its operator. */
function explain(error: unknown): never {
  if (hasCode(error, 'IssuerSilent')) {
    throw new PracticeError(
      'IssuerSilent',
      'The customer asked for an invoice and got no answer. No money moved.',
    );
  }
  if (hasCode(error, 'IssuerRefused') && error.details.error) {
    throw new PracticeError('IssuerRefused', `The customer was refused: ${String(error.details.error)}`);
  }
  throw error;
}
