// A node answering requests for the offers that it holds itself, as the shop does.
import { currencyExponent, toDecimal } from '../core/bolt12/currency.ts';
import { invoiceErrorTlv, invoiceTlv } from '../core/bolt12/fields.ts';
import {
  checkRequestTerms,
  readInvoiceRequest,
  type InvoiceRequest,
} from '../core/bolt12/invoice-request.ts';
import {
  attachInvoiceSignature,
  decodeInvoice,
  DEFAULT_RELATIVE_EXPIRY,
  encodeInvoice,
  invoiceHash,
  mirrorRequest,
} from '../core/bolt12/invoice.ts';
import { isOfferExpired, offerId } from '../core/bolt12/offer.ts';
import { periodIndexOf, periodOf, proportionalAmount } from '../core/bolt12/recurrence.ts';
import { curve } from '../core/crypto/curve.ts';
import type { OnionContents } from '../core/onion/onion-message.ts';
import { blindPath } from '../core/onion/route-blinding.ts';
import { unixSeconds } from '../core/time.ts';
import { fromHex, toHex } from '../core/wire/bytes.ts';
import { PracticeError, toJsonRpcError } from './errors.ts';
import { addInvoice, currentInvoices } from './invoice-book.ts';
import type { InvoiceRow } from './ledger.ts';
import { POLICY, type LedgerNode } from './network.ts';
import { sendOnionMessage } from './onion-relay.ts';
import { convertCurrency } from './rates.ts';

const FREE_PATH = {
  ...POLICY,
  fee_base_msat: 0,
  fee_proportional_millionths: 0,
  features: new Uint8Array(0),
};

const refusal = (reason: string): PracticeError => new PracticeError('IssuerRefused', reason);

export function answerRequests(node: LedgerNode): void {
  node.arrivals.subscribe(({ contents: { invoice_request, reply_path } }) => {
    if (invoice_request && reply_path) sendOnionMessage(node, reply_path, replyTo(node, invoice_request));
  });
}

function replyTo(node: LedgerNode, request: Uint8Array): OnionContents {
  try {
    return {
      invoice: invoiceTlv.write(decodeInvoice(invoiceFor(node, readInvoiceRequest(request)).bolt12!)),
    };
  } catch (error) {
    return { invoice_error: invoiceErrorTlv.write({ error: toJsonRpcError(error).message }) };
  }
}

/** Core Lightning's label, by which it finds the same request again, and a series' earlier periods. */
function labelOf(request: InvoiceRequest, counter: number): string {
  return `${toHex(offerId(request))}-${toHex(request.invreq_payer_id)}-${counter}`;
}

function storedInvoice(node: LedgerNode, label: string): InvoiceRow | undefined {
  return currentInvoices(node).find((row) => row.label === label);
}

function invoiceFor(node: LedgerNode, request: InvoiceRequest): InvoiceRow {
  const now = unixSeconds(node.clock);
  const local_offer_id = toHex(offerId(request));
  const offer = node.ledger.offers.find(({ offer_id }) => offer_id === local_offer_id);
  if (!offer) throw refusal('Unknown offer');
  if (!offer.active) throw refusal('Offer no longer available');
  if (isOfferExpired(request, now)) throw refusal('Offer expired');
  checkRequestTerms(request);
  if (request.invreq_recurrence_cancel) throw refusal('The series is cancelled');
  const label = labelOf(request, request.invreq_recurrence_counter ?? 0);
  const earlier = storedInvoice(node, label);
  if (earlier?.status === 'expired') throw refusal('invoice expired (cancelled?)');
  if (earlier) return earlier;
  const basetime = seriesBasetime(node, request, now);
  const terms = {
    label,
    local_offer_id,
    description: request.offer_description,
    invreq_payer_note: request.invreq_payer_note,
    amount_msat: amountFor(request, basetime, now),
    expiry: DEFAULT_RELATIVE_EXPIRY,
  };
  return addInvoice(node, terms, (row) => ({ bolt12: signedInvoice(node, request, row, { now, basetime }) }));
}

/** Undefined for a payment that does not recur. Refuses a period that is not the one due. */
function seriesBasetime(node: LedgerNode, request: InvoiceRequest, now: number): number | undefined {
  const counter = request.invreq_recurrence_counter;
  if (counter === undefined) return undefined;
  const previous = counter > 0 ? storedInvoice(node, labelOf(request, counter - 1)) : undefined;
  if (counter > 0 && previous?.status !== 'paid') throw refusal(`No paid previous invoice #${counter - 1}`);
  const begun = previous && decodeInvoice(previous.bolt12!).invoice_recurrence_basetime;
  const basetime = Number(request.offer_recurrence_base?.basetime ?? begun ?? now);
  const { index, payWindowStart, payWindowEnd } = periodOf(request, basetime, periodIndexOf(request));
  if (index > (request.offer_recurrence_limit ?? Infinity)) throw refusal(`period_index ${index} too great`);
  if (now < payWindowStart) throw refusal(`period_index ${index} too early (start ${payWindowStart})`);
  if (now >= payWindowEnd) throw refusal(`period_index ${index} too late (ended ${payWindowEnd})`);
  return basetime;
}

function amountFor(request: InvoiceRequest, basetime: number | undefined, now: number): bigint {
  const { offer_amount = 0n, offer_currency, invreq_quantity = 1n, invreq_amount } = request;
  const units = offer_amount * invreq_quantity;
  const full = offer_currency
    ? convertCurrency(Number(toDecimal(units, currencyExponent(offer_currency) ?? 0)), offer_currency)
    : units;
  const period = basetime === undefined ? undefined : periodOf(request, basetime, periodIndexOf(request));
  const price = period ? proportionalAmount(request, full, period, now) : full;
  if (invreq_amount !== undefined && invreq_amount < price)
    throw refusal(`Amount must be at least ${price}msat`);
  return invreq_amount ?? price;
}

function signedInvoice(
  node: LedgerNode,
  request: InvoiceRequest,
  row: InvoiceRow,
  { now, basetime }: { readonly now: number; readonly basetime: number | undefined },
): string {
  const lastHop = { nodeId: node.nodeId, data: { path_id: fromHex(row.payment_secret) } };
  const invoice = {
    ...mirrorRequest(request),
    invoice_paths: [blindPath(node.random(32), [lastHop]).path],
    invoice_blindedpay: [FREE_PATH],
    invoice_created_at: BigInt(now),
    invoice_payment_hash: fromHex(row.payment_hash),
    invoice_amount: row.amount_msat!,
    invoice_node_id: node.nodeId,
    invoice_recurrence_basetime: basetime === undefined ? undefined : BigInt(basetime),
  };
  return encodeInvoice(
    attachInvoiceSignature(invoice, curve().signSchnorr(invoiceHash(invoice), node.secret)),
  );
}
