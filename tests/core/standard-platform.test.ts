import { expect, it, onTestFinished, vi } from 'vitest';
import { standardPlatform } from '../../src/core/standard-platform.ts';

const DAY = 86_400_000;

it('waits for longer than one timer can, and can be cancelled at any point', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [{ clock }, fired] = [standardPlatform(), []];
  clock.after(60 * DAY, () => fired.push('kept'));
  const cancel = clock.after(60 * DAY, () => fired.push('cancelled'));
  vi.advanceTimersByTime(60 * DAY - 1);
  expect(fired).toEqual([]);
  cancel();
  vi.advanceTimersByTime(1);
  expect(fired).toEqual(['kept']);
});
