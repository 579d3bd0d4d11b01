// The issuer's side of a recurring offer: periods are paid in order, each once, within its window.
import { decodeBolt11 } from '../bolt11/invoice.ts';
import type { InvoiceRequest } from '../bolt12/invoice-request.ts';
import { periodIndexOf, periodOf, type Period } from '../bolt12/recurrence.ts';
import { toHex } from '../wire/bytes.ts';
import { invoiceLabel, readMemo } from './memo.ts';
import { findInvoice } from './node-invoice.ts';
import { Refusal } from './refusal.ts';
import type { Responder } from './responder.ts';

export interface SeriesStep {
  readonly label: string;
  readonly period: Period;
  /** Absent where the series starts with this invoice. */
  readonly basetime?: number;
}

/** Checks a request of a series. Undefined for one that cancels it, which gets no reply. */
export async function nextInSeries(
  responder: Responder,
  offerId: string,
  request: InvoiceRequest,
  now: number,
): Promise<SeriesStep | undefined> {
  const counter = request.invreq_recurrence_counter!;
  const labelOf = (n: number): string =>
    invoiceLabel(responder.walletTag, 'answer', offerId, request.invreq_payer_id, `#${n}`);
  const index = periodIndexOf(request);
  const fixedStart = request.offer_recurrence_base && Number(request.offer_recurrence_base.basetime);
  const basetime =
    counter === 0 ? fixedStart : await basetimeAfter(responder, labelOf(counter - 1), index - 1);
  if (counter > 0 && (await isCancelled(responder, labelOf(0), request))) return undefined;
  if (index > (request.offer_recurrence_limit ?? Infinity)) {
    throw new Refusal(
      `The series ends with period ${request.offer_recurrence_limit}.`,
      'invreq_recurrence_counter',
    );
  }
  const period = periodOf(request, basetime ?? now, index);
  if (now < period.payWindowStart) {
    throw new Refusal(`It is too early to pay period ${index}.`, 'invreq_recurrence_counter');
  }
  if (basetime !== undefined && now >= period.payWindowEnd) {
    throw new Refusal(`It is too late to pay period ${index}.`, 'invreq_recurrence_counter');
  }
  return { label: labelOf(counter), period, basetime };
}

async function basetimeAfter({ rpc, walletTag }: Responder, label: string, index: number): Promise<number> {
  const previous = await findInvoice(rpc, label);
  const memo = previous && readMemo(walletTag, previous);
  if (previous?.status !== 'paid' || !memo) {
    throw new Refusal('The previous period has not been paid.', 'invreq_recurrence_counter');
  }
  if (memo.period !== index)
    throw new Refusal('The series began at another period.', 'invreq_recurrence_start');
  return memo.basetime ?? decodeBolt11(previous.bolt11!).timestamp;
}

/** Records a cancellation and gives true, or refuses a request that comes after one. */
async function isCancelled(
  { rpc, walletTag }: Responder,
  firstLabel: string,
  request: InvoiceRequest,
): Promise<boolean> {
  const key = ['tender', walletTag, 'cancelled-1', firstLabel];
  if (request.invreq_recurrence_cancel) {
    await rpc.call('datastore', { key, hex: toHex(request.signature), mode: 'create-or-replace' });
    return true;
  }
  if ((await rpc.call('listdatastore', { key })).datastore.length > 0)
    throw new Refusal('The series was cancelled.');
  return false;
}
