// Locks the wallet when nobody has touched the page for the time that its owner set. A till stays open.
import { api, currentSession, onSession } from '../../workers/client.ts';
import { navigate, useRoute } from '../routing/router.ts';
import { useBusyCount } from './busy.ts';

const CHECK_EVERY = 1000;

/** A payment can be stuck for hours, and goes on at the node whether or not the app is locked. */
const LONGEST_BUSY_GRACE = 600_000;

export interface IdleLock {
  /** Whether the wallet was unlocked last, and its time has run out. */
  isOverdue(): boolean;
}

export function lockWhenIdle(): IdleLock {
  // The wall clock can be set back and the steady one stops while a phone sleeps, so either may say "idle".
  const now = (): [number, number] => [Date.now(), performance.now()];
  let touchedAt = now();
  let idleSeconds = 0;
  const touch = (): void => void (touchedAt = now());

  function isOverdue(): boolean {
    const [wall, steady] = now();
    const allowed = idleSeconds * 1000 + (useBusyCount.getState() ? LONGEST_BUSY_GRACE : 0);
    return idleSeconds > 0 && Math.max(wall - touchedAt[0], steady - touchedAt[1]) >= allowed;
  }

  function lockIfIdle(): boolean {
    if (currentSession().state !== 'unlocked' || !isOverdue()) return false;
    const { name } = useRoute.getState();
    // The lock screen can scan too, but nobody is there to need the camera.
    if (name === 'scan') navigate('/', { replace: true });
    (name === 'till' ? api.session.openTill() : api.session.lock('idle')).catch(() => {});
    return true;
  }

  // The first touch after a long sleep must not count as having been there all along.
  for (const event of ['pointerdown', 'keydown', 'input', 'wheel'])
    addEventListener(event, () => lockIfIdle() || touch(), { capture: true, passive: true });
  document.addEventListener('visibilitychange', lockIfIdle);
  setInterval(lockIfIdle, CHECK_EVERY);
  onSession((session) => {
    if (session.state === 'recovering') return;
    idleSeconds = session.state === 'unlocked' ? session.security.idleSeconds : 0;
    touch();
  });
  // The outcome of a payment gets its full time on screen.
  useBusyCount.subscribe(() => currentSession().state === 'recovering' || touch());
  return { isOverdue };
}
