// Periods and pay windows of recurring offers (lightning/bolts PR 1240). Times are seconds since 1970, UTC.
import { fieldError } from './errors.ts';
import type { InvoiceRequestFields, Offer, Recurrence } from './fields.ts';
import { forbidFields } from './rules.ts';

export const TIME_UNITS = ['seconds', 'days', 'months'] as const;

export type TimeUnit = (typeof TIME_UNITS)[number];

/** Each range includes its start and excludes its end. */
export interface Period {
  readonly index: number;
  readonly start: number;
  readonly end: number;
  readonly payWindowStart: number;
  readonly payWindowEnd: number;
}

const DAY = 86_400;

export function recurrenceOf(offer: Offer): Recurrence | undefined {
  return offer.offer_recurrence_compulsory ?? offer.offer_recurrence_optional;
}

export function checkRecurrence(offer: Offer): void {
  const recurrence = recurrenceOf(offer);
  if (!recurrence) {
    const terms = ['offer_recurrence_base', 'offer_recurrence_paywindow', 'offer_recurrence_limit'] as const;
    return forbidFields(offer, terms, 'without a recurrence');
  }
  if (!TIME_UNITS[recurrence.time_unit] || recurrence.period === 0) {
    throw fieldError(
      'InvalidField',
      'offer_recurrence_compulsory',
      'Its period is zero or in an unknown unit.',
    );
  }
  if (offer.offer_recurrence_limit === 0) {
    throw fieldError('InvalidField', 'offer_recurrence_limit', 'Its limit of periods is zero.');
  }
}

/** `Infinity` for a period past the end of the calendar. */
export function periodStart({ time_unit, period }: Recurrence, basetime: number, index: number): number {
  const units = period * index;
  if (TIME_UNITS[time_unit] === 'seconds') return basetime + units;
  if (TIME_UNITS[time_unit] === 'days') return basetime + units * DAY;
  const base = new Date(basetime * 1000);
  const [year, month] = [base.getUTCFullYear(), base.getUTCMonth() + units];
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  const start = Date.UTC(year, month, Math.min(base.getUTCDate(), lastDay)) / 1000 + (basetime % DAY);
  return Number.isNaN(start) ? Infinity : start;
}

/** For an offer that recurs. Without a window of its own, a period can be paid from the start of the one before. */
export function periodOf(offer: Offer, basetime: number, index: number): Period {
  const startOf = (n: number): number => periodStart(recurrenceOf(offer)!, basetime, n);
  const [start, end] = [startOf(index), startOf(index + 1)];
  const window = offer.offer_recurrence_paywindow;
  return {
    index,
    start,
    end,
    payWindowStart: window ? start - window.seconds_before : startOf(Math.max(index - 1, 0)),
    payWindowEnd: window ? start + window.seconds_after : end,
  };
}

export function periodIndexOf(request: InvoiceRequestFields): number {
  return (request.invreq_recurrence_start ?? 0) + (request.invreq_recurrence_counter ?? 0);
}

/** What is owed for a period that has begun, where the offer charges only for the time that is left. */
export function proportionalAmount(offer: Offer, full: bigint, { start, end }: Period, now: number): bigint {
  if (offer.offer_recurrence_base?.proportional_amount !== 1 || now <= start || end === Infinity) return full;
  const share = (full * BigInt(Math.max(end - now, 0))) / BigInt(end - start);
  return share > 0n ? share : 1n;
}
