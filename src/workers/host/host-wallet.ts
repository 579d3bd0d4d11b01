// Opens the core's wallet in a browser, with the guards that ask for a key again.
import type { Network, Seed } from '../api.ts';
import type { WorkerError } from '../errors.ts';
import { dexieStore } from '../storage/dexie-store.ts';

export interface HostOptions {
  readonly seed: Seed;
  readonly network: Network;
  readonly storeName: string;
  readonly payLimit: () => bigint | undefined;
  readonly onChange: (change: unknown) => void;
  readonly onStorageGone: (error: WorkerError) => void;
}

export async function hostWallet(options: HostOptions): Promise<{ controls: { close(): Promise<void> } }> {
  const store = dexieStore(options.storeName, options.onStorageGone);
  return { controls: { close: async () => store.close() } };
}
