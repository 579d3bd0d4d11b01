import type { RequestChain } from '../../answer/policies.ts';
import type { Queue } from '../../queue.ts';
import type { OfferBook } from '../offers/context.ts';

export interface Delegator extends OfferBook {
  /** The node hears of changes in the order in which they were read. */
  readonly delegationTurns: Queue;
  /** The plugin is told whether it has hooks of the wallet's own. */
  readonly onRequest: RequestChain;
}
