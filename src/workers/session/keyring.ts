// The one record that is stored outside the wallet: the seed, sealed once under each key, and the settings
// that guard it, sealed under the seed so that they cannot be loosened by editing storage.
import { randomBytes as random } from '@noble/hashes/utils.js';
import { hmacSha256 } from '../../core/crypto/hashes.ts';
import { KeyError } from '../../core/keys/errors.ts';
import { seal, unseal } from '../../core/keys/sealed.ts';
import type { Vault, VaultKey } from '../../core/keys/vault.ts';
import { utf8ToBytes } from '../../core/wire/bytes.ts';
import { hasCode } from '../../core/errors.ts';
import type {
  Key,
  Locks,
  Network,
  PasskeyHandle,
  Progress,
  PublicOffers,
  SecuritySettings,
  Seed,
} from '../api.ts';
import { WorkerError } from '../errors.ts';

export const KEYRING_VERSION = 1;

export interface Keyring {
  readonly version: number;
  readonly vaults: Readonly<Partial<Record<Key['kind'], Vault>>>;
  readonly passkey: PasskeyHandle | undefined;
  readonly settings: Uint8Array;
  /** Not sealed: the lock screen shows them. */
  readonly offers?: PublicOffers;
  /** Random keys, each of which opens nothing until its tab seals a ticket under it. */
  readonly ticketKeys?: readonly Uint8Array[];
}

export interface Settings extends SecuritySettings {
  readonly network: Network;
  readonly hidesOffer?: boolean;
}

const SETTINGS_CONTEXT = 'tender settings 1';
const PASSKEY_SECRET_LENGTH = 32;

// The lock screen does not wait for this code.
const vaultCode = (): Promise<typeof import('../../core/keys/vault.ts')> =>
  import('../../core/keys/vault.ts');

function vaultKey(key: Key): VaultKey {
  if (key.kind === 'none') return { kind: 'secret', secret: new Uint8Array(PASSKEY_SECRET_LENGTH) };
  if (key.kind === 'passkey' ? key.secret.length !== PASSKEY_SECRET_LENGTH : key.passphrase === '')
    throw wrongKey(key);
  return key.kind === 'passkey' ? { kind: 'secret', secret: key.secret } : key;
}

function wrongKey({ kind }: Key): Error {
  return kind === 'passkey'
    ? new WorkerError('WrongPasskey', 'That passkey does not open this wallet.')
    : new KeyError('WrongPassphrase', 'That passphrase does not open this wallet.');
}

export const locksOf = ({ vaults, passkey }: Keyring): Locks => ({
  passphrase: vaults.passphrase !== undefined,
  passkey: vaults.passkey && passkey,
});

export async function seedOf(keyring: Keyring, key: Key, progress?: Progress): Promise<Seed> {
  const vault = keyring.vaults[key.kind];
  if (!vault) throw wrongKey(key);
  try {
    return await (await vaultCode()).openVault(vault, vaultKey(key), progress);
  } catch (error) {
    throw hasCode(error, 'WrongPassphrase') ? wrongKey(key) : error;
  }
}

/** The slow part comes first, so that the change which this gives can run inside a transaction. */
export async function addingKey(
  seed: Seed,
  key: Key,
  progress?: Progress,
): Promise<(keyring: Keyring) => Keyring> {
  const vault = await (await vaultCode()).sealVault(seed, vaultKey(key), random, progress);
  return (keyring) => ({
    ...keyring,
    vaults: { ...keyring.vaults, none: undefined, [key.kind]: vault },
    passkey: key.kind === 'passkey' ? key.handle : keyring.passkey,
  });
}

/** From the words alone: with the BIP 39 passphrase in it, this would be a quick test of guesses at that. */
export const seedSecret = ({ mnemonic }: Seed, purpose: string): Uint8Array =>
  hmacSha256(utf8ToBytes(mnemonic), 'tender app ', purpose);

export function sealSettings(seed: Seed, settings: Settings): Uint8Array {
  const json = JSON.stringify({ ...settings, payLimitMsat: settings.payLimitMsat?.toString() });
  return seal(seedSecret(seed, 'settings'), SETTINGS_CONTEXT, utf8ToBytes(json), random);
}

/** Undefined when they are damaged or another seed's. */
export function settingsOf({ settings }: Keyring, seed: Seed): Settings | undefined {
  const plain = unseal(seedSecret(seed, 'settings'), SETTINGS_CONTEXT, settings);
  if (!plain) return undefined;
  const stored = JSON.parse(new TextDecoder().decode(plain));
  return { ...stored, payLimitMsat: stored.payLimitMsat && BigInt(stored.payLimitMsat) };
}
