// Whether this tab has no wallet, a locked one or an open one. Storage is the truth: after every change,
// here or in another tab, the state is worked out from it again.
import { toFailure } from '../../core/errors.ts';
import type { LockReason, Realm, Seed, Session } from '../api.ts';
import { lockedError, WorkerError } from '../errors.ts';
import { keyringName } from '../storage/names.ts';
import { keyringStore, type KeyringStore } from './keyring-store.ts';
import { locksOf, seedOf, settingsOf, type Keyring, type Settings } from './keyring.ts';

export interface Unlocked {
  readonly seed: Seed;
  readonly settings: Settings;
  readonly hasKey: boolean;
}

export interface SessionState {
  /** Throws `Locked` unless the wallet is open in this tab. */
  unlocked(): Unlocked;
  /** Resolves once the state has caught up with everything asked so far. */
  settled(): Promise<void>;
  keyring(): Promise<Keyring>;
  /** Changes the stored record and tells the other tabs. */
  change: KeyringStore['change'];
  /** A new wallet comes with the `change` that stores it, so that it is never seen locked. */
  open(seed: Seed, change?: Parameters<KeyringStore['change']>[0]): Promise<void>;
  lock(reason: LockReason): Promise<void>;
  /** For a database that was removed or upgraded under the app. */
  storageGone(error: WorkerError): void;
}

type TabMessage = 'lock' | 'changed';

export const noWallet = (): WorkerError => new WorkerError('NoWallet', 'There is no wallet on this device.');

export function sessionState(
  realm: Realm,
  report: (session: Session, unlocked: Unlocked | undefined) => void,
): SessionState {
  const tabs = new BroadcastChannel(keyringName(realm));
  const tell = (message: TabMessage): void => tabs.postMessage(message);
  let store = keyringStore(realm, keyringGone);
  let seed: Seed | undefined;
  let unlocked: Unlocked | undefined;
  let reason: LockReason = 'start';
  let evicted = false;
  let fatal: WorkerError | undefined;
  let refreshed = Promise.resolve();

  async function workOut(): Promise<Session> {
    const keyring = await store.read();
    if (fatal) throw fatal;
    if (realm === 'practice' && keyring?.vaults.none) seed = await seedOf(keyring, { kind: 'none' });
    const settings = keyring && seed && settingsOf(keyring, seed);
    unlocked = settings && { seed: seed!, settings, hasKey: !keyring.vaults.none };
    seed = unlocked?.seed;
    if (!keyring) return { state: 'empty', evicted };
    evicted = false;
    if (!settings) return { state: 'locked', locks: locksOf(keyring), reason };
    const { network, idleSeconds, payLimitMsat } = settings;
    return { state: 'unlocked', locks: locksOf(keyring), network, security: { idleSeconds, payLimitMsat } };
  }

  function unavailable(error: unknown): Session {
    seed = unlocked = undefined;
    return { state: 'unavailable', failure: toFailure(error) };
  }

  const refresh = (): Promise<void> =>
    (refreshed = refreshed.then(async () => report(await workOut().catch(unavailable), unlocked)));

  function lockHere(why: LockReason): Promise<void> {
    [seed, reason] = [undefined, why];
    return refresh();
  }

  function keyringGone(error: WorkerError): void {
    if (error.code !== 'StorageLost') fatal = error;
    else [evicted, store] = [true, keyringStore(realm, keyringGone)];
    void lockHere('restarted');
  }

  tabs.onmessage = ({ data }: MessageEvent<TabMessage>) =>
    void (data === 'lock' ? lockHere('asked') : refresh());
  void refresh();

  return {
    unlocked() {
      if (!unlocked || !seed) throw lockedError();
      return unlocked;
    },
    settled: () => refreshed,
    async keyring() {
      const keyring = await store.read();
      if (!keyring) throw noWallet();
      return keyring;
    },
    async change(change) {
      await store.change(change);
      tell('changed');
      await refresh();
    },
    async open(opened, change) {
      if (change) await store.change(change).then(() => tell('changed'));
      // After any look at storage that is under way, which may not have seen the new record.
      refreshed = refreshed.then(() => void (seed = opened));
      await refresh();
    },
    lock(why) {
      if (why === 'asked') tell('lock');
      return lockHere(why);
    },
    storageGone(error) {
      if (error.code !== 'StorageLost') fatal = error;
      void lockHere('restarted');
    },
  };
}
