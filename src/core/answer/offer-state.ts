export type OfferState =
  | { readonly status: 'active' }
  | { readonly status: 'paused' }
  /** Recovered from a card, and not answered until its owner says so: it may have been revoked. */
  | { readonly status: 'found' }
  /** Answered up to `until`, which leaves time for refunds, and never again. */
  | { readonly status: 'revoked'; readonly until: number };

/** False for an offer that must be silent. */
export function isInForce(state: OfferState, now: number): boolean {
  return state.status === 'revoked' ? now < state.until : state.status !== 'found';
}
