// The page's end of the wallet worker. Importing this starts the worker.
import { createEmitter } from '../core/emitter.ts';
import type { Change, Realm, Session, WorkerApi } from './api.ts';
import { remote } from './calls/caller.ts';
import { reportPresence } from './presence.ts';
import { allowOwnScripts } from './script-policy.ts';
import { supervise } from './supervisor.ts';

export { hasCode, toFailure } from '../core/errors.ts';

const REALM_KEY = 'tender.realm';

function storedRealm(): Realm {
  try {
    const stored = sessionStorage.getItem(REALM_KEY) ?? localStorage.getItem(REALM_KEY);
    return stored === 'practice' ? 'practice' : 'real';
  } catch {
    return 'real';
  }
}

/** Fixed for the life of the page, so that nothing of one realm can be on screen in the other. */
export const realm = storedRealm();

/** Reloads the page into `next`, at `hash`. New tabs start there too. */
export function switchRealm(next: Realm, hash = ''): void {
  for (const storage of [sessionStorage, localStorage]) storage.setItem(REALM_KEY, next);
  history.replaceState(null, '', location.pathname + hash);
  location.reload();
}

const sessions = createEmitter<Session>();
const changes = createEmitter<Change | undefined>();
let session: Session = { state: 'starting' };
let resuming = false;

export const currentSession = (): Session => session;
export const onSession = sessions.subscribe;
export const onChange = changes.subscribe;

function spawn(): Worker {
  allowOwnScripts();
  return new Worker(
    new URL('./wallet-worker.ts', import.meta.url),
    /* @vite-ignore */ { type: 'module', name: realm },
  );
}

export const api = remote<WorkerApi>(
  supervise(spawn, (notice) => {
    if (notice.kind === 'change') return changes.emit(notice.change);
    session = notice.session;
    if (!resuming) sessions.emit(session);
  }),
);

/** Goes on after a recovery, without showing the lock screen on the way. */
export async function resumeSession(ticket: string): Promise<void> {
  resuming = true;
  await api.session.resume(ticket).catch(() => {});
  resuming = false;
  sessions.emit(session);
}

function wake(): void {
  if (!document.hidden) api.session.wake().catch(() => {});
}

reportPresence((presence) => api.wallet.answering.setPresence(presence), onSession, onChange);
document.addEventListener('visibilitychange', wake);
for (const event of ['online', 'pageshow']) addEventListener(event, wake);
