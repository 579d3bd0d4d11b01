import { commando } from '../core/node/commando.ts';
import type { NodeRpc } from '../core/node/rpc.ts';
import { openLink, type Link } from '../core/peer/link.ts';
import { keyIdentity } from '../core/peer/noise-handshake.ts';
import { nodePlatform } from '../host/node-platform.ts';
import type { NodeSetting } from '../host/node-setting.ts';

/** A link under a throwaway key. The node keeps one connection for each key, so the wallet's own would evict the phone. */
export function openGuestLink({ remoteId, endpoint, rune }: NodeSetting & { readonly rune: string }): {
  readonly link: Link;
  readonly rpc: NodeRpc;
} {
  const platform = nodePlatform();
  const link = openLink({ platform, endpoint, identity: keyIdentity(platform.random(32)), remoteId });
  return { link, rpc: commando(link, rune, platform) };
}
