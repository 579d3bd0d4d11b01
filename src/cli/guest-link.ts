import { commando } from '../core/node/commando.ts';
import type { NodeRpc } from '../core/node/rpc.ts';
import { openLink, type Link } from '../core/peer/link.ts';
import { keyIdentity, type Identity } from '../core/peer/noise-handshake.ts';
import type { Platform } from '../core/platform.ts';
import { nodePlatform } from './node-platform.ts';
import type { NodeSetting } from './settings.ts';

export interface GuestLink {
  readonly platform: Platform;
  readonly identity: Identity;
  readonly link: Link;
  readonly rpc: NodeRpc;
}

/** A link under a throwaway key. The node keeps one connection for each key, so the wallet's own would evict the phone. */
export function openGuestLink({
  remoteId,
  endpoint,
  rune,
}: NodeSetting & { readonly rune: string }): GuestLink {
  const platform = nodePlatform();
  const identity = keyIdentity(platform.random(32));
  const link = openLink({ platform, endpoint, identity, remoteId });
  return { platform, identity, link, rpc: commando(link, rune, platform) };
}
