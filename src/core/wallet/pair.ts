// One scan: pairing, and then handing the offers over, so that the wallet is paid while it is off.
import type { Platform } from '../platform.ts';
import type { Delegator } from './delegation/context.ts';
import { delegateOffers } from './delegation/delegation.ts';
import { pairWithCompanion, type PairedNode } from './home/pairing.ts';

/** The code is used up by then, so a handover that fails does not fail the pairing: `delegated` is false. */
export async function pairAndDelegate(
  wallet: Delegator & Platform,
  code: string,
  options?: { readonly name?: string },
): Promise<PairedNode & { readonly delegated: boolean }> {
  const node = await pairWithCompanion(wallet, code, options);
  const delegated = await delegateOffers(wallet).then(
    () => true,
    () => false,
  );
  return { ...node, delegated };
}
