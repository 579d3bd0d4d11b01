import type { Queue } from '../../queue.ts';
import type { Payer } from '../paying/context.ts';

export interface Refunder extends Payer {
  /** One at a time, so that a double tap cannot publish two requests for one payment. */
  readonly refundTurns: Queue;
}
