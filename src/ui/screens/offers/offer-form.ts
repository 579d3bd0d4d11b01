// The new-offer form as it was typed, and the terms that it comes to.

import type { OfferTerms, RecurrenceTerms } from '../../../core/wallet/records/offer-terms.ts';

export interface OfferForm {
  readonly description: string;
  readonly label: string;
  readonly issuer: string;
  readonly several: boolean;
  readonly quantityMax: string;
  /** Like `base`, the value of a date and time field. */
  readonly expires: string;
  readonly singleUse: boolean;
  readonly repeats: boolean;
  readonly every: string;
  readonly unit: keyof typeof UNITS;
  readonly base: string;
  readonly proportional: boolean;
  readonly optional: boolean;
  readonly periods: string;
  readonly hoursBefore: string;
  readonly hoursAfter: string;
}

export const EMPTY_FORM: OfferForm = {
  description: '',
  label: '',
  issuer: '',
  several: false,
  quantityMax: '',
  expires: '',
  singleUse: false,
  repeats: false,
  every: '1',
  unit: 'months',
  base: '',
  proportional: false,
  optional: false,
  periods: '',
  hoursBefore: '',
  hoursAfter: '',
};

/** An offer counts in seconds, days or months. */
export const UNITS = {
  seconds: ['seconds', 1],
  minutes: ['seconds', 60],
  hours: ['seconds', 3600],
  days: ['days', 1],
  weeks: ['days', 7],
  months: ['months', 1],
  years: ['months', 12],
} as const;

export type FormFault = 'count' | 'periods' | 'hours' | 'future';
export type FormFaults = Partial<Record<keyof OfferForm, FormFault>>;

const isCount = (typed: string): boolean => /^0*[1-9]\d{0,8}$/.test(typed.trim());
const isHours = (typed: string): boolean => /^\d{1,6}$/.test(typed.trim());
const secondsAt = (typed: string): number | undefined =>
  typed ? Math.floor(new Date(typed).getTime() / 1000) : undefined;

export function faultsOf(form: OfferForm, now: number): FormFaults {
  const hasWindow = form.repeats && form.hoursBefore + form.hoursAfter !== '';
  return {
    ...(form.several && form.quantityMax !== '' && !isCount(form.quantityMax) && { quantityMax: 'count' }),
    ...((secondsAt(form.expires) ?? Infinity) <= now && { expires: 'future' }),
    ...(form.repeats && !isCount(form.every) && { every: 'count' }),
    ...(form.repeats &&
      form.periods !== '' &&
      !(isCount(form.periods) && Number(form.periods) > 1) && { periods: 'periods' }),
    ...(hasWindow && !isHours(form.hoursBefore) && { hoursBefore: 'hours' }),
    ...(hasWindow && !isHours(form.hoursAfter) && { hoursAfter: 'hours' }),
  };
}

function recurrenceOf({
  every,
  unit,
  base,
  proportional,
  optional,
  periods,
  hoursBefore,
  hoursAfter,
}: OfferForm): RecurrenceTerms {
  const [counted, factor] = UNITS[unit];
  return {
    every: Number(every) * factor,
    unit: counted,
    base: secondsAt(base),
    proportional: proportional && base !== '',
    optional: optional && base === '',
    limit: periods === '' ? undefined : Number(periods) - 1,
    payWindow:
      hoursBefore === ''
        ? undefined
        : { secondsBefore: Number(hoursBefore) * 3600, secondsAfter: Number(hoursAfter) * 3600 },
  };
}

/** For a form without faults. The description is not trimmed: mining pools match on it exactly. */
export function termsOf(form: OfferForm, price: OfferTerms['price']): OfferTerms {
  return {
    price,
    description: form.description || (price ? '' : undefined),
    issuer: form.issuer || undefined,
    quantityMax: form.several ? BigInt(form.quantityMax) : undefined,
    expiresAt: secondsAt(form.expires),
    singleUse: form.singleUse && !form.repeats,
    recurrence: form.repeats ? recurrenceOf(form) : undefined,
  };
}
