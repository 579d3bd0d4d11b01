import { narrowRune } from '../../src/core/node/rune.ts';
import type { Endpoint } from '../../src/core/platform.ts';
import type { Wallet } from '../../src/core/wallet/wallet.ts';

/** How a workload reaches a node on this machine. */
export interface NodeDoor {
  readonly id: string;
  readonly wsPort: number;
  readonly rune: string;
}

export function endpointOf({ wsPort }: NodeDoor): Endpoint {
  return { kind: 'websocket', url: `ws://127.0.0.1:${wsPort}` };
}

export async function connectWallet(wallet: Wallet, node: NodeDoor): Promise<void> {
  const { restrictions } = await wallet.nodes.runeRequest({ nodeTools: false });
  const rune = narrowRune(
    node.rune,
    restrictions.map((alternatives) => alternatives.join('|')),
  );
  await wallet.nodes.connect({ nodeId: node.id, endpoint: endpointOf(node), rune });
}
