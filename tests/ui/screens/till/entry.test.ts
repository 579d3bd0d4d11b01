import { expect, it } from 'vitest';
import { afterKey, msatOf, priceWords } from '../../../../src/ui/screens/till/entry.ts';

const typed = (keys) => keys.split(' ').reduce(afterKey, '');
const rate = (currency, msatPerUnit) => ({ currency, msatPerUnit, time: 0 });

it('drops leading zeros, erases, and stops at nine digits', () => {
  expect(['00 0 2 00', '1 2 erase', 'erase', '9 00 00 00 1 00 5 5'].map(typed)).toEqual([
    '200',
    '1',
    '',
    '900000015',
  ]);
});

it.each([
  ['1000', undefined, 1_000_000n],
  ['', undefined, undefined],
  ['250', rate('USD', 1_000_000n), 2_500_000n],
  ['250', rate('JPY', 7000n), 1_750_000n],
  ['1250', rate('KWD', 3_000_000n), 3_750_000n],
  ['1', rate('USD', 1_234_567n), 12_000n],
  ['1', rate('IDR', 60n), undefined],
  ['', rate('USD', 1_000_000n), undefined],
])('charges whole sats, or nothing, for "%s" at %o', (digits, given, msat) => {
  expect(msatOf(digits, given)).toBe(msat);
});

it('shows the digits as hundredths where the currency has them', () => {
  expect([
    priceWords('250', 'USD', 'en'),
    priceWords('', 'USD', 'en'),
    priceWords('250', 'JPY', 'en'),
  ]).toEqual(['$2.50', '$0.00', '¥250']);
});
