// Work that neither an update nor the idle lock may cut short, such as a payment. Other tabs see it too.
import { useEffect } from 'react';
import { create } from 'zustand';
import { lockManager } from '../../workers/web-locks.ts';

const BUSY_LOCK = 'tender busy';

export const useBusyCount = create<number>(() => 0);

export function useBusy(active = true): void {
  useEffect(() => {
    if (!active) return undefined;
    let finish = (): void => {};
    const finished = new Promise<void>((resolve) => (finish = resolve));
    lockManager()
      ?.request(BUSY_LOCK, { mode: 'shared' }, () => finished)
      .catch(() => {});
    useBusyCount.setState((count) => count + 1);
    return () => {
      finish();
      useBusyCount.setState((count) => count - 1);
    };
  }, [active]);
}

/** Runs `action` as soon as no tab is busy. */
export async function whenNoTabIsBusy(action: () => void): Promise<void> {
  await (lockManager()?.request(BUSY_LOCK, action) ?? action());
}
