// WebKit gives a page that has lost IndexedDB no way back but a reload. This makes it, and picks the session up.
import { create } from 'zustand';
import { onSession, resumeSession } from '../../workers/client.ts';
import type { IdleLock } from './idle-lock.ts';

const TICKET = 'tender.ticket';
const RELOADS = 'tender.reloads';
const MOST_RELOADS_A_MINUTE = 3;

/** True when reloading has not helped, and the person must be told. */
export const useRecoveryFailed = create<boolean>(() => false);

function reload(ticket: string | undefined): void {
  const earlier: number[] = JSON.parse(sessionStorage.getItem(RELOADS) ?? '[]');
  const recent = earlier.filter((at) => Date.now() - at < 60_000);
  if (recent.length >= MOST_RELOADS_A_MINUTE) return useRecoveryFailed.setState(true);
  sessionStorage.setItem(RELOADS, JSON.stringify([...recent, Date.now()]));
  if (ticket) sessionStorage.setItem(TICKET, ticket);
  location.reload();
}

function takeTicket(): string | null {
  try {
    const ticket = sessionStorage.getItem(TICKET);
    sessionStorage.removeItem(TICKET);
    return ticket;
  } catch {
    return null;
  }
}

export function recoverLostStorage(idle: IdleLock): void {
  const ticket = takeTicket();
  if (ticket) void resumeSession(ticket);
  const stop = onSession((session) => {
    if (session.state !== 'recovering') return;
    stop();
    try {
      // A wallet whose idle time ran out in the background comes back locked.
      reload(idle.isOverdue() ? undefined : session.ticket);
    } catch {
      useRecoveryFailed.setState(true);
    }
  });
}
