// Amounts, times and periods as they are typed on the command line, in Core Lightning's forms.
import { currencyExponent, fromDecimal } from '../../core/bolt12/currency.ts';
import type { TimeUnit } from '../../core/bolt12/recurrence.ts';
import type { Price } from '../../core/wallet/records/offer-terms.ts';
import { wrongUsage } from '../errors.ts';

const DECIMALS: Readonly<Record<string, number>> = { '': 0, MSAT: 0, MSATS: 0, SAT: 3, SATS: 3, BTC: 11 };

const PERIODS: Readonly<Record<string, readonly [number, TimeUnit]>> = {
  second: [1, 'seconds'],
  minute: [60, 'seconds'],
  hour: [3600, 'seconds'],
  day: [1, 'days'],
  week: [7, 'days'],
  month: [1, 'months'],
  year: [12, 'months'],
};

/** Applies `parse` to a flag that was given. */
export function given<T>(
  flag: string,
  text: string | undefined,
  parse: (flag: string, text: string) => T,
): T | undefined {
  return text === undefined ? undefined : parse(`--${flag}`, text.trim());
}

/** A bare number is millisatoshi. Undefined for `any`. */
export function parsePrice(flag: string, text: string): Price | undefined {
  if (text.toLowerCase() === 'any') return undefined;
  const [, number = '', unit = '?'] = /^([\d.]+)\s*([a-z]*)$/i.exec(text) ?? [];
  const currency = unit.toUpperCase();
  const decimals = DECIMALS[currency] ?? currencyExponent(currency);
  if (decimals === undefined)
    throw wrongUsage(`${flag} takes an amount such as 21000msat, 21sat, 0.001btc or 4.50USD, not "${text}".`);
  // "1.000" is a thousand to some and one to others.
  const units = decimals === 0 && number.includes('.') ? undefined : fromDecimal(number, decimals);
  if (units === undefined)
    throw wrongUsage(
      `${flag}: ${unit || 'msat'} has ${decimals} decimals, so "${text}" cannot be read exactly.`,
    );
  return currency in DECIMALS ? { msat: units } : { currency, units };
}

export function parseMsat(flag: string, text: string): bigint {
  const price = parsePrice(flag, text);
  if (price && 'msat' in price) return price.msat;
  throw wrongUsage(`${flag} takes an amount in msat, sat or btc, not "${text}".`);
}

export function parseCount(flag: string, text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw wrongUsage(`${flag} takes a whole number, not "${text}".`);
}

export function parsePeriod(flag: string, text: string): { every: number; unit: TimeUnit } {
  const [, count, name = ''] = /^(\d+)\s*([a-z]+?)s?$/i.exec(text) ?? [];
  const [factor = 1, unit] =
    (Object.hasOwn(PERIODS, name.toLowerCase()) && PERIODS[name.toLowerCase()]) || [];
  if (!unit)
    throw wrongUsage(`${flag} takes a period such as 30seconds, 12hours, 4weeks or 1month, not "${text}".`);
  return { every: Number(count) * factor, unit };
}

/** Seconds, from a bare number or a period of fixed length. */
export function parseDuration(flag: string, text: string): number {
  if (/^\d+$/.test(text)) return parseCount(flag, text);
  const { every, unit } = parsePeriod(flag, text);
  if (unit === 'months')
    throw wrongUsage(`${flag} takes seconds, minutes, hours, days or weeks: months differ in length.`);
  return unit === 'days' ? every * 86_400 : every;
}

/** Seconds since 1970, from that, from a date in ISO 8601 with its zone, or from a period after now. */
export function parseTime(flag: string, text: string): number {
  if (/^\d+$/.test(text)) return parseCount(flag, text);
  if (/^\d+\s*[a-z]+$/i.test(text)) return Math.floor(Date.now() / 1000) + parseDuration(flag, text);
  const time = /^\d{4}-\d\d-\d\d(T.*(Z|[+-]\d\d:\d\d))?$/.test(text) ? Date.parse(text) : Number.NaN;
  if (Number.isNaN(time))
    throw wrongUsage(
      `${flag} takes seconds since 1970, a time such as 2030-01-31T12:00Z, or 7days, not "${text}".`,
    );
  return Math.floor(time / 1000);
}

export function parsePayWindow(flag: string, text: string): { secondsBefore: number; secondsAfter: number } {
  const [, before, after] = /^-?(\d+)\+(\d+)$/.exec(text) ?? [];
  if (!before)
    throw wrongUsage(
      `${flag} takes the seconds before and after a period's start, as 600+3600, not "${text}".`,
    );
  return { secondsBefore: Number(before), secondsAfter: Number(after) };
}
