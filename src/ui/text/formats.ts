// Dates and numbers in the person's locale. Times are Unix seconds.

import { localeOf, usePreferences } from '../state/preferences.ts';

export interface Formats {
  readonly locale: string;
  number(value: number | bigint): string;
  /** 0.005 is "0.5%". */
  percent(fraction: number): string;
  date(time: number): string;
  day(time: number): string;
  month(time: number): string;
  dateTime(time: number): string;
  /** The time of day for today, with the day for this year, else the date. */
  moment(time: number): string;
  /** From one time to another: with the time of day where they are close. */
  span(from: number, to: number): string;
  /** "3 minutes ago", "in 2 days". */
  relative(time: number): string;
  duration(seconds: number): string;
}

const SPANS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** The wallet keeps its own times in milliseconds; the protocol's are in seconds. */
export function secondsOf(milliseconds: number): number {
  return Math.floor(milliseconds / 1000);
}

export function nowSeconds(): number {
  return secondsOf(Date.now());
}

function inLargestUnit(seconds: number): [number, Intl.RelativeTimeFormatUnit] {
  const [unit, size] = SPANS.find(([, span]) => Math.abs(seconds) >= span) ?? ['second', 1];
  return [seconds / size, unit];
}

/** A stranger's offer can name a time that `Date` cannot hold. */
function toDate(time: number): Date {
  return new Date(Math.max(-8.64e15, Math.min(time * 1000, 8.64e15)));
}

function dateFormat(locale: string, options: Intl.DateTimeFormatOptions): (time: number) => string {
  let format: Intl.DateTimeFormat | undefined;
  return (time) => (format ??= new Intl.DateTimeFormat(locale, options)).format(toDate(time));
}

function createFormats(locale: string): Formats {
  const date = dateFormat(locale, { dateStyle: 'medium' });
  const clock = dateFormat(locale, { timeStyle: 'short' });
  const dayAndClock = dateFormat(locale, {
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
  });
  return {
    locale,
    date,
    day: dateFormat(locale, { month: 'short', day: 'numeric' }),
    month: dateFormat(locale, { month: 'short', year: 'numeric' }),
    dateTime: dateFormat(locale, { dateStyle: 'medium', timeStyle: 'short' }),
    number: (value) => value.toLocaleString(locale),
    percent: (fraction) => fraction.toLocaleString(locale, { style: 'percent', maximumFractionDigits: 2 }),
    moment(time) {
      const [then, now] = [toDate(time), new Date()];
      if (then.getFullYear() !== now.getFullYear()) return date(time);
      return then.toDateString() === now.toDateString() ? clock(time) : dayAndClock(time);
    },
    span(from, to) {
      const options = {
        dateStyle: 'medium',
        timeStyle: to - from < 2 * 86_400 ? 'short' : undefined,
      } as const;
      return new Intl.DateTimeFormat(locale, options).formatRange(toDate(from), toDate(Math.max(from, to)));
    },
    relative(time) {
      const [count, unit] = inLargestUnit(time - nowSeconds());
      const rounded = unit === 'second' && count <= 0 ? 0 : Math.round(count);
      return new Intl.RelativeTimeFormat(locale, { numeric: 'auto' }).format(rounded, unit);
    },
    duration(seconds) {
      const [count, unit] = inLargestUnit(seconds);
      return count.toLocaleString(locale, {
        style: 'unit',
        unit,
        unitDisplay: 'long',
        maximumFractionDigits: 1,
      });
    },
  };
}

const formatsByLocale = new Map<string, Formats>();

export function formatsFor(locale: string): Formats {
  const formats = formatsByLocale.get(locale) ?? createFormats(locale);
  formatsByLocale.set(locale, formats);
  return formats;
}

export function useFormats(): Formats {
  return formatsFor(usePreferences(localeOf));
}
