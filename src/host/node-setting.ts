import type { Endpoint } from '../core/platform.ts';

/** A node that a flag or the environment names. */
export interface NodeSetting {
  readonly remoteId: Uint8Array;
  readonly endpoint: Endpoint;
  readonly rune: string | undefined;
}
