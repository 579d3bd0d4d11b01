// What is typed at the till. As on a cash register, digits fill in from the right: 2, 5, 0 is 2.50.
import {
  currencyKind,
  decimalOf,
  formatCurrency,
  type Rate,
  readAmount,
  typedNumber,
} from '../../amounts/units.ts';

export const KEYS = ['1', '2', '3', '4', '5', '6', '7', '8', '9', '00', '0', 'erase'] as const;

export type TillKey = (typeof KEYS)[number];

const MOST_DIGITS = 9;

export function afterKey(digits: string, key: TillKey): string {
  const next = key === 'erase' ? digits.slice(0, -1) : (digits + key).replace(/^0+/, '');
  return next.length > MOST_DIGITS ? digits : next;
}

/** Whole sats, or undefined for nothing that can be charged. Without a rate the digits are sats. */
export function msatOf(digits: string, rate: Rate | undefined): bigint | undefined {
  const typed = rate ? typedNumber(BigInt(digits), currencyKind(rate.currency).decimals, 'en') : digits;
  const reading = readAmount(typed, rate ?? 'sat', 'en');
  return reading.kind === 'number' && reading.units > 0n ? reading.units : undefined;
}

export function priceWords(digits: string, currency: string, locale: string): string {
  return formatCurrency(decimalOf(BigInt(digits), currencyKind(currency).decimals), currency, locale);
}
