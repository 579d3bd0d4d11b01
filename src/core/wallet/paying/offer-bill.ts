// From an offer and the person's choices to the invoice that answers them.
import { currencyExponent } from '../../bolt12/currency.ts';
import type { Offer } from '../../bolt12/fields.ts';
import { attachRequestSignature, type InvoiceRequest } from '../../bolt12/invoice-request.ts';
import type { Invoice } from '../../bolt12/invoice.ts';
import { periodIndexOf, periodOf, proportionalAmount, recurrenceOf } from '../../bolt12/recurrence.ts';
import { hasCode } from '../../errors.ts';
import { convertPrice } from '../../node/convert-price.ts';
import { canPaySeries, checkNodeCanPaySeries } from '../../node/version.ts';
import { newId } from '../../random-id.ts';
import { fetchInvoice, requestFor, type RequestFields } from '../../reach/fetch-invoice.ts';
import { unixSeconds } from '../../time.ts';
import { PayError } from '../../wallet-errors.ts';
import { fromHex } from '../../wire/bytes.ts';
import type { Conversion, PaymentOrder } from '../records/intent.ts';
import { amountChange, billOfBolt12, type Bill } from '../records/quote.ts';
import { newSeriesId } from '../records/series.ts';
import type { Payer } from './context.ts';

export interface OfferTarget {
  readonly offer: Offer;
  /** The BIP 353 name that led to it. */
  readonly name?: { readonly name: string; readonly domain: string };
  readonly uriAmountMsat?: bigint;
}

/** Where a request stands in its series. The first one has no base time yet, unless the offer gives it. */
export interface SeriesPosition {
  readonly id: string;
  readonly counter: number;
  readonly start?: number;
  readonly basetime?: number;
}

export async function signedRequest(
  { signer }: Pick<Payer, 'signer'>,
  offer: Offer,
  metadata: Uint8Array,
  fields: Omit<RequestFields, 'invreq_metadata' | 'invreq_payer_id'>,
): Promise<InvoiceRequest> {
  const payer = { invreq_metadata: metadata, invreq_payer_id: await signer.payerId(metadata) };
  const request = requestFor(offer, signer.network, { ...fields, ...payer });
  return attachRequestSignature(request, await signer.signInvoiceRequest(request));
}

export async function billForOffer(
  wallet: Payer,
  target: OfferTarget,
  order: PaymentOrder,
  next?: SeriesPosition,
): Promise<Bill> {
  const { offer, name } = target;
  const session = wallet.home.session();
  let series = next ?? firstPosition(wallet, offer, order);
  if (series) {
    const { version } = await session.rpc.call('getinfo', {});
    // A node that cannot pay a series can still pay once, where the offer allows that.
    if (next || offer.offer_recurrence_compulsory) checkNodeCanPaySeries(version);
    if (!canPaySeries(version)) series = undefined;
  }
  const quantity = order.quantity ?? (offer.offer_quantity_max === undefined ? undefined : 1n);
  const units = offer.offer_amount && offer.offer_amount * (quantity ?? 1n);
  const currency = offer.offer_currency;
  // The issuer converts the price. Our own rate is only for comparing, unless a tip is added to it.
  let rateRefusal: string | undefined;
  const goOnWithout = (error: unknown): undefined => {
    if (order.tipMsat || !hasCode(error, 'NodeRefused', 'RuneRefused')) throw error;
    rateRefusal = error.message;
  };
  const fullPrice =
    units && currency !== undefined
      ? await convertPrice(session.rpc, currency, units).catch(goOnWithout)
      : units;
  const price = fullPrice && pricedForPeriod(wallet, offer, fullPrice, series);
  const asked = askedAmount(target, order, price);
  const request = await signedRequest(wallet, offer, fromHex(series?.id ?? newId(wallet)), {
    invreq_amount: asked,
    invreq_quantity: quantity,
    invreq_payer_note: order.note || undefined,
    invreq_bip_353_name: name,
    invreq_recurrence_counter: series?.counter,
    invreq_recurrence_start: series?.start,
  });
  const invoice = await fetchInvoice(session, request, order.timeoutSeconds);
  if (asked === undefined && currency === undefined && invoice.invoice_amount > units!) {
    throw new PayError(
      'InvoiceMismatch',
      `The invoice asks for ${invoice.invoice_amount} msat, and the offer for ${units}.`,
    );
  }
  const expected = asked ?? target.uriAmountMsat ?? (currency === undefined ? units : undefined);
  return {
    ...billOfBolt12(invoice),
    changes: amountChange(expected, invoice.invoice_amount),
    conversion:
      currency === undefined
        ? undefined
        : {
            ...conversion(currency, units!, price, invoice.invoice_amount - (order.tipMsat ?? 0n)),
            ...(rateRefusal && { rateRefusal }),
          },
    series: series && seriesOf(invoice, series),
  };
}

/** The `invreq_amount`. It is left out where the offer's price says it all. */
function askedAmount(
  { offer, uriAmountMsat }: OfferTarget,
  order: PaymentOrder,
  price: bigint | undefined,
): bigint | undefined {
  const priced = offer.offer_amount !== undefined;
  const chosen = order.amountMsat ?? (priced ? undefined : uriAmountMsat);
  if (!priced && chosen === undefined)
    throw new PayError('MissingAmount', 'This offer leaves the amount to you. Give one.');
  if (chosen !== undefined && price !== undefined && offer.offer_currency === undefined && chosen < price) {
    throw new PayError('InvalidAmount', `The offer asks for at least ${price} msat.`, {
      details: { leastMsat: price },
    });
  }
  if (!order.tipMsat) return chosen;
  const base = chosen ?? price;
  if (base === undefined) {
    throw new PayError(
      'InvalidAmount',
      `A tip needs a rate for ${offer.offer_currency}, and your node has none.`,
    );
  }
  return base + order.tipMsat;
}

function firstPosition(
  wallet: Payer,
  offer: Offer,
  { startPeriod }: PaymentOrder,
): SeriesPosition | undefined {
  if (!recurrenceOf(offer)) return undefined;
  const position = { id: newSeriesId(wallet), counter: 0 };
  if (!offer.offer_recurrence_base) return position;
  const basetime = Number(offer.offer_recurrence_base.basetime);
  const start = startPeriod ?? firstOpenPeriod(offer, basetime, unixSeconds(wallet.clock));
  if (start > (offer.offer_recurrence_limit ?? Infinity))
    throw new PayError('Expired', 'The last period of this offer has passed.');
  return { ...position, basetime, start };
}

/** The first period whose pay window has not closed. */
function firstOpenPeriod(offer: Offer, basetime: number, now: number): number {
  let [low, high] = [0, 0xffff_ffff];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const { payWindowEnd, end } = periodOf(offer, basetime, middle);
    if (Math.min(payWindowEnd, end) > now) high = middle;
    else low = middle + 1;
  }
  return low;
}

function pricedForPeriod(
  { clock }: Pick<Payer, 'clock'>,
  offer: Offer,
  full: bigint,
  series: SeriesPosition | undefined,
): bigint {
  if (series?.basetime === undefined) return full;
  const period = periodOf(offer, series.basetime, (series.start ?? 0) + series.counter);
  return proportionalAmount(offer, full, period, unixSeconds(clock));
}

function seriesOf(invoice: Invoice, { id, counter, basetime }: SeriesPosition): Bill['series'] {
  const stated = Number(invoice.invoice_recurrence_basetime);
  if (basetime !== undefined && stated !== basetime) {
    throw new PayError('InvoiceMismatch', 'The invoice moves the start of the series.');
  }
  return { id, counter, period: periodOf(invoice, stated, periodIndexOf(invoice)) };
}

function conversion(
  currency: string,
  units: bigint,
  atNodeRateMsat: bigint | undefined,
  askedMsat: bigint,
): Conversion {
  const deviationPercent = atNodeRateMsat
    ? Number(((askedMsat - atNodeRateMsat) * 10_000n) / atNodeRateMsat) / 100
    : undefined;
  return { currency, units, decimals: currencyExponent(currency), atNodeRateMsat, deviationPercent };
}
