// Amounts between millisatoshi and what a person reads or types. No amount passes through a float.

import { decimalPoint, type NumberKind, type Reading, readNumber } from './parse.ts';

export interface Rate {
  readonly currency: string;
  /** What one euro, dollar or yen is worth. */
  readonly msatPerUnit: bigint;
  readonly time: number;
}

export type BitcoinUnit = 'sat' | 'btc';

/** A rate stands for its currency. */
export type Unit = BitcoinUnit | Rate;

const ALL_BITCOIN_MSAT = 21_000_000n * 10n ** 11n;

const KINDS: Readonly<Record<BitcoinUnit, NumberKind>> = {
  sat: { decimals: 3, thousandthsAreUsual: false, most: ALL_BITCOIN_MSAT },
  btc: { decimals: 11, thousandthsAreUsual: true, most: ALL_BITCOIN_MSAT },
};

const numberFormats = new Map<string, Intl.NumberFormat>();

/** Making a format costs far more than using one, and a list formats hundreds of amounts. */
function numberFormat(locale: string, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = locale + JSON.stringify(options);
  const format = numberFormats.get(key) ?? new Intl.NumberFormat(locale, options);
  numberFormats.set(key, format);
  return format;
}

export function currencyKind(currency: string): NumberKind {
  const decimals =
    numberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ?? 2;
  return { decimals, thousandthsAreUsual: decimals > 2 };
}

/** The shortest exact decimal: 1500 with 3 decimals is "1.5". */
export function decimalOf(units: bigint, decimals: number): `${number}` {
  const digits = (units < 0n ? -units : units).toString().padStart(decimals + 1, '0');
  const [whole, fraction] = [
    digits.slice(0, digits.length - decimals),
    digits.slice(digits.length - decimals),
  ];
  return `${units < 0n ? '-' : ''}${whole}.${fraction}`.replace(/\.?0*$/, '') as `${number}`;
}

function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  return (dividend + divisor / 2n) / divisor;
}

function minorUnits(msat: bigint, rate: Rate): bigint {
  return roundedQuotient(msat * 10n ** BigInt(currencyKind(rate.currency).decimals), rate.msatPerUnit);
}

export function wholeSats(msat: bigint): bigint {
  return msat - (msat % 1000n);
}

export function withFee(amountMsat: bigint, feeMsat: bigint): bigint {
  return amountMsat + feeMsat;
}

export function totalOf(payments: readonly { readonly amountMsat: bigint }[]): bigint {
  return payments.reduce((total, { amountMsat }) => total + amountMsat, 0n);
}

export function unitName(unit: Unit, msat?: bigint): string {
  if (typeof unit !== 'string') return unit.currency;
  if (unit === 'btc') return 'BTC';
  return msat === 1000n ? 'sat' : 'sats';
}

/** Exact: a fraction of a sat is shown, never rounded away. */
export function formatNumber(msat: bigint, unit: BitcoinUnit, locale: string): string {
  const { decimals } = KINDS[unit];
  const options = { minimumFractionDigits: unit === 'btc' ? 8 : 0, maximumFractionDigits: decimals };
  return numberFormat(locale, options).format(decimalOf(msat, decimals));
}

export function formatAmount(msat: bigint, unit: BitcoinUnit, locale: string): string {
  return `${formatNumber(msat, unit, locale)}\u00a0${unitName(unit, msat)}`;
}

/** `decimal` is in whole euros or dollars, as in "12.50". */
export function formatCurrency(decimal: string, currency: string, locale: string): string {
  const options = { style: 'currency', currency, maximumFractionDigits: 4 } as const;
  return numberFormat(locale, options).format(decimal as `${number}`);
}

export function formatPrice(msat: bigint, rate: Rate, locale: string): string {
  const { decimals } = currencyKind(rate.currency);
  const units = minorUnits(msat, rate);
  const tiny = units === 0n && msat > 0n;
  return `${tiny ? '<' : '≈'}\u00a0${formatCurrency(decimalOf(tiny ? 1n : units, decimals), rate.currency, locale)}`;
}

/** What was typed, in millisatoshi. An amount in a currency comes to whole sats. */
export function readAmount(text: string, unit: Unit, locale: string): Reading {
  if (typeof unit === 'string') return readNumber(text, locale, KINDS[unit]);
  const kind = currencyKind(unit.currency);
  const scale = 10n ** BigInt(kind.decimals);
  const toMsat = (units: bigint): bigint => roundedQuotient(units * unit.msatPerUnit, scale * 1000n) * 1000n;
  const reading = readNumber(text, locale, { ...kind, most: (ALL_BITCOIN_MSAT * scale) / unit.msatPerUnit });
  if (reading.kind === 'number') return { kind: 'number', units: toMsat(reading.units) };
  if (reading.kind !== 'ambiguous') return reading;
  return { kind: 'ambiguous', candidates: [toMsat(reading.candidates[0]), toMsat(reading.candidates[1])] };
}

/** Text for a field that has one meaning only: no groups, and never exactly three decimals. */
export function typedNumber(units: bigint, decimals: number, locale: string): string {
  return decimalOf(units, decimals)
    .replace(/\.\d{3}$/, '$&0')
    .replace('.', decimalPoint(locale));
}

export function typedAmount(msat: bigint, unit: Unit, locale: string): string {
  if (typeof unit === 'string') return typedNumber(msat, KINDS[unit].decimals, locale);
  return typedNumber(minorUnits(msat, unit), currencyKind(unit.currency).decimals, locale);
}
