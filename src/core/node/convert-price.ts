import { currencyExponent, toDecimal } from '../bolt12/currency.ts';
import { hasCode } from '../errors.ts';
import type { NodeRpc } from './rpc.ts';

/** The node's plugin gives all its failures one number, so only its words tell that it found no price. */
const NO_PRICE_FOUND = /^Error converting currency:|No values available for currency/;

/**
 * `units` counts the currency's smallest unit, as an offer does. Undefined where the node has no rate,
 * or no plugin for rates. Any other refusal is thrown.
 */
export async function convertPrice(
  rpc: NodeRpc,
  currency: string,
  units: bigint,
): Promise<bigint | undefined> {
  const exponent = currencyExponent(currency);
  if (exponent === undefined) return undefined;
  try {
    const amount = Number(toDecimal(units, exponent));
    const { msat } = await rpc.call('currencyconvert', { amount, currency });
    return msat > 0n ? msat : undefined;
  } catch (error) {
    if (hasCode(error, 'UnknownMethod')) return undefined;
    if (hasCode(error, 'NodeRefused') && NO_PRICE_FOUND.test(String(error.details.nodeMessage)))
      return undefined;
    throw error;
  }
}
