// What every use case is given. Use cases are plain functions that take this first.
import type { Emitter } from '../emitter.ts';
import type { Signer } from '../keys/signer.ts';
import type { Platform } from '../platform.ts';
import { toHex } from '../wire/bytes.ts';
import type { Change } from './changes.ts';
import type { Home } from './home/home.ts';
import type { WalletHooks } from './policies.ts';
import type { Database } from './storage/database.ts';

export interface NameSettings {
  /** A DNS-over-HTTPS address, in place of the stored setting. */
  readonly resolver?: string;
  /** DS records, in place of the DNS root's. */
  readonly trustAnchors?: readonly string[];
}

export interface WalletContext extends Platform {
  readonly signer: Signer;
  readonly db: Database;
  readonly home: Home;
  readonly hooks: WalletHooks;
  readonly changes: Emitter<Change>;
  /** Marks this wallet's invoices and backup on a node, without naming its key. */
  readonly tag: string;
  readonly names?: NameSettings;
  /** Aborts when the wallet closes. */
  readonly closed: AbortSignal;
}

export function newId({ random }: Pick<Platform, 'random'>): string {
  return toHex(random(16));
}

/** State that a module keeps for each open wallet, or each session, made on first use. */
export function keptFor<Owner extends object, State>(make: (owner: Owner) => State): (owner: Owner) => State {
  const states = new WeakMap<Owner, State>();
  return (owner) => {
    if (!states.has(owner)) states.set(owner, make(owner));
    return states.get(owner)!;
  };
}
