import type { Clock } from './time.ts';

export interface Rate {
  /** How many may come at once. */
  readonly burst: number;
  readonly perSecond: number;
}

/** A token bucket. A clock that jumps can at most fill it. */
export class RateLimit {
  readonly #clock: Clock;
  readonly #rate: Rate;
  #tokens: number;
  #countedAt: number;

  constructor(clock: Clock, rate: Rate) {
    this.#clock = clock;
    this.#rate = rate;
    this.#tokens = rate.burst;
    this.#countedAt = clock.now();
  }

  tryTake(): boolean {
    this.#refill();
    if (this.#tokens < 1) return false;
    this.#tokens--;
    return true;
  }

  /** Takes a token, on credit if need be, and says how many milliseconds to wait for it. */
  reserve(): number {
    this.#refill();
    return Math.max((-(--this.#tokens) * 1000) / this.#rate.perSecond, 0);
  }

  #refill(): void {
    const now = this.#clock.now();
    const earned = (Math.max(now - this.#countedAt, 0) * this.#rate.perSecond) / 1000;
    this.#tokens = Math.min(this.#tokens + earned, this.#rate.burst);
    this.#countedAt = now;
  }
}
