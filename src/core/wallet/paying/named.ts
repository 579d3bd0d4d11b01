// Paying a name. Resolving one is not built yet, so a name is refused.
import type { WalletContext } from '../context.ts';
import { PayError } from '../errors.ts';
import type { Bill } from './quote.ts';
import { readTarget, type Target } from './target.ts';

export interface LnurlTarget {
  readonly kind: 'lnurl';
  readonly terms: { description: string; minMsat: bigint; maxMsat: bigint; commentLength: number };
  readonly uriAmountMsat?: bigint;
}
export type ResolvedTarget = (Exclude<Target, { kind: 'name' }> | LnurlTarget) & { readonly payee?: string };
const unsupported = (): PayError => new PayError('NotPayable', 'Names cannot be used yet.');
export async function resolveTarget(wallet: WalletContext, text: string): Promise<ResolvedTarget> {
  const target = readTarget(wallet, text);
  if (target.kind === 'name') throw unsupported();
  return target;
}
export async function billForLnurl(
  _wallet: WalletContext,
  _target: LnurlTarget,
  _amountMsat: bigint,
  _note?: string,
): Promise<Bill> {
  throw unsupported();
}
export async function offerDnsRecord(
  _wallet: WalletContext,
  _offerId: string,
  _name: string,
): Promise<string> {
  throw unsupported();
}
