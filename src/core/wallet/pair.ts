// One scan: pairing, and then handing the offers over, so that the wallet is paid while it is off.
import type { Platform } from '../platform.ts';
import type { Delegator } from './delegation/context.ts';
import { delegateOffers } from './delegation/delegation.ts';
import { pairWithCompanion, type PairedNode } from './home/pairing.ts';

export async function pairAndDelegate(
  wallet: Delegator & Platform,
  code: string,
  options?: { readonly name?: string },
): Promise<PairedNode> {
  const node = await pairWithCompanion(wallet, code, options);
  await delegateOffers(wallet);
  return node;
}
