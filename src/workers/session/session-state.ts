// Whether this tab has no wallet, a locked one, a till or an open wallet. Storage is the truth: after every change,
// here or in another tab, the state is worked out from it again.
import { toFailure } from '../../core/errors.ts';
import type { LockReason, Network, PublicOffers, Realm, Seed, Session } from '../api.ts';
import { lockedError, WorkerError } from '../errors.ts';
import { keyringName } from '../storage/names.ts';
import { keyringStore, type KeyringStore } from './keyring-store.ts';
import { locksOf, seedOf, settingsOf, type Keyring, type Settings } from './keyring.ts';
import { keepTicketKey, openTicket, sealTicket } from './ticket.ts';

export interface Unlocked {
  readonly seed: Seed;
  readonly settings: Settings;
  readonly hasKey: boolean;
}

export interface SessionState {
  /** Throws `Locked` unless the wallet runs in this tab. */
  unlocked(): Unlocked;
  isTill(): boolean;
  /** Resolves once the state has caught up with everything asked so far. */
  settled(): Promise<void>;
  keyring(): Promise<Keyring>;
  /** Changes the stored record and tells the other tabs. */
  change: KeyringStore['change'];
  /** A new wallet comes with the `change` that stores it, so that it is never seen locked. */
  open(seed: Seed, change?: Parameters<KeyringStore['change']>[0]): Promise<void>;
  lock(reason: LockReason): Promise<void>;
  openTill(): Promise<void>;
  resume(ticket: string): Promise<void>;
  /** Stores what the lock screen shows of `network`'s wallet, if its owner allows that. */
  publish(seed: Seed, network: Network, offers: PublicOffers | undefined): Promise<void>;
  /** For a database that was removed, upgraded or cut off under the app. */
  storageGone(error: WorkerError): void;
}

type TabMessage = 'lock' | 'changed' | 'published';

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
  let till = false;
  let ticketKey: Uint8Array | undefined;
  let recovery: Session | undefined;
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
    till &&= seed !== undefined;
    if (!keyring) return { state: 'empty', evicted };
    evicted = false;
    const locks = locksOf(keyring);
    if (!settings) return { state: 'locked', locks, reason, offers: keyring.offers };
    const { network, idleSeconds, payLimitMsat, hidesOffer } = settings;
    if (till) return { state: 'till', locks, network };
    const security = { idleSeconds, payLimitMsat };
    return { state: 'unlocked', locks, network, security, showsOfferLocked: !hidesOffer };
  }

  function unavailable(error: unknown): Session {
    seed = unlocked = undefined;
    return recovery ?? { state: 'unavailable', failure: toFailure(error) };
  }

  const refresh = (): Promise<void> =>
    (refreshed = refreshed.then(async () => report(await workOut().catch(unavailable), unlocked)));

  function lockHere(why: LockReason): Promise<void> {
    [seed, reason] = [undefined, why];
    return refresh();
  }

  function storageGone(error: WorkerError): void {
    if (error.code === 'StorageDropped')
      recovery ??= {
        state: 'recovering',
        ticket: seed && ticketKey && sealTicket(ticketKey, { seed, till }),
      };
    if (error.code !== 'StorageLost') fatal = error;
    void lockHere('restarted');
  }

  function keyringGone(error: WorkerError): void {
    if (error.code === 'StorageLost') [evicted, store] = [true, keyringStore(realm, keyringGone)];
    storageGone(error);
  }

  async function open(opened: Seed, asTill: boolean): Promise<void> {
    // A full disk must not keep the wallet shut. It then only asks for its key after a recovery.
    ticketKey ??= await keepTicketKey(store).catch(() => undefined);
    // After any look at storage that is under way, which may not have seen the new record.
    refreshed = refreshed.then(() => void ([seed, till] = [opened, asTill]));
    await refresh();
  }

  tabs.onmessage = ({ data }: MessageEvent<TabMessage>) => {
    if (data === 'lock') void lockHere('asked');
    else if (data === 'changed' || !seed) void refresh();
  };
  void refresh();

  return {
    unlocked() {
      if (!unlocked || !seed) throw lockedError();
      return unlocked;
    },
    isTill: () => till,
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
      await open(opened, false);
    },
    lock(why) {
      if (why === 'asked') tell('lock');
      return lockHere(why);
    },
    async openTill() {
      if (!seed) throw lockedError();
      till = true;
      tell('lock');
      await refresh();
    },
    async resume(ticket) {
      const resumed = await openTicket(store, ticket);
      await (resumed ? open(resumed.seed, resumed.till) : lockHere('restarted'));
    },
    async publish(owner, network, offers) {
      await store.change((keyring) => {
        const settings = keyring && settingsOf(keyring, owner);
        if (settings?.network !== network) return keyring;
        return { ...keyring!, offers: settings.hidesOffer ? undefined : offers };
      });
      tell('published');
      if (!seed) void refresh();
    },
    storageGone,
  };
}
