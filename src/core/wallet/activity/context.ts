import { createQueue, type Queue } from '../../queue.ts';
import type { Stored } from '../storage/watch.ts';

/** Each of the node's lists is read by one caller at a time. */
export type FeedTurns = Readonly<Record<'invoices' | 'sendpays', Queue>>;

export interface Ledger extends Stored {
  readonly tag: string;
  readonly feedTurns: FeedTurns;
}

export function feedTurns(): FeedTurns {
  return { invoices: createQueue(), sendpays: createQueue() };
}
