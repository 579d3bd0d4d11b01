// What a person can do with the lock. Whatever reveals or weakens something takes a key again.
import { KeyError } from '../../core/keys/errors.ts';
import { NETWORKS } from '../../core/wire/networks.ts';
import type { Key, Network, Progress, Realm, Seed, SessionApi } from '../api.ts';
import { approvalNeeded, WorkerError } from '../errors.ts';
import { deleteStores } from '../storage/names.ts';
import {
  addingKey,
  KEYRING_VERSION,
  sealSettings,
  seedOf,
  settingsOf,
  type Keyring,
  type Settings,
} from './keyring.ts';
import { noWallet, type SessionState } from './session-state.ts';
import { checkSecurity, DEFAULT_SECURITY, loosens } from './settings.ts';

/** The session's messages to the open wallet. */
export interface WalletControls {
  approve(): Promise<void>;
  wake(): Promise<void>;
  publishOffers(): Promise<void>;
}

function checkNetwork(network: Network): Network {
  if (NETWORKS.includes(network)) return network;
  throw new WorkerError('InvalidSetting', 'Tender does not know that network.');
}

const walletExists = (): WorkerError =>
  new WorkerError('WalletExists', 'This device already has a wallet. Erase it first.');

const damaged = (): KeyError =>
  new KeyError('DamagedVault', 'The stored settings are damaged. Restore the wallet from its words.');

export function sessionApi(realm: Realm, state: SessionState, wallet: WalletControls): SessionApi {
  const prove = async (key: Key, progress?: Progress): Promise<Seed> =>
    seedOf(await state.keyring(), key, progress);

  function checkNewKey(key: Key): Key {
    if (key.kind === 'none' ? realm === 'practice' : key.kind === 'passkey' || key.passphrase) return key;
    throw new WorkerError('InvalidSetting', 'A wallet with real money needs a passphrase or a passkey.');
  }

  /** Another tab may have put another wallet in this one's place while a key was being stretched. */
  function changeOwn(seed: Seed, change: (keyring: Keyring, settings: Settings) => Keyring): Promise<void> {
    return state.change((keyring) => {
      const settings = keyring && settingsOf(keyring, seed);
      if (!settings) throw noWallet();
      return change(keyring, settings);
    });
  }

  function changeSettings(change: (settings: Settings) => Settings): Promise<void> {
    const { seed } = state.unlocked();
    return changeOwn(seed, (keyring, before) => {
      const settings = change(before);
      const offers = settings.hidesOffer || settings.network !== before.network ? undefined : keyring.offers;
      return { ...keyring, settings: sealSettings(seed, settings), offers };
    });
  }

  return {
    async create({ seed: typed, key, network }, progress) {
      const { checkMnemonic } = await import('../../core/keys/mnemonic.ts');
      const seed = { mnemonic: checkMnemonic(typed.mnemonic), passphrase: typed.passphrase ?? '' };
      const settings = sealSettings(seed, { ...DEFAULT_SECURITY, network: checkNetwork(network) });
      const addKey = await addingKey(seed, checkNewKey(key), progress);
      await state.change((stored) => {
        if (stored) throw walletExists();
        return undefined;
      });
      // An erase that was cut short may have left another seed's records.
      await deleteStores(realm);
      await state.open(seed, (stored) => {
        if (stored) throw walletExists();
        return addKey({ version: KEYRING_VERSION, vaults: {}, passkey: undefined, settings });
      });
    },
    async unlock(key, progress) {
      const keyring = await state.keyring();
      const seed = await seedOf(keyring, key, progress);
      if (!settingsOf(keyring, seed)) throw damaged();
      await state.open(seed);
    },
    openTill: state.openTill,
    resume: state.resume,
    async showOfferLocked(shown) {
      await changeSettings((settings) => ({ ...settings, hidesOffer: !shown }));
      await wallet.publishOffers();
    },
    lock: (reason = 'asked') => state.lock(reason),
    async erase() {
      await state.change(() => undefined);
      await deleteStores(realm);
    },
    useNetwork: async (network) =>
      changeSettings((settings) => ({ ...settings, network: checkNetwork(network) })),
    async approve(key, progress) {
      await prove(key, progress);
      await wallet.approve();
    },
    revealSeed: prove,
    async setKey(current, next, progress) {
      if (checkNewKey(next).kind === 'none')
        throw new WorkerError('LastKey', 'A wallet keeps at least one key.');
      const half = (from: number): Progress => ({
        onProgress: (done) => progress?.onProgress?.(from + done / 2),
      });
      const seed = await prove(current, half(0));
      await changeOwn(seed, await addingKey(seed, next, half(0.5)));
    },
    async removeKey(kind, remaining, progress) {
      await changeOwn(await prove(remaining, progress), (keyring) => {
        const vaults = { ...keyring.vaults, [kind]: undefined };
        if (!vaults[remaining.kind]) throw new WorkerError('LastKey', 'A wallet keeps at least one key.');
        return { ...keyring, vaults, passkey: vaults.passkey && keyring.passkey };
      });
    },
    async setSecurity(wanted, key, progress) {
      const security = checkSecurity(wanted);
      if (key) await prove(key, progress);
      await changeSettings((settings) => {
        if (!key && loosens(settings, security)) throw approvalNeeded();
        return { ...settings, ...security };
      });
    },
    wake: wallet.wake,
  };
}
