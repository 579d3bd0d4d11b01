// The practice node's side of a tap: its customer's card, and its shop's till.
import type { Failure } from '../../../core/errors.ts';
import { post } from '../../state/practice.ts';

export async function customerTaps(): Promise<string> {
  return (await post<{ tap: string }>('customer/tap', {})).tap;
}

/** Fails as the app's own till would. */
export async function chargeAtPracticeShop(tap: string): Promise<void> {
  const { refused } = await post<{ refused?: Failure }>('shop/charge', { tap });
  if (refused) throw refused;
}
