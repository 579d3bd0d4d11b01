import type { Queue } from '../../queue.ts';
import type { OfferBook } from '../offers/context.ts';

export interface Delegator extends OfferBook {
  /** The node hears of changes in the order in which they were read. */
  readonly delegationTurns: Queue;
}
