// A WebSocket as a byte stream. The constructor is passed in: a browser's own, or the `ws` package's.
import type { ByteStream } from '../platform.ts';

export interface WebSocketLike {
  binaryType: string;
  readonly readyState: number;
  send(data: Uint8Array<ArrayBuffer>): void;
  close(): void;
  addEventListener(type: 'open' | 'close' | 'error' | 'message', listener: (event: object) => void): void;
}

export type WebSocketClass = new (url: string) => WebSocketLike;

const OPEN = 1;
const LONGEST_ACT = 66;

// Core Lightning drops the continuation frames into which a browser cuts a long message, and garbles a
// masked frame that reaches it cut at an odd place, as frames in a backlog do. So frames stay short, and
// a long request waits for each piece to be read.
const LONGEST_FRAME = 16_384;
const LONGEST_BURST = 16_000;

const reasonOf = (event: object): Error => new Error('message' in event ? String(event.message) : '');

/** Wraps a socket that is open, or about to be. */
export function webSocketStream(socket: WebSocketLike): ByteStream {
  const early: Uint8Array[] = [];
  let onData = (bytes: Uint8Array): void => void early.push(bytes);
  let onClose: ((cause?: unknown) => void) | undefined;
  let ended: { cause?: Error } | undefined;
  const end = (cause?: Error): void => {
    if (ended) return;
    ended = { cause };
    onClose?.(cause);
  };
  socket.binaryType = 'arraybuffer';
  socket.addEventListener('message', (event) => {
    if (!ended && 'data' in event && typeof event.data !== 'string')
      onData(new Uint8Array(event.data as ArrayBuffer));
  });
  socket.addEventListener('error', (event) => end(reasonOf(event)));
  socket.addEventListener('close', () => end());
  return {
    write(bytes) {
      for (let at = 0; at < bytes.length && !ended; at += LONGEST_FRAME)
        socket.send(bytes.subarray(at, at + LONGEST_FRAME) as Uint8Array<ArrayBuffer>);
    },
    listen(dataListener, closeListener) {
      [onData, onClose] = [dataListener, closeListener];
      early.splice(0).forEach((bytes) => onData(bytes));
      if (ended) onClose(ended.cause);
    },
    close() {
      // On a dead line the closing handshake never finishes, so nobody waits for it.
      end();
      socket.close();
    },
  };
}

/**
 * Core Lightning leaves Nagle's algorithm on for WebSockets: it holds a message back until the one before
 * is acknowledged, which TCP puts off for 40 ms or more. An empty frame carries the acknowledgement at once.
 */
function acknowledgeAtOnce(socket: WebSocketLike): void {
  socket.addEventListener('message', () => socket.readyState === OPEN && socket.send(new Uint8Array(0)));
}

/**
 * Core Lightning ignores a WebSocket's closing frame, and would go on sending into it until our side gave up,
 * half a minute later. Bytes that are neither a Noise header nor a handshake's act make it hang up at once.
 */
function withHangUp(stream: ByteStream, socket: WebSocketLike): ByteStream {
  return {
    ...stream,
    close() {
      if (socket.readyState === OPEN) stream.write(new Uint8Array(LONGEST_ACT));
      stream.close();
    },
  };
}

export function dialWebSocket(Socket: WebSocketClass, url: string, signal: AbortSignal): Promise<ByteStream> {
  return new Promise((resolve, reject) => {
    const socket = new Socket(url);
    acknowledgeAtOnce(socket);
    const stream = withHangUp(webSocketStream(socket), socket);
    const giveUp = (): void => {
      stream.close();
      reject(new Error('cancelled'));
    };
    signal.addEventListener('abort', giveUp);
    socket.addEventListener('open', () => {
      signal.removeEventListener('abort', giveUp);
      resolve({ ...stream, longestBurst: LONGEST_BURST });
    });
    socket.addEventListener('error', (event) => reject(reasonOf(event)));
    socket.addEventListener('close', (event) => reject(reasonOf(event)));
  });
}
