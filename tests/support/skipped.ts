import { it } from 'vitest';

/** Stands in for a suite that cannot run here, and says why in the test output. */
export function skipped(reason) {
  // oxlint-disable-next-line vitest/expect-expect
  it('is skipped', ({ skip, task }) => {
    console.warn(`Skipped "${task.suite?.name}": ${reason}.`);
    skip(reason);
  });
}
