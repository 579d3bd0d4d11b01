// The `invoice_request` chain and its built-in hooks. It runs only for a request that is known to be for our offer.
import type { InvoiceRequest } from '../bolt12/invoice-request.ts';
import { HookChain, type Hook } from '../hooks.ts';
import { RateLimit, type Rate } from '../rate-limit.ts';
import { Recent } from '../recent.ts';
import type { Clock } from '../time.ts';
import { isInForce, type OfferState } from './offer-state.ts';

export interface IncomingRequest {
  readonly offerId: string;
  readonly state: OfferState;
  readonly compact: boolean;
  readonly request: InvoiceRequest;
}

export type RequestDecision =
  /** Skips the later hooks. The offer's own terms still hold. */
  | { readonly action: 'accept' }
  /** The payer is told `reason`. */
  | { readonly action: 'refuse'; readonly reason: string }
  | { readonly action: 'ignore' };

export type RequestChain = HookChain<IncomingRequest, RequestDecision>;

export interface RequestRates {
  readonly eachOffer: Rate;
  readonly overall: Rate;
}

/** Four a second is all that one peer can send a node, so an honest crowd stays below these. */
export const DEFAULT_REQUEST_RATES: RequestRates = {
  eachOffer: { burst: 40, perSecond: 4 },
  overall: { burst: 100, perSecond: 10 },
};

const BUILT_IN_HOOKS = ['revocation', 'rate_limit', 'pause'];
const IGNORE = { action: 'ignore' } as const;
const LIMITED_OFFERS = 1024;

export function requestChain(clock: Clock, rates: RequestRates = DEFAULT_REQUEST_RATES): RequestChain {
  // A hook that fails refuses in silence, because it may have run ahead of the revocation's.
  const chain: RequestChain = new HookChain<IncomingRequest, RequestDecision>(clock, () => IGNORE);
  chain.register(revocation(clock));
  chain.register(rateLimit(clock, rates));
  chain.register(pause);
  return chain;
}

export function hasOwnHooks(chain: RequestChain): boolean {
  return chain.names().some((name) => !BUILT_IN_HOOKS.includes(name));
}

function revocation(clock: Clock): Hook<IncomingRequest, RequestDecision> {
  return { name: 'revocation', run: ({ state }) => (isInForce(state, clock.now()) ? undefined : IGNORE) };
}

function rateLimit(
  clock: Clock,
  { eachOffer, overall }: RequestRates,
): Hook<IncomingRequest, RequestDecision> {
  const offers = new Recent<RateLimit>(LIMITED_OFFERS);
  const all = new RateLimit(clock, overall);
  return {
    name: 'rate_limit',
    // The offer's own limit comes first, so that a flood at one offer cannot use up the others' share.
    run: ({ offerId }) =>
      offers.obtain(offerId, () => new RateLimit(clock, eachOffer)).tryTake() && all.tryTake()
        ? undefined
        : IGNORE,
  };
}

const pause: Hook<IncomingRequest, RequestDecision> = {
  name: 'pause',
  run({ state, compact }) {
    if (state.status !== 'paused') return undefined;
    // A path without recipient's data is accepted only while its offer is active.
    return compact ? IGNORE : { action: 'refuse', reason: 'This offer is not available at the moment.' };
  },
};
