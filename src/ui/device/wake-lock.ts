import { useEffect } from 'react';
import { isInstalledOnIos } from './install.ts';

/** Before iOS 18.4, an app on the home screen is given a wake lock that does nothing. */
export function canStayAwake(): boolean {
  const [, major, minor] =
    /Version\/(\d+)\.(\d+)/.exec(navigator.userAgent) ?? /OS (\d+)_(\d+)/.exec(navigator.userAgent) ?? [];
  return 'wakeLock' in navigator && !(isInstalledOnIos() && Number(major) * 100 + Number(minor) < 1804);
}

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
