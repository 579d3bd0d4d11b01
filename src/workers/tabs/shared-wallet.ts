// One wallet for all unlocked tabs, since a node keeps only one link for each peer. The tab that holds a
// Web Lock runs it and the others call that tab. When it closes or locks, the next in line takes over.
import { createCallee, type Callee } from '../calls/callee.ts';
import { createCaller } from '../calls/caller.ts';
import type { CalleeMessage, CallerMessage, Invoke } from '../calls/messages.ts';
import { interruptedError, lockedError } from '../errors.ts';
import { holdUntil, lockManager, uniqueLockName, whenEnded } from '../web-locks.ts';

export interface Hosted {
  readonly invoke: Invoke;
  close(): Promise<void>;
}

export interface SharingOptions<Change> {
  /** The Web Lock, which any page of this origin can see. */
  readonly name: string;
  /** The channel. Nothing can list channels, so only a tab that knows the seed can listen or speak. */
  readonly secretName: string;
  readonly host: (onChange: (change: Change) => void) => Hosted;
  /** Undefined when another tab has taken over. */
  readonly onChange: (change: Change | undefined) => void;
}

export interface SharedWallet extends Hosted {
  /** Takes over from a leader that does not answer: a phone freezes a tab that is out of sight. */
  checkLeader(): void;
}

type TabMessage<Change> =
  | { readonly type: 'who-leads' | 'leading' }
  | { readonly type: 'change'; readonly change: Change }
  | { readonly type: 'request'; readonly to: string; readonly request: CallerMessage }
  | { readonly type: 'reply'; readonly to: string; readonly reply: CalleeMessage };

const LEADER_ANSWERS_WITHIN = 4000;

export function shareWallet<Change>({
  name,
  secretName,
  host,
  onChange,
}: SharingOptions<Change>): SharedWallet {
  const id = uniqueLockName();
  const channel = new BroadcastChannel(secretName);
  const closing = new AbortController();
  const callees = new Map<string, Callee>();
  const unsent: CallerMessage[] = [];
  let leader: string | undefined;
  let hosted: Hosted | undefined;
  let place = new AbortController();
  let impatience: ReturnType<typeof setTimeout> | undefined;
  let retired: Promise<unknown> = Promise.resolve();

  /** A leader's own calls go the same way as the others', less the channel. */
  function send(message: TabMessage<Change>): void {
    if (closing.signal.aborted) return;
    if ('to' in message && message.to === id) receive(id, message);
    else channel.postMessage({ from: id, message });
  }

  const caller = createCaller((request) =>
    leader ? send({ type: 'request', to: leader, request }) : unsent.push(request),
  );

  function calleeFor(tab: string, { invoke }: Hosted): Callee {
    if (!callees.has(tab)) {
      callees.set(
        tab,
        createCallee(invoke, (reply) => send({ type: 'reply', to: tab, reply })),
      );
      whenEnded(tab, () => (callees.get(tab)?.abortAll(), callees.delete(tab)), closing.signal);
    }
    return callees.get(tab)!;
  }

  function follow(next: string | undefined): void {
    clearTimeout(impatience);
    if (next === leader) return;
    // What the last leader was doing is never repeated here: it may have been a payment.
    if (leader) caller.abandon(interruptedError());
    const isTakeover = leader !== undefined;
    leader = next;
    if (next) for (const request of unsent.splice(0)) send({ type: 'request', to: next, request });
    if (isTakeover) onChange(undefined);
  }

  function receive(from: string, message: TabMessage<Change>): void {
    if (message.type === 'who-leads' && hosted) send({ type: 'leading' });
    if (message.type === 'leading' && !hosted) follow(from);
    if (message.type === 'change') onChange(message.change);
    if (message.type === 'request' && message.to === id && hosted)
      calleeFor(from, hosted).receive(message.request);
    if (message.type === 'reply' && message.to === id) caller.receive(message.reply);
  }

  function lead(): void {
    hosted = host((change) => (onChange(change), send({ type: 'change', change })));
    send({ type: 'leading' });
    follow(id);
  }

  function retire(): void {
    callees.forEach((callee) => callee.abortAll());
    callees.clear();
    if (hosted) retired = hosted.close().catch(() => {});
    hosted = undefined;
  }

  function queueUp(steal: boolean): void {
    place.abort();
    const { signal } = (place = new AbortController());
    const term = async (): Promise<void> => {
      if (signal.aborted) return;
      lead();
      await new Promise((end) => signal.addEventListener('abort', end));
      await retired;
    };
    const deposed = (): void => {
      if (signal.aborted) return;
      retire();
      follow(undefined);
      queueUp(false);
      send({ type: 'who-leads' });
    };
    const locks = lockManager();
    if (locks) locks.request(name, steal ? { steal } : { signal }, term).catch(deposed);
    else void term();
  }

  function checkLeader(): void {
    if (hosted || closing.signal.aborted) return;
    clearTimeout(impatience);
    impatience = setTimeout(() => queueUp(true), LEADER_ANSWERS_WITHIN);
    send({ type: 'who-leads' });
  }

  channel.onmessage = ({ data }) => receive(data.from, data.message);
  void holdUntil(id, closing.signal).then(() => {
    if (closing.signal.aborted) return;
    queueUp(false);
    checkLeader();
  });

  return {
    invoke: (path, args) =>
      closing.signal.aborted ? Promise.reject(lockedError()) : caller.invoke(path, args),
    checkLeader,
    async close() {
      clearTimeout(impatience);
      caller.abandon(lockedError());
      closing.abort();
      retire();
      place.abort();
      channel.close();
      await retired;
    },
  };
}
