// Exchange rates come from the person's own node, never from a third party.
import { currencyExponent } from '../../bolt12/currency.ts';
import { hasCode } from '../../errors.ts';
import { convertPrice } from '../../node/convert-price.ts';
import { WalletError } from '../../wallet-errors.ts';
import type { Table } from '../storage/database.ts';
import type { AtHome } from './context.ts';

export interface ExchangeRate {
  readonly currency: string;
  /** For one whole unit: a dollar, not a cent. */
  readonly msatPerUnit: bigint;
  readonly at: number;
}

const RATES: Table<ExchangeRate> = { name: 'meta', prefix: 'rate/', hidden: true };
const RATE_LIFE = 60_000;

/** Fresh when the node gives one, otherwise the last known: `at` tells which. A refusal is thrown as it is. */
export async function exchangeRate(
  { db, home, clock }: Pick<AtHome, 'db' | 'home' | 'clock'>,
  currency: string,
): Promise<ExchangeRate> {
  const known = await db.get(RATES, currency);
  const session = home.current;
  const stale = !known || Math.abs(clock.now() - known.at) > RATE_LIFE;
  if (stale && session?.link.status().state === 'online') {
    const unit = 10n ** BigInt(currencyExponent(currency) ?? 0);
    const msatPerUnit = await convertPrice(session.rpc, currency, unit).catch((error: unknown) => {
      // An old rate may bridge a gap in the link, but must not hide a refusal that will last.
      if (!known || hasCode(error, 'NodeRefused', 'RuneRefused')) throw error;
    });
    if (msatPerUnit) {
      const rate = { currency, msatPerUnit, at: clock.now() };
      await db.put(RATES, currency, rate);
      return rate;
    }
  }
  if (known) return known;
  throw new WalletError('NoRate', `Your node has no rate for ${currency}.`, { details: { currency } });
}
