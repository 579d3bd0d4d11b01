// What is in TENDER_DIR: the sealed seed, the network last used, and a store for each seed and network.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Signer } from '../../core/keys/signer.ts';
import { toHex } from '../../core/wire/bytes.ts';
import { setting } from '../settings.ts';

export function inWalletDirectory(name: string): string {
  return resolve(setting('TENDER_DIR') ?? join(homedir(), '.tender'), name);
}

export function storePath({ network, nodeId }: Signer): string {
  return inWalletDirectory(`${network}-${toHex(nodeId).slice(0, 16)}.lmdb`);
}
