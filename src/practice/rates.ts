// Practice exchange rates. They are round numbers, and follow no market.
import { PracticeError } from './errors.ts';

const MSAT_PER_UNIT: ReadonlyMap<string, number> = new Map([
  ['USD', 1_000_000],
  ['EUR', 1_100_000],
  ['GBP', 1_300_000],
  ['CHF', 1_200_000],
  ['BRL', 200_000],
  ['JPY', 7000],
]);

/** `amount` is in whole units of the currency. The refusals are those of the node's own plugin. */
export function convertCurrency(amount: unknown, currency: string): bigint {
  if (typeof amount !== 'number' && typeof amount !== 'bigint')
    throw new PracticeError('PluginFailed', 'amount must be a number');
  const code = currency.toUpperCase();
  const rate = MSAT_PER_UNIT.get(code);
  if (rate === undefined)
    throw new PracticeError('PluginFailed', `Error converting currency: no results for \`${code}\``);
  return BigInt(Math.round(Math.max(Number(amount) * rate, 0)));
}
