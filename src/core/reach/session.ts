// All that runs over one link to a Core Lightning node: calls, and onion messages both ways.
import { commando } from '../node/commando.ts';
import { homeRpc, type HomeRpc } from '../node/known-methods.ts';
import { openLink, type Link } from '../peer/link.ts';
import type { Identity } from '../peer/noise-handshake.ts';
import type { Endpoint, Platform } from '../platform.ts';
import { Recent } from '../recent.ts';
import { fromHex } from '../wire/bytes.ts';
import type { Network } from '../wire/networks.ts';
import { byInjection, byLink, createCourier, type Courier } from './courier.ts';
import { openInbox, type Delivery, type Inbox } from './inbox.ts';
import { recentSurvey } from './survey.ts';
import { wayFromHome, type Way } from './ways.ts';

const REMEMBERED_WAYS = 64;

export interface NodeAddress {
  readonly nodeId: string;
  readonly endpoint: Endpoint;
}

export interface NodeAccess extends NodeAddress {
  readonly rune: string;
}

export interface SessionOptions {
  readonly node: NodeAccess;
  readonly identity: Identity;
  readonly platform: Platform;
  readonly network?: Network;
  readonly padTraffic?: boolean;
  readonly onDelivery?: (delivery: Delivery, session: Session) => Promise<void>;
}

export interface Session {
  /** The node's id. */
  readonly id: string;
  /** The id that the link is under, at which reply paths end. */
  readonly ownId: Uint8Array;
  readonly platform: Platform;
  readonly link: Link;
  readonly rpc: HomeRpc;
  readonly courier: Courier;
  readonly inbox: Inbox;
  readonly standing: ReturnType<typeof recentSurvey>;
  /** The way by which each node was last reached and an answer came, by its id. */
  readonly goodWays: Recent<Way>;
  readonly ended: AbortSignal;
  close(): void;
}

export function linkToNode({ node, identity, platform, network, padTraffic }: SessionOptions): Link {
  const remoteId = fromHex(node.nodeId);
  return openLink({
    identity,
    remoteId,
    endpoint: node.endpoint,
    platform,
    network,
    padWithPings: padTraffic,
  });
}

export function openSession(options: SessionOptions): Session {
  const { node, identity, platform, onDelivery } = options;
  const link = linkToNode(options);
  const rpc = homeRpc(commando(link, node.rune, platform));
  const ending = new AbortController();
  link.onStatus(() => rpc.methods.forget());
  const session: Session = {
    id: node.nodeId,
    ownId: identity.nodeId,
    platform,
    link,
    rpc,
    courier: createCourier(
      platform,
      (first) => wayFromHome(rpc, node.nodeId, first),
      byLink(link, platform.clock, byInjection(rpc)),
    ),
    inbox: openInbox(link, identity, onDelivery && ((delivery) => onDelivery(delivery, session))),
    standing: recentSurvey(rpc, platform.clock),
    goodWays: new Recent(REMEMBERED_WAYS),
    ended: ending.signal,
    close() {
      ending.abort();
      link.close();
    },
  };
  return session;
}
