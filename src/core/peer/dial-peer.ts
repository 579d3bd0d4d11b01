import { TenderError } from '../errors.ts';
import type { ByteStream, Endpoint, Platform } from '../platform.ts';
import { withDeadline } from '../time.ts';
import { openConnection, type Connection, type ConnectionOptions } from './connection.ts';
import { takesEarlyAct, withEarlyAct } from './early-act.ts';
import { LinkError } from './errors.ts';
import { openHandshake } from './noise-handshake.ts';

export interface DialOptions extends Omit<ConnectionOptions, 'clock' | 'random'> {
  readonly remoteId: Uint8Array;
  readonly endpoint: Endpoint;
  readonly platform: Platform;
}

const SOCKET_DEADLINE = 20_000;

/** One attempt to reach a node. The error's code says which step failed. */
export async function dialPeer(options: DialOptions, signal?: AbortSignal): Promise<Connection> {
  const { clock, random } = options.platform;
  const opening = takesEarlyAct(options.endpoint) ? openHandshake(options.remoteId, random(32)) : undefined;
  const stream = await openSocket(options, opening?.act, signal);
  const hangUp = (): void => stream.close();
  signal?.addEventListener('abort', hangUp);
  try {
    if (signal?.aborted) hangUp();
    return await openConnection(stream, { ...options, clock, random }, opening);
  } finally {
    signal?.removeEventListener('abort', hangUp);
  }
}

async function openSocket(
  { endpoint, platform, patienceMs = SOCKET_DEADLINE }: DialOptions,
  earlyAct: Uint8Array | undefined,
  signal?: AbortSignal,
): Promise<ByteStream> {
  const attempt = new AbortController();
  const giveUp = (): void => attempt.abort();
  signal?.addEventListener('abort', giveUp);
  try {
    signal?.throwIfAborted();
    const dialling = platform
      .dial(earlyAct ? withEarlyAct(endpoint, earlyAct) : endpoint, attempt.signal)
      .then((stream) => {
        // A transport that cannot be interrupted may still open after we have given up.
        if (attempt.signal.aborted) stream.close();
        return stream;
      });
    return await withDeadline(platform.clock, patienceMs, dialling, () => new Error('no answer'));
  } catch (cause) {
    giveUp();
    if (cause instanceof TenderError) throw cause;
    const address = endpoint.kind === 'tcp' ? `${endpoint.host}:${endpoint.port}` : endpoint.url;
    const reason = cause instanceof Error && cause.message ? ` (${cause.message})` : '';
    throw new LinkError('SocketFailed', `Could not open a socket to ${address}${reason}.`, {
      cause,
      details: { address },
    });
  } finally {
    signal?.removeEventListener('abort', giveUp);
  }
}
