import { existsSync } from 'node:fs';
import type { Seed } from '../../core/keys/seed.ts';
import { openVault, sealVault } from '../../core/keys/vault.ts';
import type { Random } from '../../core/platform.ts';
import { readIfPresent, writePrivateFile } from '../../host/private-file.ts';
import { CliError } from '../errors.ts';
import { askSecret } from '../prompt.ts';
import { setting } from '../settings.ts';
import { inWalletDirectory } from './directory.ts';

export const LOCK_SETTING = 'TENDER_LOCK_PASSPHRASE';

const vaultPath = (): string => inWalletDirectory('seed.json');

export function seedFromSettings(): Seed | undefined {
  const mnemonic = setting('TENDER_MNEMONIC');
  return mnemonic === undefined ? undefined : { mnemonic, passphrase: setting('TENDER_PASSPHRASE') };
}

/** From the environment, or else the one that `tender init` stored. */
export async function loadSeed(): Promise<Seed> {
  const given = seedFromSettings();
  if (given) return given;
  const text = await readIfPresent(vaultPath());
  if (text === undefined)
    throw new CliError('MissingSetting', 'There is no seed. Run `tender init`, or set TENDER_MNEMONIC.');
  const passphrase = setting(LOCK_SETTING) ?? (await askSecret('Passphrase that locks this wallet:'));
  return openVault(parsedOrText(text), { kind: 'passphrase', passphrase });
}

/** Text that is not JSON is left for the vault to call damaged. */
function parsedOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export function checkNoSeedStored(): void {
  if (existsSync(vaultPath()))
    throw new CliError('FileExists', `${vaultPath()} already holds a seed, and is never overwritten.`);
}

export async function storeSeed(seed: Seed, passphrase: string, random: Random): Promise<string> {
  const vault = await sealVault(seed, { kind: 'passphrase', passphrase }, random);
  await writePrivateFile(vaultPath(), `${JSON.stringify(vault)}\n`, { replace: false });
  return vaultPath();
}
