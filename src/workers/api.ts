// All that the screens can ask of the worker. Types only, so importing it costs the main thread nothing.
import type { Failure } from '../core/errors.ts';
import type { Seed } from '../core/keys/seed.ts';
import type { CallOptions } from '../core/node/rpc.ts';
import type { Rune, RuneRestriction } from '../core/node/rune.ts';
import type { Scanned } from '../core/scan/decode.ts';
import type { Inspection } from '../core/scan/inspection.ts';
import type { Change } from '../core/wallet/storage/changes.ts';
import type { WalletCalls } from '../core/wallet/wallet.ts';
import type { Network } from '../core/wire/networks.ts';
import type { ChannelsReport } from './channel-report.ts';

export type { Change, Failure, Network, Seed };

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

/** An offer as it stood when the wallet was last open. */
export interface PublicOffer {
  readonly bolt12: string;
  /** Otherwise nothing answers for it while the wallet is locked. */
  readonly nodeAnswered: boolean;
}

/** What a locked wallet shows. One that is paused, revoked or out of reach is never here. */
export interface PublicOffers {
  readonly standard?: PublicOffer;
  readonly compact?: PublicOffer;
}

export type Session =
  | { readonly state: 'starting' }
  /** `evicted`: the browser removed the stored wallet while the app was open. */
  | { readonly state: 'empty'; readonly evicted: boolean }
  | {
      readonly state: 'locked';
      readonly locks: Locks;
      readonly reason: LockReason;
      readonly offers?: PublicOffers;
    }
  /** The wallet runs and is paid, but the page may ask only what `session/till-calls.ts` lists. */
  | { readonly state: 'till'; readonly locks: Locks; readonly network: Network }
  | {
      readonly state: 'unlocked';
      readonly locks: Locks;
      readonly network: Network;
      readonly security: SecuritySettings;
      readonly showsOfferLocked: boolean;
    }
  /** WebKit lost its link to IndexedDB, which only a reload mends. `ticket` opens the wallet again after it. */
  | { readonly state: 'recovering'; readonly ticket?: string }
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
  /** Opens a locked wallet, and the whole of one that is locked to the till. */
  unlock(key: Key, progress?: Progress): Promise<void>;
  /** Locks all but the till in this tab, and every other tab. */
  openTill(): Promise<void>;
  /** Puts the session back as it was before a recovery. A ticket works once, within a minute. */
  resume(ticket: string): Promise<void>;
  showOfferLocked(shown: boolean): Promise<void>;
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
  /** Takes text, the bytes of a text file, or a card's record. */
  decode(input: string | Uint8Array): Promise<Scanned>;
  inspect(input: string | Uint8Array): Promise<Inspection>;
  /** ISO 4217's, which offers count in. Undefined for a code that it lacks. */
  currencyDecimals(code: string): Promise<number | undefined>;
  /** The payload of a BOLT 12 card's NDEF record, for an offer or a name. */
  cardRecord(text: string, network: Network): Promise<Uint8Array>;
  runeTerms(rune: string): Promise<RuneTerms>;
  narrowRune(rune: string, restrictions: Narrowing): Promise<string>;
}

/** A rune without its secret part. */
export type RuneTerms = Pick<Rune, 'uniqueId' | 'restrictions'>;

export type Narrowing = readonly (RuneRestriction | string)[];

/**
 * The core's wallet, less what would hand out the rune or pass every guard. A payment above the limit needs
 * approval. While a limit is set, so do closing a channel, signing as the node and changing a spending limit.
 */
export interface WalletApi extends Omit<WalletCalls, 'node'> {
  readonly node: Omit<WalletCalls['node'], 'rune' | 'callUnchecked'>;
  /** The wallet's id as a Lightning peer. */
  id(): Promise<string>;
}

/** What the Node screen and the console need beyond the wallet's own calls. */
export interface NodeApi {
  channels(): Promise<ChannelsReport>;
  /** Each of the node's methods with its parameters, as `help` gives them. */
  usages(): Promise<string[]>;
  /**
   * A line of the console. It waits until it is cancelled, and gives JSON in which every number is exact.
   * While a limit is set, a method that could spend or show a secret needs approval.
   */
  run(line: string, options?: Pick<CallOptions, 'signal'>): Promise<string>;
  /** Those of `methods` that the rune never allows. The node is not asked. */
  refusedMethods(methods: readonly string[]): Promise<string[]>;
  runeTerms(): Promise<RuneTerms>;
  /** A narrower copy of the wallet's rune. It is a secret too, so this always needs approval. */
  narrowRune(restrictions: Narrowing): Promise<string>;
}

export interface WorkerApi {
  readonly session: SessionApi;
  readonly tools: ToolsApi;
  readonly wallet: WalletApi;
  readonly node: NodeApi;
}

export type Notice =
  | { readonly kind: 'session'; readonly session: Session }
  /** Without `change`, anything may have changed: the worker restarted, or another tab took the wallet over. */
  | { readonly kind: 'change'; readonly change?: Change };
