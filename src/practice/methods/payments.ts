// Paying, and the record of payments. A practice payment settles at once, so none is ever pending.
import { optional, record } from 'valibot';
import { encodeInvoice } from '../../core/bolt12/invoice.ts';
import { decodeOffer } from '../../core/bolt12/offer.ts';
import { hash, hex, pubkey, text } from '../../core/node/methods/types.ts';
import { PracticeError } from '../errors.ts';
import { fetchInvoice } from '../fetch-invoice.ts';
import { addInvoice } from '../invoice-book.ts';
import { pageOf, type PaymentRow } from '../ledger.ts';
import { findNode, type LedgerNode } from '../network.ts';
import { payInvoice } from '../pay-invoice.ts';
import { priceRoute, sendPayment } from '../settlement.ts';
import {
  amount,
  matches,
  method,
  natural,
  page,
  positiveAmount,
  type MethodTable,
  type Params,
} from './method.ts';

const MESSAGE_RECORD = '34349334';
const KEYSEND_EXPIRY = 60;

const QUERY = { bolt11: optional(text), payment_hash: optional(hash), status: optional(text), ...page };

function paymentsOf({ ledger }: LedgerNode, query: Params<typeof QUERY>): PaymentRow[] {
  const isAsked = (row: PaymentRow): boolean =>
    matches(query.payment_hash, row.payment_hash) &&
    matches(query.status, row.status) &&
    matches(query.bolt11, row.bolt11 ?? row.bolt12);
  return pageOf(ledger.sendpays.filter(isAsked), query);
}

function receipt({ payment_preimage, amount_msat, amount_sent_msat }: PaymentRow): object {
  return { payment_preimage, amount_msat, amount_sent_msat, failed_parts: 0, successful_parts: 1 };
}

export const PAYMENT_METHODS: MethodTable = {
  fetchinvoice: method(
    {
      offer: text,
      amount_msat: optional(amount),
      quantity: optional(amount),
      recurrence_counter: optional(natural),
      recurrence_start: optional(natural),
      recurrence_label: optional(text),
      timeout: optional(natural),
      payer_note: optional(text),
    },
    async (node, order, signal) => {
      const offer = decodeOffer(order.offer);
      const invoice = await fetchInvoice(node, offer, order, signal);
      const listed = offer.offer_currency ? undefined : (offer.offer_amount ?? 0n) * (order.quantity ?? 1n);
      const isExpected = invoice.invoice_amount === (order.amount_msat ?? listed);
      return {
        invoice: encodeInvoice(invoice),
        changes: isExpected ? {} : { amount_msat: invoice.invoice_amount },
      };
    },
  ),

  xpay: method(
    {
      invstring: text,
      amount_msat: optional(positiveAmount),
      maxfee: optional(amount),
      label: optional(text),
      payer_note: optional(text),
    },
    async (node, { invstring, ...options }, signal) => {
      if (!/^lno1/i.test(invstring)) return receipt(payInvoice(node, invstring, options));
      const invoice = await fetchInvoice(node, decodeOffer(invstring), options, signal);
      return receipt(payInvoice(node, encodeInvoice(invoice), { ...options, amount_msat: undefined }));
    },
  ),

  xkeysend: method(
    {
      destination: pubkey,
      amount_msat: positiveAmount,
      label: optional(text),
      maxfee: optional(amount),
      extratlvs: optional(record(text, hex)),
    },
    (node, { destination, amount_msat, extratlvs, ...options }) => {
      const payee = findNode(node, destination);
      if (payee === node) throw new PracticeError('InvalidParameters', 'We are the destination');
      priceRoute(node, payee, amount_msat);
      // The payee's node files a keysend as an invoice, with the message in its description.
      const message = extratlvs?.[MESSAGE_RECORD];
      const description = message ? `keysend: ${Buffer.from(message, 'hex').toString()}` : 'keysend';
      const label = `keysend-${node.clock.now()}.${payee!.ledger.indexes.invoices.created}`;
      const { payment_hash, payment_secret } = addInvoice(
        payee!,
        { label, description, expiry: KEYSEND_EXPIRY },
        () => ({}),
      );
      const delivery = { payee: payee!, payment_secret, amount_msat };
      const payment = {
        payment_hash,
        amount_msat,
        destination,
        entry: payee,
        entryAmount: amount_msat,
        delivery,
      };
      return receipt(sendPayment(node, payment, options));
    },
  ),

  listsendpays: method(QUERY, (node, query) => ({
    payments: paymentsOf(node, query).map((row) => ({
      ...row,
      id: row.created_index,
      groupid: row.created_index,
    })),
  })),

  listpays: method(QUERY, (node, query) => ({
    pays: paymentsOf(node, query).map(({ payment_preimage, amount_msat, completed_at, ...row }) =>
      payment_preimage
        ? { ...row, amount_msat, completed_at, preimage: payment_preimage }
        : { ...row, amount_sent_msat: 0 },
    ),
  })),
};
