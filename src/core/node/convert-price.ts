import { currencyExponent, toDecimal } from '../bolt12/currency.ts';
import { hasCode } from '../errors.ts';
import type { NodeRpc } from './rpc.ts';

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
