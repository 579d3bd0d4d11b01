// The seed at rest: sealed under a passphrase, or under the secret that a passkey gives.
import { scryptAsync } from '@noble/hashes/scrypt.js';
import * as v from 'valibot';
import { hmacSha256 } from '../crypto/hashes.ts';
import type { Random } from '../platform.ts';
import { fromHex, toHex, utf8ToBytes } from '../wire/bytes.ts';
import { utf8Text } from '../wire/codec.ts';
import { KeyError } from './errors.ts';
import { seal, unseal } from './sealed.ts';
import type { Seed } from './seed.ts';

export type VaultKey =
  | { readonly kind: 'passphrase'; readonly passphrase: string }
  /** 32 bytes that are already random, such as WebAuthn's PRF output. */
  | { readonly kind: 'secret'; readonly secret: Uint8Array };

export interface VaultOptions {
  /** From 0 to 1, while a passphrase is stretched. */
  readonly onProgress?: (done: number) => void;
}

const VAULT_VERSION = 1;
const CONTEXT = 'tender vault 1';

/** 128 MiB for each guess. */
const SCRYPT_LOG_N = 17;

const hex = v.pipe(v.string(), v.regex(/^(?:[\da-f]{2})+$/));

const vaultSchema = v.object({
  version: v.literal(VAULT_VERSION),
  kdf: v.variant('name', [
    v.object({
      name: v.literal('scrypt'),
      logN: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(19)),
    }),
    v.object({ name: v.literal('hmac') }),
  ]),
  salt: hex,
  sealed: hex,
});

/** Plain JSON, safe to store anywhere. */
export type Vault = v.InferOutput<typeof vaultSchema>;

export async function sealVault(
  seed: Seed,
  key: VaultKey,
  random: Random,
  options: VaultOptions = {},
): Promise<Vault> {
  const kdf: Vault['kdf'] =
    key.kind === 'passphrase' ? { name: 'scrypt', logN: SCRYPT_LOG_N } : { name: 'hmac' };
  const salt = toHex(random(32));
  const plain = utf8ToBytes(JSON.stringify({ mnemonic: seed.mnemonic, passphrase: seed.passphrase ?? '' }));
  const sealed = toHex(seal(await stretch(key, { kdf, salt }, options), CONTEXT, plain, random));
  return { version: VAULT_VERSION, kdf, salt, sealed };
}

export async function openVault(stored: unknown, key: VaultKey, options: VaultOptions = {}): Promise<Seed> {
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VAULT_VERSION)) }), stored)) {
    throw new KeyError('NewerFormat', 'A newer version stored this seed. Update the app to open it.');
  }
  if (!v.is(vaultSchema, stored)) {
    throw new KeyError('DamagedVault', 'The stored seed is damaged. Restore the wallet from its words.');
  }
  const plain = unseal(await stretch(key, stored, options), CONTEXT, fromHex(stored.sealed));
  if (!plain) throw wrongKey();
  return JSON.parse(utf8Text(plain)) as Seed;
}

async function stretch(
  key: VaultKey,
  { kdf, salt }: Pick<Vault, 'kdf' | 'salt'>,
  { onProgress }: VaultOptions,
): Promise<Uint8Array> {
  if (key.kind === 'secret' && kdf.name === 'hmac') return hmacSha256(fromHex(salt), key.secret);
  if (key.kind !== 'passphrase' || kdf.name !== 'scrypt') throw wrongKey();
  const cost = { N: 2 ** kdf.logN, r: 8, p: 1, dkLen: 32, asyncTick: 50, onProgress };
  return scryptAsync(key.passphrase.normalize('NFKD'), fromHex(salt), cost);
}

function wrongKey(): KeyError {
  return new KeyError('WrongPassphrase', 'That passphrase does not open this wallet.');
}
