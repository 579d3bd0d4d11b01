import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatAmount, formatPrice, readAmount, typedAmount } from '../../../src/ui/amounts/units.ts';

const euro = { currency: 'EUR', msatPerUnit: 1_250_000n, time: 0 };
const yen = { currency: 'JPY', msatPerUnit: 7_500n, time: 0 };
const plain = (text) => text.replace(/\s/g, ' ');

describe('reading an amount', () => {
  test.each([
    ['1,5', 'sat', 'es', 1_500n],
    ['1.5', 'sat', 'es', 1_500n],
    ['1,5', 'sat', 'en', 1_500n],
    ['1 000', 'sat', 'en', 1_000_000n],
    ['1\u202f000', 'sat', 'fr', 1_000_000n],
    ['1’000', 'sat', 'de-CH', 1_000_000n],
    ['1.000', 'sat', 'es', 1_000_000n],
    ['1,000', 'sat', 'en', 1_000_000n],
    ['1,000', 'sat', 'es-MX', 1_000_000n],
    ['1.000.000', 'sat', 'en', 1_000_000_000n],
    ['1.234,5', 'sat', 'en', 1_234_500n],
    ['1,00,000', 'sat', 'en-IN', 100_000_000n],
    ['٢١', 'sat', 'ar-EG', 21_000n],
    ['２１', 'sat', 'ja', 21_000n],
    ['1.000', 'btc', 'en', 100_000_000_000n],
    ['0,001', 'btc', 'en', 100_000_000n],
    ['0.001', 'btc', 'es', 100_000_000n],
    ['.5', 'btc', 'en', 50_000_000_000n],
    ['0.00 001 000', 'btc', 'en', 1_000_000n],
    ['20999999.99999999999', 'btc', 'en', 2_099_999_999_999_999_999n],
  ])('"%s" %s in %s has one meaning', (text, unit, locale, units) => {
    expect(readAmount(text, unit, locale)).toEqual({ kind: 'number', units });
  });

  test.each([
    ['1.000', 'sat', 'en', [1_000n, 1_000_000n]],
    ['1,000', 'sat', 'es', [1_000n, 1_000_000n]],
    ['1,500', 'btc', 'en', [150_000_000_000_000n, 150_000_000_000n]],
    ['1.000', euro, 'en', [1_250_000n, 1_250_000_000n]],
  ])('"%s" is asked about, not guessed (%#)', (text, unit, locale, candidates) => {
    expect(readAmount(text, unit, locale)).toEqual({ kind: 'ambiguous', candidates });
  });

  test.each([
    ...['-1', '1e3', '0x10', 'ten', '.', '1..2', '1,2,3', '10 00', '1 000,000.5', '1_0'].map((text) => [
      text,
      'sat',
      'notANumber',
    ]),
    ['0.0001', 'sat', 'tooPrecise'],
    ['1.234', euro, 'tooPrecise'],
    ['1.5', yen, 'tooPrecise'],
    ['21000001', 'btc', 'tooLarge'],
  ])('"%s" is refused with its reason', (text, unit, reason) => {
    expect(readAmount(text, unit, 'en')).toEqual({ kind: 'invalid', reason });
  });

  test('a price comes to whole sats', () => {
    expect(readAmount('0,01', euro, 'de')).toEqual({ kind: 'number', units: 13_000n });
  });

  test('what a field is filled with reads back as the same amount, with no question', () => {
    const amounts = fc.oneof(fc.bigInt(0n, 2_000_000n), fc.bigInt(0n, 21n * 10n ** 17n));
    fc.assert(
      fc.property(
        amounts,
        fc.constantFrom('sat', 'btc'),
        fc.constantFrom('en', 'es', 'fr', 'ar-EG'),
        (units, unit, locale) => {
          expect(readAmount(typedAmount(units, unit, locale), unit, locale)).toEqual({
            kind: 'number',
            units,
          });
        },
      ),
    );
  });
});

describe('showing an amount', () => {
  test.each([
    [0n, 'sat', 'en', '0 sats'],
    [1_000n, 'sat', 'en', '1 sat'],
    [100_000n, 'sat', 'en', '100 sats'],
    [21_000_001n, 'sat', 'en', '21,000.001 sats'],
    [21_000_000n, 'sat', 'es', '21.000 sats'],
    [21_000_000n, 'btc', 'es', '0,00021000 BTC'],
    [2_099_999_999_999_999_999n, 'btc', 'en', '20,999,999.99999999999 BTC'],
  ])('%s msat in %s (%s) is exactly "%s"', (msat, unit, locale, shown) => {
    expect(plain(formatAmount(msat, unit, locale))).toBe(shown);
  });

  test("a price has its currency's decimals, and a tiny one is not shown as zero", () => {
    expect(plain(formatPrice(2_500_000n, euro, 'en'))).toBe('≈ €2.00');
    expect(plain(formatPrice(2_500_000n, yen, 'en'))).toBe('≈ ¥333');
    expect(plain(formatPrice(1_000n, euro, 'en'))).toBe('< €0.01');
  });
});
