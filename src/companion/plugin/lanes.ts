// A share of the plugin for each offer, so that a flood at one leaves the others theirs.
import { createQueue, type Queue } from '../../core/queue.ts';
import { RateLimit } from '../../core/rate-limit.ts';
import { Recent } from '../../core/recent.ts';
import type { Clock } from '../../core/time.ts';

/** Well above what an offer is answered at. It bounds the curve's work, which comes before that limit. */
const ARRIVALS = { burst: 100, perSecond: 20 };
const MOST_OPEN_IN_A_LANE = 48;
const MOST_OPEN = 1024;
const REMEMBERED_LANES = 2048;

export class Lanes {
  readonly #clock: Clock;
  readonly #lanes = new Recent<{ arrivals: RateLimit; inTurn: Queue; open: number }>(REMEMBERED_LANES);
  #open = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Drops what is past the lane's share, as BOLT 4 allows. `inTurn` is for a step at which lanes compete. */
  async run(name: string, work: (inTurn: Queue) => Promise<unknown>): Promise<void> {
    const lane = this.#lanes.obtain(name, () => ({
      arrivals: new RateLimit(this.#clock, ARRIVALS),
      inTurn: createQueue(),
      open: 0,
    }));
    if (this.#open >= MOST_OPEN || lane.open >= MOST_OPEN_IN_A_LANE || !lane.arrivals.tryTake()) return;
    this.#open++;
    lane.open++;
    await work(lane.inTurn).finally(() => {
      this.#open--;
      lane.open--;
    });
  }
}
