// Practice exchange rates. They are round numbers, and follow no market.
import { fromDecimal } from '../core/bolt12/currency.ts';
import { PracticeError } from './errors.ts';

const MSAT_PER_UNIT: Readonly<Record<string, bigint>> = {
  USD: 1_000_000n,
  EUR: 1_100_000n,
  GBP: 1_300_000n,
  CHF: 1_200_000n,
  BRL: 200_000n,
  JPY: 7000n,
};

const DECIMALS = 8;

/** `amount` is a decimal, in whole units of the currency. */
export function convertCurrency(amount: string, currency: string): bigint {
  const rate = MSAT_PER_UNIT[currency.toUpperCase()];
  if (rate === undefined) throw new PracticeError('Failed', `There is no rate for ${currency}.`);
  const units = fromDecimal(amount, DECIMALS);
  if (units === undefined)
    throw new PracticeError('InvalidParameters', `amount: "${amount}" is not a number`);
  return (units * rate) / 10n ** BigInt(DECIMALS);
}
