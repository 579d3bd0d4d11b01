import type { Table } from '../storage/database.ts';

export interface PluginState {
  /** Changes when the plugin starts afresh, having lost what it was told. */
  readonly instance: string;
  readonly running: boolean;
  /** The companion that runs it could not be dialled. Either of the two may be the one that is offline. */
  readonly unreached?: true;
  /** It is to get the whole book, and the backup has not been read since: it may know of revocations that this device does not. */
  readonly isNew?: true;
  /** What it does besides answering offers: `relay`, `sales`, `ends`, `cards`. The first plugin named none. */
  readonly features?: readonly string[];
  /** The path key of the till that it holds. */
  readonly till?: string;
}

/** By node id, for each node whose plugin holds this wallet's offers. */
export const PLUGINS: Table<PluginState> = { name: 'meta', prefix: 'plugin/', hidden: true, topic: 'offers' };

/** By offer id: the end of a node-held offer's grace period, once the plugin has undertaken to keep it. */
export const KEPT_ENDS: Table<number> = { name: 'meta', prefix: 'keptEnd/', hidden: true, topic: 'offers' };

export const hasFeature = (plugin: Pick<PluginState, 'features'> | undefined, feature: string): boolean =>
  plugin?.features?.includes(feature) ?? false;

/** `available`: it runs, and has none of this wallet's offers. `stopped`: it has them, and does not run. */
export type PluginStatus = 'absent' | 'available' | 'active' | 'stopped';

export function knownStatus(plugin: PluginState | undefined): PluginStatus {
  return plugin ? (plugin.running ? 'active' : 'stopped') : 'absent';
}
