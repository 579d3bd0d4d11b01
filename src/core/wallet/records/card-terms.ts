// What makes a compact offer a paying card. It is part of the offer's record, so that the backup, a
// pause and a revocation treat both as one.
import { CardError } from '../../cards/errors.ts';
import { lowerLimit, type CardLimits } from '../../cards/limits.ts';
import type { Signer } from '../../keys/signer.ts';

export type { CardLimits };

export interface CardTerms extends CardLimits {
  /** When the limits were set. */
  readonly changedAt: number;
  /** The one chip that was given this card's keys, from just before it got them. */
  readonly uid?: string;
}

/** For a card that is known from the seed alone: 20,000 sat a day. Any terms that were chosen win a merge. */
export const RECOVERED_TERMS: CardTerms = { dailyLimitMsat: 20_000_000n, changedAt: 0 };

/** The later limits, and the lower of two that were set at once. */
export function mergeCardTerms(a: CardTerms | undefined, b: CardTerms | undefined): CardTerms | undefined {
  if (!a || !b) return a ?? b;
  const both = {
    dailyLimitMsat: lowerLimit(a.dailyLimitMsat, b.dailyLimitMsat),
    tapLimitMsat: lowerLimit(a.tapLimitMsat, b.tapLimitMsat),
  };
  const { dailyLimitMsat, tapLimitMsat } =
    a.changedAt === b.changedAt ? both : a.changedAt > b.changedAt ? a : b;
  return {
    dailyLimitMsat,
    tapLimitMsat,
    changedAt: Math.max(a.changedAt, b.changedAt),
    uid: [a.uid, b.uid].sort()[0],
  };
}

/** The signer that a paying card's offer comes from. */
export function tapSignerOf(signer: Signer): Promise<Signer> {
  return signer.tapSigner?.() ?? Promise.reject(noCardKeys());
}

export async function signerOf(signer: Signer, { pays }: { readonly pays?: CardTerms }): Promise<Signer> {
  return pays ? tapSignerOf(signer) : signer;
}

export function chipKeysOf(signer: Signer, index: number): Promise<readonly Uint8Array[]> {
  return signer.chipKeys?.(index) ?? Promise.reject(noCardKeys());
}

function noCardKeys(): CardError {
  return new CardError('ReceiveOnlyCard', "This wallet's signer has no keys for paying cards.");
}
