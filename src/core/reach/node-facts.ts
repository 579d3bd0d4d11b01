// What is asked of the node about itself and the network, each with only the fields that are read.
import * as v from 'valibot';
import { count, flag, hex, msat, pubkey, shortChannelId, text } from '../node/methods/types.ts';
import { callFor, type NodeRpc } from '../node/rpc.ts';
import { fromHex } from '../wire/bytes.ts';
import { offersFeature } from '../wire/features.ts';

/** How a node can be dialled. Most payers have no Tor. */
export type Address = 'clearnet' | 'tor' | 'none';

export interface Abilities {
  readonly relaysMessages: boolean;
  readonly blindsRoutes: boolean;
}

export interface Peer {
  readonly id: string;
  readonly connected: boolean;
  readonly hasChannel: boolean;
  /** Unknown for a peer that has not been connected since the node started. */
  readonly abilities?: Abilities;
}

export interface AnnouncedNode {
  readonly address: Address;
  /** Unknown for a node whose channels are announced, and not yet the node itself. */
  readonly abilities?: Abilities;
}

const ownChannel = v.object({
  peer_id: pubkey,
  peer_connected: flag,
  state: text,
  short_channel_id: v.optional(shortChannelId),
  direction: v.optional(count),
  private: v.optional(flag),
  alias: v.optional(v.object({ remote: v.optional(shortChannelId) })),
  updates: v.optional(
    v.object({
      remote: v.optional(
        v.object({
          htlc_minimum_msat: msat,
          htlc_maximum_msat: msat,
          cltv_expiry_delta: count,
          fee_base_msat: msat,
          fee_proportional_millionths: count,
        }),
      ),
    }),
  ),
  to_us_msat: v.optional(msat),
  spendable_msat: v.optional(msat),
  receivable_msat: v.optional(msat),
});

export type OwnChannel = v.InferOutput<typeof ownChannel>;

const INFO = v.object({ id: pubkey, blockheight: count });
const OWN_CHANNELS = v.object({ channels: v.array(ownChannel) });
const CHANNEL_STATES = v.object({ channels: v.array(v.object({ state: text, peer_connected: flag })) });
const PEERS = v.object({
  peers: v.array(v.object({ id: pubkey, connected: flag, num_channels: count, features: v.optional(hex) })),
});
const NODES = v.object({
  nodes: v.array(
    v.object({ features: v.optional(hex), addresses: v.optional(v.array(v.object({ type: text }))) }),
  ),
});
const CHANNEL_IDS = v.object({ channels: v.array(v.object({ short_channel_id: shortChannelId })) });
const FAR_ENDS = v.object({
  channels: v.array(v.object({ destination: pubkey, active: flag, amount_msat: msat })),
});

function abilitiesOf(features: string | undefined): Abilities | undefined {
  if (!features) return undefined;
  const field = fromHex(features);
  return {
    relaysMessages: offersFeature(field, 'option_onion_messages'),
    blindsRoutes: offersFeature(field, 'option_route_blinding'),
  };
}

export function readInfo(rpc: NodeRpc): Promise<v.InferOutput<typeof INFO>> {
  return callFor(rpc, 'getinfo', {}, INFO);
}

export async function readOwnChannels(rpc: NodeRpc): Promise<OwnChannel[]> {
  return (await callFor(rpc, 'listpeerchannels', {}, OWN_CHANNELS)).channels;
}

/** A tenth of `readOwnChannels`, and enough to notice that a channel or its peer has come or gone. */
export async function readChannelStates(
  rpc: NodeRpc,
): Promise<Pick<OwnChannel, 'state' | 'peer_connected'>[]> {
  return (await callFor(rpc, 'listpeerchannels', {}, CHANNEL_STATES)).channels;
}

export async function readPeers(rpc: NodeRpc, only?: string): Promise<Peer[]> {
  const { peers } = await callFor(rpc, 'listpeers', only ? { id: only } : {}, PEERS);
  return peers.map(({ id, connected, num_channels, features }) => ({
    ...{ id, connected },
    hasChannel: num_channels > 0,
    abilities: abilitiesOf(features),
  }));
}

/** Undefined for a node that is not in the graph. */
export async function readNode(rpc: NodeRpc, id: string): Promise<AnnouncedNode | undefined> {
  const [node] = (await callFor(rpc, 'listnodes', { id }, NODES)).nodes;
  if (!node) return undefined;
  const types = (node.addresses ?? []).map(({ type }) => type);
  const has = (pattern: RegExp): boolean => types.some((type) => pattern.test(type));
  return {
    address: has(/^(ipv[46]|dns)$/) ? 'clearnet' : has(/^torv3$/) ? 'tor' : 'none',
    abilities: abilitiesOf(node.features),
  };
}

export async function readAnnouncedChannels(rpc: NodeRpc, source: string): Promise<Set<string>> {
  const { channels } = await callFor(rpc, 'listchannels', { source }, CHANNEL_IDS);
  return new Set(channels.map(({ short_channel_id }) => short_channel_id));
}

/** The nodes that `source` says it can forward to. Those with large channels come first: they lead furthest. */
export async function readNeighbours(rpc: NodeRpc, source: string): Promise<string[]> {
  const { channels } = await callFor(rpc, 'listchannels', { source }, FAR_ENDS);
  const live = channels.filter(({ active }) => active).sort((a, b) => Number(b.amount_msat - a.amount_msat));
  return [...new Set(live.map(({ destination }) => destination))];
}
