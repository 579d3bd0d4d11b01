// The terms that a person chooses for an offer, and their BOLT 12 fields.
import { singleUseMetadata } from '../../answer/single-use.ts';
import { currencyExponent } from '../../bolt12/currency.ts';
import type { Offer } from '../../bolt12/fields.ts';
import { recurrenceOf, TIME_UNITS, type TimeUnit } from '../../bolt12/recurrence.ts';
import type { Random } from '../../platform.ts';
import { WalletError } from '../../wallet-errors.ts';
import { ALL_BITCOIN_MSAT } from '../../wire/amounts.ts';
import { utf8ToBytes } from '../../wire/bytes.ts';

export type Price =
  | { readonly msat: bigint }
  /** `units` counts the currency's smallest unit, and `decimals` says how many make a whole one. */
  | { readonly currency: string; readonly units: bigint; readonly decimals?: number };

export interface RecurrenceTerms {
  readonly every: number;
  readonly unit: TimeUnit;
  /** When period 0 starts, in seconds since 1970. Without it, each payer's series starts with their first invoice. */
  readonly base?: number;
  /** Charges only for what is left of a period that has begun. Needs `base`. */
  readonly proportional?: boolean;
  readonly payWindow?: { readonly secondsBefore: number; readonly secondsAfter: number };
  /** The last period, counting from 0. */
  readonly limit?: number;
  /** Lets a wallet that knows nothing of recurrence pay once. */
  readonly optional?: boolean;
}

export interface OfferTerms {
  /** Without it, the payer chooses the amount. */
  readonly price?: Price;
  /** Kept exactly as given. */
  readonly description?: string;
  readonly issuer?: string;
  /** Lets the payer buy several: at most this many, or any number for 0. */
  readonly quantityMax?: bigint;
  /** Seconds since 1970. */
  readonly expiresAt?: number;
  readonly singleUse?: boolean;
  readonly recurrence?: RecurrenceTerms;
}

/** Well inside an onion, which must hold the offer, the request and the invoice. */
export const LONGEST_OFFER_TEXT = 8192;

const MOST_U32 = 0xffff_ffff;

export function offerFields(terms: OfferTerms, random: Random): Offer {
  const { price, recurrence, expiresAt } = terms;
  const every = recurrence && { time_unit: TIME_UNITS.indexOf(recurrence.unit), period: recurrence.every };
  const { base, proportional, payWindow, optional } = recurrence ?? {};
  return {
    offer_metadata: terms.singleUse ? singleUseMetadata(random) : undefined,
    offer_currency: price && 'currency' in price ? price.currency : undefined,
    offer_amount: price && ('msat' in price ? price.msat : price.units),
    offer_description: terms.description,
    offer_absolute_expiry: expiresAt === undefined ? undefined : BigInt(expiresAt),
    offer_issuer: terms.issuer,
    offer_quantity_max: terms.quantityMax,
    offer_recurrence_compulsory: optional ? undefined : every,
    offer_recurrence_optional: optional ? every : undefined,
    offer_recurrence_base:
      base === undefined ? undefined : { proportional_amount: proportional ? 1 : 0, basetime: BigInt(base) },
    offer_recurrence_paywindow: payWindow && {
      seconds_before: payWindow.secondsBefore,
      seconds_after: payWindow.secondsAfter,
    },
    offer_recurrence_limit: recurrence?.limit,
  };
}

/** Anyone's offer as terms. Single use is not among them: no field says so for everyone. */
export function termsOf(offer: Offer): OfferTerms {
  const { offer_amount: amount, offer_currency: currency, offer_absolute_expiry: expiry } = offer;
  const { offer_recurrence_base: base, offer_recurrence_paywindow: window } = offer;
  const every = recurrenceOf(offer);
  const inCurrency = currency !== undefined && {
    currency,
    units: amount!,
    decimals: currencyExponent(currency),
  };
  return {
    price: amount === undefined ? undefined : inCurrency || { msat: amount },
    description: offer.offer_description,
    issuer: offer.offer_issuer,
    quantityMax: offer.offer_quantity_max,
    expiresAt: expiry === undefined ? undefined : Number(expiry),
    recurrence: every && {
      every: every.period,
      unit: TIME_UNITS[every.time_unit]!,
      base: base && Number(base.basetime),
      proportional: base?.proportional_amount === 1,
      payWindow: window && { secondsBefore: window.seconds_before, secondsAfter: window.seconds_after },
      limit: offer.offer_recurrence_limit,
      optional: !offer.offer_recurrence_compulsory,
    },
  };
}

function demand(holds: boolean, field: string, message: string): void {
  if (!holds) throw new WalletError('InvalidTerms', message, { details: { field } });
}

const isWhole = (value: number | undefined, least: number, most = Number.MAX_SAFE_INTEGER): boolean =>
  value === undefined || (Number.isInteger(value) && value >= least && value <= most);

export function checkTerms(terms: OfferTerms, now: number): void {
  const { price, quantityMax = 0n, expiresAt } = terms;
  for (const field of ['description', 'issuer'] as const) {
    const length = utf8ToBytes(terms[field] ?? '').length;
    demand(
      length <= LONGEST_OFFER_TEXT,
      field,
      `The ${field} has ${length} bytes, and the limit is ${LONGEST_OFFER_TEXT}.`,
    );
  }
  if (price) checkPrice(price, terms.description);
  demand(
    quantityMax >= 0n && quantityMax < 2n ** 64n,
    'quantityMax',
    'The quantity must be a whole number, 0 for any.',
  );
  demand(
    isWhole(expiresAt, now + 1),
    'expiresAt',
    'The expiry must be in the future, in whole seconds since 1970.',
  );
  if (terms.recurrence) checkRecurrenceTerms(terms.recurrence, terms);
}

function checkPrice(price: Price, description: string | undefined): void {
  const amount = 'msat' in price ? price.msat : price.units;
  demand(
    amount > 0n && amount <= ALL_BITCOIN_MSAT,
    'price',
    'The amount must be above zero, and no more than all bitcoin.',
  );
  demand(description !== undefined, 'description', 'An offer with an amount needs a description.');
  if ('currency' in price) {
    demand(
      currencyExponent(price.currency) !== undefined,
      'price',
      `"${price.currency}" is not an ISO 4217 currency.`,
    );
  }
}

function checkRecurrenceTerms(recurrence: RecurrenceTerms, { singleUse, price }: OfferTerms): void {
  const { every, unit, base, proportional, payWindow, limit, optional } = recurrence;
  const check = (holds: boolean, message: string): void => demand(holds, 'recurrence', message);
  check(!singleUse, 'An offer cannot both recur and be for a single use.');
  check(
    TIME_UNITS.includes(unit) && isWhole(every, 1, MOST_U32),
    'The period must be whole seconds, days or months.',
  );
  check(isWhole(base, 0), 'The base time must be in whole seconds since 1970.');
  check(isWhole(limit, 1, MOST_U32), 'The last period must be 1 or later.');
  check(
    !proportional || (base !== undefined && price !== undefined),
    'A proportional amount needs a price and a base time.',
  );
  check(!optional || base === undefined, 'An optional recurrence cannot have a base time.');
  const { secondsBefore, secondsAfter } = payWindow ?? {};
  check(
    isWhole(secondsBefore, 0, MOST_U32) && isWhole(secondsAfter, 0, MOST_U32),
    'The pay window must be whole seconds.',
  );
}
