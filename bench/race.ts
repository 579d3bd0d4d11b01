// Contenders take turns, in a rotating order, so that a change in the machine's load falls on all alike.
import { setTimeout as sleep } from 'node:timers/promises';

/** Does one round's work, and gives its milliseconds for each operation. */
export type Contender = (round: number) => Promise<number>;

export type Samples = Record<string, number[]>;

export interface Schedule {
  readonly rounds: number;
  /** Rounds that come first and do not count. */
  readonly warmUp: number;
  readonly pauseMs?: number;
}

export interface Spread {
  readonly median: number;
  /** The quartiles. */
  readonly low: number;
  readonly high: number;
}

export async function race(
  contenders: Record<string, Contender>,
  { rounds, warmUp, pauseMs }: Schedule,
): Promise<Samples> {
  const names = Object.keys(contenders);
  const samples: Samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length]!;
      if (pauseMs) await sleep(pauseMs);
      const ms = await contenders[name]!(round);
      if (round >= warmUp) samples[name]!.push(ms);
    }
  }
  return samples;
}

export function spreadOf(values: readonly number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))]!;
  return { median: at(0.5), low: at(0.25), high: at(0.75) };
}

/** Round by round. */
export function ratioOf(ours: readonly number[], theirs: readonly number[]): Spread {
  return spreadOf(ours.map((ms, round) => ms / theirs[round]!));
}
