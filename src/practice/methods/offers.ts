// Offers that a node holds itself. `issuer.ts` answers the requests for them.
import { number, optional, pipe, regex, union } from 'valibot';
import { currencyExponent, fromDecimal } from '../../core/bolt12/currency.ts';
import type { Offer, Recurrence } from '../../core/bolt12/fields.ts';
import { encodeOffer, offerId } from '../../core/bolt12/offer.ts';
import { flag, hash, msat, text } from '../../core/node/methods/types.ts';
import { toHex } from '../../core/wire/bytes.ts';
import { chainHash } from '../../core/wire/networks.ts';
import { PracticeError } from '../errors.ts';
import type { OfferRow } from '../ledger.ts';
import { NETWORK, type LedgerNode } from '../network.ts';
import { method, natural, parseMsat, type Method, type MethodTable, type Params } from './method.ts';

const PERIODS: Readonly<Record<string, Recurrence>> = {
  second: { time_unit: 0, period: 1 },
  minute: { time_unit: 0, period: 60 },
  hour: { time_unit: 0, period: 3600 },
  day: { time_unit: 1, period: 1 },
  week: { time_unit: 1, period: 7 },
  month: { time_unit: 2, period: 1 },
};

const PAY_WINDOW = /^-(\d+)\+(\d+)$/;

const TERMS = {
  amount: union([text, number()]),
  description: optional(text),
  issuer: optional(text),
  label: optional(text),
  quantity_max: optional(msat),
  absolute_expiry: optional(msat),
  recurrence: optional(text),
  recurrence_base: optional(msat),
  recurrence_paywindow: optional(pipe(text, regex(PAY_WINDOW, 'expected -time+time'))),
  recurrence_limit: optional(natural),
  single_use: optional(flag),
  proportional_amount: optional(flag),
  optional_recurrence: optional(flag),
};

export type OfferTerms = Params<typeof TERMS>;

function priceFields(price: string): Offer {
  if (price === 'any') return {};
  const [, digits = '', offer_currency] = /^([\d.]+)([A-Z]{3})$/.exec(price) ?? [];
  const exponent = currencyExponent(offer_currency ?? '');
  const offer_amount = exponent === undefined ? parseMsat(price) : fromDecimal(digits, exponent);
  if (offer_amount !== undefined) return { offer_amount, offer_currency };
  throw new PracticeError(
    'InvalidParameters',
    "amount: should be 'any', msatoshis or <amount>[.<amount>]<currency>",
  );
}

function seriesFields(terms: OfferTerms): Offer {
  if (terms.recurrence === undefined) return {};
  const [, count, unitName = ''] =
    /^(\d+)(second|minute|hour|day|week|month)s?$/.exec(terms.recurrence) ?? [];
  const unit = PERIODS[unitName];
  if (!unit) throw new PracticeError('InvalidParameters', 'recurrence: not a valid time');
  const recurrence = { ...unit, period: unit.period * Number(count) };
  const [, before, after] = PAY_WINDOW.exec(terms.recurrence_paywindow ?? '') ?? [];
  const basetime = terms.recurrence_base;
  return {
    [terms.optional_recurrence ? 'offer_recurrence_optional' : 'offer_recurrence_compulsory']: recurrence,
    offer_recurrence_base:
      basetime === undefined
        ? undefined
        : { basetime, proportional_amount: terms.proportional_amount ? 1 : 0 },
    offer_recurrence_paywindow: before
      ? { seconds_before: Number(before), seconds_after: Number(after) }
      : undefined,
    offer_recurrence_limit: terms.recurrence_limit,
  };
}

/** The same terms give the same offer. */
export function addOffer(node: LedgerNode, terms: OfferTerms): OfferRow & { readonly created: boolean } {
  const offer: Offer = {
    offer_chains: [chainHash(NETWORK)],
    offer_description: terms.description,
    offer_issuer: terms.issuer,
    offer_quantity_max: terms.quantity_max,
    offer_absolute_expiry: terms.absolute_expiry,
    offer_issuer_id: node.nodeId,
    ...priceFields(String(terms.amount)),
    ...seriesFields(terms),
  };
  const offer_id = toHex(offerId(offer));
  const old = node.ledger.offers.find((row) => row.offer_id === offer_id);
  if (old && !old.active) throw new PracticeError('OfferExists', "Already exists, but isn't active");
  if (old) return { ...old, created: false };
  const { label, single_use = false } = terms;
  const row = { offer_id, bolt12: encodeOffer(offer), label, single_use, active: true, used: false };
  node.ledger.offers.push(row);
  node.changes.emit();
  return { ...row, created: true };
}

const shown = (row: OfferRow): object => ({ ...row, force_paths: false });

function switching(active: boolean): Method {
  return method({ offer_id: hash }, (node, { offer_id }) => {
    const row = node.ledger.offers.find((each) => each.offer_id === offer_id);
    if (!row) throw new PracticeError('Failed', 'Unknown offer');
    if (row.active && active) throw new PracticeError('OfferEnabled', 'offer already active');
    if (!row.active && !active) throw new PracticeError('OfferDisabled', 'offer is not active');
    if (active && row.single_use && row.used)
      throw new PracticeError('OfferUsed', 'cannot activate an used single use offer');
    row.active = active;
    node.changes.emit();
    return shown(row);
  });
}

export const OFFER_METHODS: MethodTable = {
  offer: method(TERMS, (node, terms) => shown(addOffer(node, terms))),
  listoffers: method({ offer_id: optional(hash) }, ({ ledger }, { offer_id }) => ({
    offers: ledger.offers.filter((row) => row.offer_id === (offer_id ?? row.offer_id)).map(shown),
  })),
  disableoffer: switching(false),
  enableoffer: switching(true),
};
