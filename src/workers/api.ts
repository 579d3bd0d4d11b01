// All that the screens can ask of the worker. Types only, so importing it costs the main thread nothing.
import type { Failure } from '../core/errors.ts';
import type { Seed } from '../core/keys/seed.ts';
import type { Network } from '../core/wire/networks.ts';

export type { Failure, Network, Seed };

/** Practice money has its own seed and its own databases. */
export type Realm = 'real' | 'practice';

/** What a passkey needs in order to give the same secret again. Neither part is secret. */
export interface PasskeyHandle {
  readonly credentialId: Uint8Array;
  readonly salt: Uint8Array;
}

/** What opens the wallet, and proves again who is holding the phone. */
export type Key =
  | { readonly kind: 'passphrase'; readonly passphrase: string }
  | { readonly kind: 'passkey'; readonly handle: PasskeyHandle; readonly secret: Uint8Array }
  /** For practice money only: the wallet opens by itself. */
  | { readonly kind: 'none' };

/** The kinds of key that this wallet has: at least one, unless it is for practice. */
export interface Locks {
  readonly passphrase: boolean;
  readonly passkey: PasskeyHandle | undefined;
}

export interface SecuritySettings {
  /** Zero never locks. */
  readonly idleSeconds: number;
  /** A payment that could cost more than this asks for a key again. Undefined never asks. */
  readonly payLimitMsat: bigint | undefined;
}

export type LockReason = 'start' | 'asked' | 'idle' | 'restarted';

export type Session =
  | { readonly state: 'starting' }
  /** `evicted`: the browser removed the stored wallet while the app was open. */
  | { readonly state: 'empty'; readonly evicted: boolean }
  | { readonly state: 'locked'; readonly locks: Locks; readonly reason: LockReason }
  | {
      readonly state: 'unlocked';
      readonly locks: Locks;
      readonly network: Network;
      readonly security: SecuritySettings;
    }
  /** Storage is blocked, a newer version took over, or the worker cannot run. A reload is the way forward. */
  | { readonly state: 'unavailable'; readonly failure: Failure };

export interface Progress {
  /** From 0 to 1, while a passphrase is stretched. */
  readonly onProgress?: (done: number) => void;
}

export interface NewWallet {
  readonly seed: Seed;
  readonly key: Key;
  readonly network: Network;
}

export interface SessionApi {
  /** Stores a new or restored seed under `key`, and unlocks. Never overwrites a wallet. */
  create(wallet: NewWallet, progress?: Progress): Promise<void>;
  unlock(key: Key, progress?: Progress): Promise<void>;
  /** `asked` locks every tab, `idle` only this one. */
  lock(reason?: 'asked' | 'idle'): Promise<void>;
  /** Removes the seed and all data of this realm. It needs no key: it is the way out of a forgotten one. */
  erase(): Promise<void>;
  /** Each network has its own wallet id and its own store. */
  useNetwork(network: Network): Promise<void>;
  /** Lets the call that last failed with `ApprovalNeeded` pass, once, within two minutes. */
  approve(key: Key, progress?: Progress): Promise<void>;
  revealSeed(key: Key, progress?: Progress): Promise<Seed>;
  /** Adds `next`, or replaces the key of its kind. */
  setKey(current: Key, next: Key, progress?: Progress): Promise<void>;
  /** `remaining` must be of the other kind, which shows that the wallet can still be opened. */
  removeKey(kind: keyof Locks, remaining: Key, progress?: Progress): Promise<void>;
  /** Without a key, loosening a setting fails with `ApprovalNeeded`. */
  setSecurity(settings: SecuritySettings, key?: Key, progress?: Progress): Promise<void>;
  /** For a return from the background or of the network. The client calls it. */
  wake(): Promise<void>;
}

/** These need no wallet and no network. */
export interface ToolsApi {
  newMnemonic(): Promise<string>;
  /** The phrase in its word list's spelling. A failure names the wrong word, with suggestions. */
  checkMnemonic(text: string): Promise<string>;
}

export interface WorkerApi {
  readonly session: SessionApi;
  readonly tools: ToolsApi;
}

export type Notice =
  | { readonly kind: 'session'; readonly session: Session }
  /** Without `change`, anything may have changed: another tab took the wallet over. */
  | { readonly kind: 'change'; readonly change?: unknown };
