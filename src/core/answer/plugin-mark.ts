// A note in the node's datastore that says whether a plugin holds a wallet's offers. It can be read while
// the plugin is stopped, also by a device that has never met it.
import type { NodeRpc } from '../node/rpc.ts';

/** `off` binds the plugin when it next starts. `unaware`: the plugin is one that does not read this note. */
export type PluginMark = 'on' | 'off' | 'unaware';

const keyOf = (walletTag: string): string[] => ['tender', walletTag, 'plugin-1'];

export async function readPluginMark(rpc: NodeRpc, walletTag: string): Promise<PluginMark | undefined> {
  const [entry] = (await rpc.call('listdatastore', { key: keyOf(walletTag) })).datastore;
  return entry && (entry.string === 'on' || entry.string === 'off' ? entry.string : 'unaware');
}

export async function writePluginMark(rpc: NodeRpc, walletTag: string, mark: PluginMark): Promise<void> {
  await rpc.call('datastore', { key: keyOf(walletTag), string: mark, mode: 'create-or-replace' });
}
