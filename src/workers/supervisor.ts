// Keeps one worker running for the page. When it dies, every waiting call fails and another is started.
import type { Notice, Session } from './api.ts';
import { createCaller } from './calls/caller.ts';
import type { CalleeMessage, Invoke } from './calls/messages.ts';
import { interruptedError, WorkerError } from './errors.ts';
import { whenEnded } from './web-locks.ts';

export type WorkerMessage =
  | CalleeMessage
  | { readonly type: 'notice'; readonly notice: Notice }
  /** The worker holds this lock for as long as it lives. */
  | { readonly type: 'alive'; readonly lock: string }
  | { readonly type: 'pong' };

const PING_EVERY = 2000;

// Counted in pings, not in time: a page that was frozen in the background has missed none.
const MOST_UNANSWERED_PINGS = 15;
const MOST_FAILED_STARTS = 3;

const holdsKeys = ({ state }: Session): boolean => state === 'unlocked' || state === 'till';

export function supervise(spawn: () => Worker, onNotice: (notice: Notice) => void): Invoke {
  let worker: Worker | undefined;
  let unanswered = 0;
  let failedStarts = 0;
  let heldKeys = false;
  let session: Session = { state: 'starting' };
  const caller = createCaller((message) => worker?.postMessage(message));
  const cannotRun = new WorkerError('WorkerFailed', 'The wallet cannot start. Reload the app.');

  function report(next: Session): void {
    // A fresh worker only knows that it has just started. The page remembers why.
    if (next.state === 'locked' && next.reason === 'start') {
      if (holdsKeys(session)) next = { ...next, reason: 'restarted' };
      else if (session.state === 'locked') next = { ...next, reason: session.reason };
    }
    if (next.state === 'empty' && session.state === 'empty') return;
    heldKeys ||= holdsKeys(next);
    onNotice({ kind: 'session', session: (session = next) });
  }

  function receive(from: Worker, message: WorkerMessage): void {
    if (from !== worker) return;
    unanswered = 0;
    if (message.type === 'alive') whenEnded(message.lock, () => bury(from));
    else if (message.type === 'notice') {
      failedStarts = 0;
      if (message.notice.kind === 'session') report(message.notice.session);
      else onNotice(message.notice);
    } else if (message.type !== 'pong') caller.receive(message);
    // Only ending a thread surely clears its memory.
    if (heldKeys && ['locked', 'empty'].includes(session.state) && caller.waiting() === 0) start();
  }

  function start(): void {
    worker?.terminate();
    const started = (worker = spawn());
    [unanswered, heldKeys] = [0, false];
    started.addEventListener('message', ({ data }) => receive(started, data));
    // A script that failed to load gives a bare event. An uncaught error has a message and ends nothing.
    started.addEventListener('error', (event) => (!event.message || failedStarts > 0) && bury(started));
    failedStarts++;
  }

  function bury(dead: Worker): void {
    if (dead !== worker) return;
    caller.abandon(failedStarts > 0 ? cannotRun : interruptedError());
    if (failedStarts < MOST_FAILED_STARTS) {
      start();
      // A practice wallet opens again by itself, and its screens must ask anew what went unanswered.
      return onNotice({ kind: 'change' });
    }
    dead.terminate();
    worker = undefined;
    report({
      state: 'unavailable',
      failure: { code: cannotRun.code, message: cannotRun.message, details: {} },
    });
  }

  start();
  // WebKit keeps a page that was left, frozen, for Back. Its worker would keep the keys, the links and the store.
  globalThis.addEventListener?.('pagehide', () => worker?.terminate());
  globalThis.addEventListener?.('pageshow', ({ persisted }) => persisted && worker && bury(worker));
  setInterval(() => {
    if (worker && ++unanswered > MOST_UNANSWERED_PINGS) bury(worker);
    else worker?.postMessage({ type: 'ping' });
  }, PING_EVERY);
  return (path, args) => (worker ? caller.invoke(path, args) : Promise.reject(cannotRun));
}
