// Finding a way for an onion message to the first node of a path.
import { hasCode } from '../errors.ts';
import type { HomeRpc } from '../node/known-methods.ts';
import { PayError } from '../wallet-errors.ts';
import { fromHex, toHex } from '../wire/bytes.ts';
import type { SciddirOrPubkey } from '../wire/channel-id.ts';
import { offersFeature } from '../wire/features.ts';
import { findRoute } from './routes.ts';

export interface Way {
  readonly target: string;
  /** The nodes that pass the message on, from the one that we hand it to. Empty if that one is the target. */
  readonly leadIn: readonly string[];
}

const CONNECT_TIMEOUT = 20_000;

/** Only to find neighbours: nothing is paid along this route. */
const PROBE_MSAT = 1000n;

export async function resolveNode(rpc: HomeRpc, node: SciddirOrPubkey): Promise<string> {
  if (node instanceof Uint8Array) return toHex(node);
  const { channels } = await rpc.call('listchannels', { short_channel_id: node.short_channel_id });
  // Either direction names both ends, and a node may know of only one.
  const [known] = channels;
  if (known) return known.direction === node.direction ? known.source : known.destination;
  throw new PayError(
    'NoRoute',
    `Its path starts at channel ${node.short_channel_id}, which is closed or unknown.`,
  );
}

export async function forwardsOnionMessages(rpc: HomeRpc, id: string): Promise<boolean> {
  const features = (await rpc.call('listnodes', { id })).nodes[0]?.features;
  return features !== undefined && offersFeature(fromHex(features), 'option_onion_messages');
}

/** In order: the target is home, is its peer, can be routed to, or can be connected to. */
export async function wayFromHome(rpc: HomeRpc, homeId: string, node: SciddirOrPubkey): Promise<Way> {
  const target = await resolveNode(rpc, node);
  if (target === homeId) return { target, leadIn: [] };
  if ((await rpc.call('listpeers', { id: target })).peers[0]?.connected) return { target, leadIn: [homeId] };
  const leadIn = await relaysBetween(rpc, homeId, target, homeId);
  if (leadIn) return { target, leadIn };
  try {
    await rpc.call('connect', { id: target }, { timeoutMs: CONNECT_TIMEOUT });
    return { target, leadIn: [homeId] };
  } catch (cause) {
    if (!hasCode(cause, 'NodeRefused', 'NoReply')) throw cause;
    throw new PayError('NoRoute', `Your node found no way to reach ${target}.`, {
      cause,
      details: { target },
    });
  }
}

/** Home only looks things up here. It never connects or forwards, which would show who is answering. */
export async function wayFromIntroducer(
  rpc: HomeRpc,
  homeId: string,
  introducerId: string,
  node: SciddirOrPubkey,
): Promise<Way> {
  const target = await resolveNode(rpc, node);
  if (target === introducerId) return { target, leadIn: [] };
  const relays = await relaysBetween(rpc, introducerId, target, homeId);
  return { target, leadIn: relays && !relays.includes(homeId) ? relays : [introducerId] };
}

async function relaysBetween(
  rpc: HomeRpc,
  source: string,
  target: string,
  homeId: string,
): Promise<string[] | undefined> {
  const route = await findRoute(rpc, {
    source,
    destination: target,
    amountMsat: PROBE_MSAT,
    fromHome: source === homeId,
  });
  if (!route) return undefined;
  const relays = route.slice(0, -1).map(({ nodeId }) => nodeId);
  const able = await Promise.all(relays.map((id) => forwardsOnionMessages(rpc, id)));
  return able.every(Boolean) ? [source, ...relays] : undefined;
}
