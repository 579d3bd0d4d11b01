// Exchange rates come from the person's own node, never from a third party.
import { currencyExponent, toDecimal } from '../../bolt12/currency.ts';
import { hasCode } from '../../errors.ts';
import type { NodeRpc } from '../../node/rpc.ts';
import type { WalletContext } from '../context.ts';
import { WalletError } from '../errors.ts';
import type { Table } from '../storage/database.ts';

export interface ExchangeRate {
  readonly currency: string;
  /** For one whole unit: a dollar, not a cent. */
  readonly msatPerUnit: bigint;
  readonly at: number;
}

const RATES: Table<ExchangeRate> = { name: 'meta', prefix: 'rate/', hidden: true };
const RATE_LIFE = 60_000;

/** `units` counts the currency's smallest unit, as an offer does. Undefined where the node has no rate. */
export async function convertPrice(
  rpc: NodeRpc,
  currency: string,
  units: bigint,
): Promise<bigint | undefined> {
  const exponent = currencyExponent(currency);
  if (exponent === undefined) return undefined;
  try {
    const { msat } = await rpc.call('currencyconvert', { amount: toDecimal(units, exponent), currency });
    return msat > 0n ? msat : undefined;
  } catch (error) {
    if (hasCode(error, 'UnknownMethod', 'NodeRefused', 'RuneRefused')) return undefined;
    throw error;
  }
}

/** Fresh when the node gives one, otherwise the last known: `at` tells which. */
export async function exchangeRate(
  { db, home, clock }: WalletContext,
  currency: string,
): Promise<ExchangeRate> {
  const known = await db.get(RATES, currency);
  const session = home.current;
  const stale = !known || Math.abs(clock.now() - known.at) > RATE_LIFE;
  if (stale && session?.link.status().state === 'online') {
    const unit = 10n ** BigInt(currencyExponent(currency) ?? 0);
    const msatPerUnit = await convertPrice(session.rpc, currency, unit).catch(() => undefined);
    if (msatPerUnit) {
      const rate = { currency, msatPerUnit, at: clock.now() };
      await db.put(RATES, currency, rate);
      return rate;
    }
  }
  if (known) return known;
  throw new WalletError('NoRate', `Your node has no rate for ${currency}.`, { details: { currency } });
}
