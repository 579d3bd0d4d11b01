/** Milliseconds. */
export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** A benchmark whose contender gives a wrong answer measures nothing. */
export function confirm(holds: boolean, what: string): void {
  if (!holds) throw new Error(`A wrong result in the benchmark: ${what}.`);
}
