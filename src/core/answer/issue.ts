// From a request that keeps its offer's terms to an unsigned invoice, backed by one on the node.
import {
  checkRequestTerms,
  requestBytes,
  type InvoiceRequest,
  type UnsignedInvoiceRequest,
} from '../bolt12/invoice-request.ts';
import { mirrorRequest, type UnsignedInvoice } from '../bolt12/invoice.ts';
import { isOfferExpired } from '../bolt12/offer.ts';
import { proportionalAmount } from '../bolt12/recurrence.ts';
import { sha256 } from '../crypto/hashes.ts';
import { convertPrice } from '../node/convert-price.ts';
import { unixSeconds } from '../time.ts';
import { ALL_BITCOIN_MSAT } from '../wire/amounts.ts';
import { toHex } from '../wire/bytes.ts';
import { featureField, FEATURES } from '../wire/features.ts';
import { invoiceLabel, type Memo } from './memo.ts';
import { obtainInvoice, type InvoiceOrder, type Place } from './node-invoice.ts';
import type { OfferState } from './offer-state.ts';
import { dependsOnRoom, entrancesFor, paymentPaths } from './payment-paths.ts';
import { Refusal } from './refusal.ts';
import type { Responder } from './responder.ts';
import { placeOfSale } from './sale.ts';
import { nextInSeries, type SeriesStep } from './series.ts';
import { isSingleUse } from './single-use.ts';

export interface Issuer {
  readonly signingKey: Uint8Array;
  /** Starts the payment paths at home's peers, so that the invoice does not name home. */
  readonly hideHome: boolean;
  readonly state?: OfferState;
  /** Sales share one key, so each goes by this. A sale is paid once, at its price, before it expires. */
  readonly saleId?: string;
}

const INVOICE_LIFE = 7200;

/** A rate goes stale. */
const CONVERTED_INVOICE_LIFE = 600;

/** The first period of a series without a base time starts with its invoice, which needs a moment to be paid. */
const SHORTEST_FIRST_INVOICE_LIFE = 60;

export const SINGLE_USE_SPENT = 'This offer was for a single use, and has been paid.';

/** Undefined for a request that needs no answer. */
export async function invoiceForOffer(
  responder: Responder,
  issuer: Issuer,
  request: InvoiceRequest,
): Promise<UnsignedInvoice | undefined> {
  const now = unixSeconds(responder.clock);
  const offerId = issuer.saleId ?? toHex(issuer.signingKey);
  if (issuer.saleId) return invoiceForSale(responder, issuer, request, offerId, now);
  checkRequestTerms(request);
  // A series that began in time goes on after its offer has expired.
  if (!request.invreq_recurrence_counter && isOfferExpired(request, now)) {
    throw new Refusal('This offer has expired.', 'offer_absolute_expiry');
  }
  const recurs = request.invreq_recurrence_counter !== undefined;
  const step = recurs ? await nextInSeries(responder, offerId, request, now) : undefined;
  if (recurs && !step) return undefined;
  return issueInvoice(responder, issuer, request, {
    ...labelFor(responder, offerId, request, step),
    amountMsat: await amountDue(responder, request, step, now),
    memo: {
      offer: offerId,
      expiry: Math.min(lifeOf(request, step, now), graceLeft(issuer, now)),
      period: step?.period.index,
      basetime: step?.basetime,
    },
  });
}

async function invoiceForSale(
  responder: Responder,
  issuer: Issuer,
  request: InvoiceRequest,
  saleId: string,
  now: number,
): Promise<UnsignedInvoice> {
  checkRequestTerms(request);
  const left = Number(request.offer_absolute_expiry) - now;
  if (left <= 0) throw new Refusal('This sale has expired.', 'offer_absolute_expiry');
  const amountMsat = await amountDue(responder, { ...request, invreq_amount: undefined }, undefined, now);
  if ((request.invreq_amount ?? amountMsat) !== amountMsat)
    throw new Refusal(`The amount must be ${amountMsat} msat.`, 'invreq_amount');
  return issueInvoice(responder, issuer, request, {
    ...placeOfSale(responder.walletTag, saleId, 'offer'),
    amountMsat,
    memo: { offer: saleId, expiry: Math.min(lifeOf(request, undefined, now), left) },
  });
}

export async function issueInvoice(
  responder: Responder,
  { signingKey, hideHome }: Issuer,
  request: UnsignedInvoiceRequest,
  order: Omit<InvoiceOrder, 'memo'> & { readonly memo: Omit<Memo, 'request'> },
): Promise<UnsignedInvoice> {
  const standing = await responder.standing();
  const memo = {
    ...order.memo,
    request: toHex(sha256(requestBytes(request))),
    description: request.offer_description,
    note: request.invreq_payer_note,
    quantity: request.invreq_quantity?.toString(),
    height: standing.blockheight,
  };
  const [invoice, current] = await Promise.all([
    obtainInvoice(responder, { ...order, memo }),
    dependsOnRoom(standing, hideHome) ? responder.standing({ fresh: true }) : standing,
  ]);
  const paths = paymentPaths(responder.homeId, invoice, entrancesFor(current, order.amountMsat, hideHome));
  const { basetime = invoice.createdAt, period, expiry } = invoice.memo;
  const mayRecur = period !== undefined || request.offer_recurrence_optional;
  return {
    ...mirrorRequest(request),
    invoice_paths: paths.map(({ path }) => path),
    invoice_blindedpay: paths.map(({ payInfo }) => payInfo),
    invoice_created_at: BigInt(invoice.createdAt),
    invoice_relative_expiry: expiry === INVOICE_LIFE ? undefined : expiry,
    invoice_payment_hash: invoice.paymentHash,
    invoice_amount: invoice.amountMsat,
    invoice_features: featureField([FEATURES.basic_mpp + 1]),
    invoice_node_id: signingKey,
    invoice_recurrence_basetime: mayRecur ? BigInt(basetime) : undefined,
  };
}

function labelFor(
  { walletTag }: Responder,
  offerId: string,
  request: InvoiceRequest,
  step: SeriesStep | undefined,
): Place {
  if (step) return { label: step.label, whenPaid: `Period ${step.period.index} has already been paid.` };
  if (isSingleUse(request)) {
    // By the metadata, which a successor inherits: an offer and its replacements share the one use.
    const label = invoiceLabel(walletTag, 'answer', request.offer_metadata!);
    // Version 1 labelled it by the offer's id.
    return { label, rivals: [invoiceLabel(walletTag, 'answer', offerId)], whenPaid: SINGLE_USE_SPENT };
  }
  return { label: invoiceLabel(walletTag, 'answer', offerId, requestBytes(request)) };
}

async function amountDue(
  { rpc }: Responder,
  request: InvoiceRequest,
  step: SeriesStep | undefined,
  now: number,
): Promise<bigint> {
  const { offer_amount: price = 0n, offer_currency: currency, invreq_amount: offered } = request;
  const total = price * (request.invreq_quantity ?? 1n);
  const full = currency === undefined ? total : await convertPrice(rpc, currency, total);
  if (full === undefined) throw new Refusal(`The recipient has no rate for ${currency}.`, 'offer_currency');
  const expected = step ? proportionalAmount(request, full, step.period, now) : full;
  if (offered !== undefined && offered < expected) {
    throw new Refusal(`The amount must be at least ${expected} msat.`, 'invreq_amount');
  }
  const amount = offered ?? expected;
  if (amount > ALL_BITCOIN_MSAT) throw new Refusal('The amount is more than all bitcoin.', 'invreq_amount');
  return amount;
}

function lifeOf(request: InvoiceRequest, step: SeriesStep | undefined, now: number): number {
  const life = request.offer_currency === undefined ? INVOICE_LIFE : CONVERTED_INVOICE_LIFE;
  if (!step) return life;
  const shortest = step.basetime === undefined ? SHORTEST_FIRST_INVOICE_LIFE : 1;
  return Math.min(life, Math.max(step.period.payWindowEnd - now, shortest));
}

/** An invoice that is made during a grace period ends with it. */
function graceLeft({ state }: Issuer, now: number): number {
  return state?.status === 'revoked' ? Math.max(Math.floor(state.until / 1000) - now, 1) : Infinity;
}
