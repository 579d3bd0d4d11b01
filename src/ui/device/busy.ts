// Work that neither an update nor the idle lock may cut short, such as a payment. Other tabs see it too.
import { useEffect } from 'react';
import { create } from 'zustand';
import { lockManager } from '../../workers/web-locks.ts';

const BUSY_LOCK = 'tender busy';
const LOOK_EVERY = 500;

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

async function isAnyTabBusy(): Promise<boolean> {
  const locks = await lockManager()?.query();
  return useBusyCount.getState() > 0 || (locks?.held ?? []).some(({ name }) => name === BUSY_LOCK);
}

/** It looks, and does not queue for the lock: work that began later would queue behind it, unseen. */
export async function whenNoTabIsBusy(action: () => void): Promise<void> {
  while (await isAnyTabBusy()) await new Promise((resume) => setTimeout(resume, LOOK_EVERY));
  action();
}
