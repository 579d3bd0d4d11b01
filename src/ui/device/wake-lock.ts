import { useEffect } from 'react';

/** Keeps the screen on while `active`, so that a code does not go dark in front of a payer. */
export function useWakeLock(active = true): void {
  useEffect(() => {
    if (!active) return undefined;
    let held: Promise<WakeLockSentinel | undefined> | undefined;
    // The browser lets go whenever the page is hidden, and may refuse to save power.
    const hold = (): void => {
      if (!document.hidden) held = navigator.wakeLock?.request('screen').catch(() => undefined);
    };
    hold();
    document.addEventListener('visibilitychange', hold);
    return () => {
      document.removeEventListener('visibilitychange', hold);
      void held?.then((lock) => lock?.release());
    };
  }, [active]);
}
