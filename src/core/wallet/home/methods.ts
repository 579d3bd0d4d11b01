// Which methods a node has, by asking it. Versions are not compared: plugins can be left out or added.
import { hasCode } from '../../errors.ts';
import type { NodeRpc } from '../../node/rpc.ts';
import { keptFor } from '../context.ts';

const known = keptFor<NodeRpc, { names?: readonly string[] }>(() => ({}));

export async function listMethods(rpc: NodeRpc): Promise<readonly string[]> {
  const { help } = await rpc.call('help', {});
  return (known(rpc).names = help.map(({ command }) => command.split(' ')[0]!).sort());
}

/** With a rune that does not allow `help`, the newer method is assumed. */
export async function nodeHas(rpc: NodeRpc, method: string): Promise<boolean> {
  try {
    return (known(rpc).names ?? (await listMethods(rpc))).includes(method);
  } catch (error) {
    if (hasCode(error, 'RuneRefused')) return true;
    throw error;
  }
}

/** For a new connection: the node may have been upgraded meanwhile. */
export function forgetMethods(rpc: NodeRpc): void {
  known(rpc).names = undefined;
}
