// Locks the wallet when nobody has touched the page for the time that its owner set.
import { api, currentSession, onSession } from '../../workers/client.ts';
import { useBusyCount } from './busy.ts';

const CHECK_EVERY = 1000;

/** A payment can be stuck for hours, and goes on at the node whether or not the app is locked. */
const LONGEST_BUSY_GRACE = 600_000;

export function lockWhenIdle(): void {
  // The wall clock can be set back and the steady one stops while a phone sleeps, so either may say "idle".
  const now = (): [number, number] => [Date.now(), performance.now()];
  let touchedAt = now();
  const touch = (): void => void (touchedAt = now());

  function lockIfIdle(): boolean {
    const session = currentSession();
    if (session.state !== 'unlocked' || session.security.idleSeconds === 0) return false;
    const [wall, steady] = now();
    const allowed = session.security.idleSeconds * 1000 + (useBusyCount.getState() ? LONGEST_BUSY_GRACE : 0);
    if (Math.max(wall - touchedAt[0], steady - touchedAt[1]) < allowed) return false;
    api.session.lock('idle').catch(() => {});
    return true;
  }

  // The first touch after a long sleep must not count as having been there all along.
  for (const event of ['pointerdown', 'keydown', 'input', 'wheel'])
    addEventListener(event, () => lockIfIdle() || touch(), { capture: true, passive: true });
  document.addEventListener('visibilitychange', lockIfIdle);
  setInterval(lockIfIdle, CHECK_EVERY);
  onSession(touch);
  // The outcome of a payment gets its full time on screen.
  useBusyCount.subscribe(touch);
}
