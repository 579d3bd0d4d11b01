import type { Table } from '../storage/database.ts';

export interface PluginState {
  /** Changes when the plugin starts afresh, having lost what it was told. */
  readonly instance: string;
  readonly running: boolean;
}

/** By node id, for each node whose plugin holds this wallet's offers. */
export const PLUGINS: Table<PluginState> = { name: 'meta', prefix: 'plugin/', hidden: true, topic: 'offers' };
