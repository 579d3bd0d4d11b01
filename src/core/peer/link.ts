// A connection that comes back: it redials with backoff and reports its status.
import { onAbort } from '../abort.ts';
import { createEmitter, type Subscribe } from '../emitter.ts';
import { toFailure, type Failure } from '../errors.ts';
import { sleep } from '../time.ts';
import type { Connection, Pace } from './connection.ts';
import { dialPeer, type DialOptions } from './dial-peer.ts';
import { LinkError } from './errors.ts';
import type { Greeting } from './greeting.ts';
import type { Message } from './messages.ts';

export type LinkStatus =
  | { readonly state: 'connecting' }
  | { readonly state: 'online' }
  | {
      readonly state: 'waiting';
      readonly failure: Failure;
      readonly retryAt: number;
      /** The node keeps taking the link and dropping it, as it does when another device uses the same seed. */
      readonly contested: boolean;
    }
  | { readonly state: 'closed' };

export interface Link {
  readonly remoteId: Uint8Array;
  status(): LinkStatus;
  /** What the peer said of itself, while the link is online. */
  greeting(): Greeting | undefined;
  /** While online, on a line that has one. */
  readonly pace: Pace | undefined;
  readonly onStatus: Subscribe<LinkStatus>;
  readonly onMessage: Subscribe<Message>;
  /** Throws `Offline` unless the link is online. */
  send(message: Message): void;
  /** Resolves when online. Otherwise it dials at once, and rejects with the reason if that fails. */
  ready(): Promise<void>;
  /** For a return from the background: redials now, or checks that a link which looks alive is. */
  wake(): void;
  /** Hangs up, and dials again only for `wake` or `ready`. */
  rest(): void;
  close(): void;
}

export type LinkOptions = Omit<DialOptions, 'onMessage'>;

const FIRST_DELAY = 250;
const LONGEST_DELAY = 30_000;
const WAKE_DEADLINE = 3000;
const DROPS_THAT_MEAN_A_RIVAL = 4;

// Only a link that lasted resets the backoff. Of two devices that evict each other, one thus
// backs off further and further and leaves the node to the other.
const STEADY_AFTER = 5000;

export function openLink(options: LinkOptions): Link {
  const { clock, random } = options.platform;
  const statuses = createEmitter<LinkStatus>();
  const messages = createEmitter<Message>();
  const closing = new AbortController();
  let status: LinkStatus = { state: 'connecting' };
  let connection: Connection | undefined;
  let pause = new AbortController();
  let rest: AbortController | undefined;
  let failures = 0;
  let quickDrops = 0;

  function report(next: LinkStatus): void {
    if (status.state !== 'closed') statuses.emit((status = next));
  }

  function adopt(greeted: Connection): void {
    if (connection === greeted) return;
    connection = greeted;
    if (closing.signal.aborted) greeted.close();
    report({ state: 'online' });
  }

  // A message that came in one piece with `init` gets here before the dial returns, and may need an answer.
  function onMessage(message: Message, from: Connection): void {
    adopt(from);
    messages.emit(message);
  }

  async function connectOnce(): Promise<unknown> {
    let greeted: Connection;
    try {
      greeted = await dialPeer({ ...options, onMessage }, closing.signal);
    } catch (error) {
      quickDrops = 0;
      return error;
    }
    quickDrops++;
    const cancel = clock.after(STEADY_AFTER, () => (failures = quickDrops = 0));
    adopt(greeted);
    const reason = await greeted.closed;
    connection = undefined;
    cancel();
    return reason;
  }

  async function keepConnecting(): Promise<void> {
    while (!closing.signal.aborted) {
      const failure = toFailure(await connectOnce());
      if (closing.signal.aborted) return;
      if (rest) {
        report({ state: 'connecting' });
        const { signal } = rest;
        if (!signal.aborted) await new Promise<void>((resolve) => onAbort(signal, resolve));
        [rest, failures, quickDrops] = [undefined, 0, 0];
        continue;
      }
      const jitter = 0.75 + random(1)[0]! / 1024;
      const delay = Math.min(FIRST_DELAY * 2 ** failures++, LONGEST_DELAY) * jitter;
      pause = new AbortController();
      const contested = quickDrops >= DROPS_THAT_MEAN_A_RIVAL;
      report({ state: 'waiting', failure, retryAt: clock.now() + delay, contested });
      await sleep(clock, delay, pause.signal);
      report({ state: 'connecting' });
    }
  }

  const offline = (reason: string, details = {}): LinkError => new LinkError('Offline', reason, { details });

  function ready(): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (now: LinkStatus): void => {
        if (now.state === 'connecting') return;
        stop();
        if (now.state === 'online') resolve();
        else if (now.state === 'closed') reject(offline('The link to the node is closed.'));
        else reject(offline(now.failure.message, { ...now.failure.details, reason: now.failure.code }));
      };
      const stop = statuses.subscribe(settle);
      rest?.abort();
      if (status.state === 'waiting') pause.abort();
      else settle(status);
    });
  }

  void keepConnecting();
  return {
    remoteId: options.remoteId,
    status: () => status,
    greeting: () => connection?.greeting,
    get pace() {
      return connection?.pace;
    },
    onStatus: statuses.subscribe,
    onMessage: messages.subscribe,
    send(message) {
      if (!connection) throw offline('The node is not connected.');
      connection.send(message);
    },
    ready,
    wake() {
      rest?.abort();
      if (connection) connection.probe(WAKE_DEADLINE);
      else pause.abort();
    },
    rest() {
      if (!connection) return;
      rest = new AbortController();
      connection.close();
    },
    close() {
      report({ state: 'closed' });
      closing.abort();
      rest?.abort();
      pause.abort();
      connection?.close();
    },
  };
}
