import type { Platform } from '../../src/core/platform.ts';
import type { Store } from '../../src/core/wallet/storage/store.ts';

/** What a workload gets from the place where it runs. */
export interface Host {
  readonly platform: Platform;
  /** A file under node_modules. */
  packageFile(path: string): Promise<Uint8Array<ArrayBuffer>>;
  /** The store that Tender uses there. `path` is a file in Node and a database's name in a browser. */
  openStore(path: string): Promise<Store & { close(): unknown }>;
  /** Bytes, after a full collection. */
  heapInUse(): number;
}
