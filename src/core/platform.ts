// All that the core needs from the outside world. A browser, Node and the tests each bring their own.
import type { Clock } from './time.ts';

/** Cryptographically secure random bytes. */
export type Random = (length: number) => Uint8Array;

/** Any ordered, reliable stream of bytes. Chunks may be split or joined anywhere. */
export interface ByteStream {
  write(bytes: Uint8Array): void;
  /** For a line that cannot take a backlog: a longer request goes in pieces of about this size, one at a time. */
  readonly longestBurst?: number;
  /** Called once. `onClose` comes once, last, whichever side closed. */
  listen(onData: (bytes: Uint8Array) => void, onClose: (cause?: unknown) => void): void;
  close(): void;
}

export type Endpoint =
  | { readonly kind: 'websocket'; readonly url: string }
  | { readonly kind: 'tcp'; readonly host: string; readonly port: number };

/** Opens a stream, and gives up when `signal` aborts. */
export type Dial = (endpoint: Endpoint, signal: AbortSignal) => Promise<ByteStream>;

/** What resolving a name needs. It runs only when a person pays a name. */
export interface Web {
  fetch(url: string, init?: RequestInit): Promise<Response>;
  readonly subtle: SubtleCrypto;
}

export interface Platform {
  readonly clock: Clock;
  readonly random: Random;
  readonly dial: Dial;
  readonly web?: Web;
}
