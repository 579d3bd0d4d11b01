// Reads a typed number as its writer means it, and says so when that cannot be known.

export type Reading =
  | { readonly kind: 'empty' }
  | { readonly kind: 'number'; readonly units: bigint }
  /** Nothing may be sent until the person has picked one. */
  | { readonly kind: 'ambiguous'; readonly candidates: readonly [bigint, bigint] }
  | { readonly kind: 'invalid'; readonly reason: 'notANumber' | 'tooPrecise' | 'tooLarge' };

export interface NumberKind {
  /** The result counts in 10^-decimals. */
  readonly decimals: number;
  /** Whether "1.234" is an everyday fraction of this unit, as of a bitcoin but not of a sat or a euro. */
  readonly thousandthsAreUsual: boolean;
  readonly most?: bigint;
}

type Point = '.' | ',';

interface Digits {
  readonly whole: string;
  readonly fraction: string;
}

/** Groups of three, or India's groups of two before the last three. */
const GROUPED = /^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d{2})+_\d{3}$/;

export function decimalPoint(locale: string): Point {
  return (1.5).toLocaleString(locale, { numberingSystem: 'latn' }).includes(',') ? ',' : '.';
}

/** Arabic, Persian, Devanagari and Bengali keyboards type their own digits; each set starts at one of these. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6];

function latinDigit(digit: string): string {
  const value = ZEROS.map((zero) => digit.charCodeAt(0) - zero).find((offset) => offset >= 0 && offset < 10);
  return value === undefined ? digit : String(value);
}

function normalized(text: string, point: Point): string {
  return text
    .normalize('NFKC')
    .trim()
    .replace(/\p{Nd}/gu, latinDigit)
    .replaceAll('\u066b', point)
    .replace(/[\s'’\u066c]/g, '_');
}

function splitAt(point: Point, text: string): Digits | undefined {
  const [whole = '', fraction = '', ...rest] = text.split(point);
  const groupMark = point === '.' ? ',' : '.';
  if (rest.length > 0 || (whole.includes(groupMark) && whole.includes('_'))) return undefined;
  const grouped = whole.replaceAll(groupMark, '_');
  if (!/^\d*$/.test(grouped) && !GROUPED.test(grouped)) return undefined;
  if (!/^(\d+(_\d+)*)?$/.test(fraction) || whole + fraction === '') return undefined;
  return { whole: grouped.replaceAll('_', ''), fraction: fraction.replaceAll('_', '') };
}

function toReading({ whole, fraction }: Digits, { decimals, most }: NumberKind): Reading {
  if (/[1-9]/.test(fraction.slice(decimals))) return { kind: 'invalid', reason: 'tooPrecise' };
  const units = BigInt(whole + fraction.slice(0, decimals).padEnd(decimals, '0'));
  return most !== undefined && units > most
    ? { kind: 'invalid', reason: 'tooLarge' }
    : { kind: 'number', units };
}

/**
 * Only one mark before exactly three digits has two meanings. The locale settles that when its reading is
 * also the everyday one for the unit: "1,000" sats in English, "1.000" BTC in English. Otherwise we ask.
 */
export function readNumber(typed: string, locale: string, kind: NumberKind): Reading {
  const point = decimalPoint(locale);
  const text = normalized(typed, point);
  if (text === '') return { kind: 'empty' };
  const local = splitAt(point, text);
  const foreign = splitAt(point === '.' ? ',' : '.', text);
  const digits = local ?? foreign;
  if (!digits) return { kind: 'invalid', reason: 'notANumber' };
  const reading = toReading(digits, kind);
  if (!local || !foreign || local.whole === foreign.whole) return reading;
  if ((local.fraction !== '') === kind.thousandthsAreUsual) return reading;
  const other = toReading(foreign, kind);
  if (reading.kind !== 'number' || other.kind !== 'number') return reading;
  return { kind: 'ambiguous', candidates: [reading.units, other.units] };
}
