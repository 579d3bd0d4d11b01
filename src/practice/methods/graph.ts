// The node itself, its peers and channels, and what it knows of the network.
import { array, optional, unknown } from 'valibot';
import { sha256 } from '../../core/crypto/hashes.ts';
import { signMessage } from '../../core/keys/signed-message.ts';
import { hex, pubkey, shortChannelId, text } from '../../core/node/methods/types.ts';
import { onionPacket } from '../../core/onion/sphinx.ts';
import { fromHex, toHex } from '../../core/wire/bytes.ts';
import { point, readAll } from '../../core/wire/codec.ts';
import { featureField, FEATURES } from '../../core/wire/features.ts';
import { PracticeError } from '../errors.ts';
import {
  allHops,
  BLOCK_HEIGHT,
  CAPACITY,
  channelsOf,
  findNode,
  NETWORK,
  POLICY,
  spendable,
  type Hop,
  type LedgerNode,
} from '../network.ts';
import { receiveOnionMessage } from '../onion-relay.ts';
import { convertCurrency } from '../rates.ts';
import { checkFee, priceRoute } from '../settlement.ts';
import { amount, matches, method, natural, type MethodTable } from './method.ts';

const ALIASES = { home: 'Practice node', hub: 'Practice hub', payer: 'Practice shop' } as const;
const COLOR = 'f7931a';
const ANNOUNCED_AT = 1_700_000_000;

const features = toHex(
  featureField([FEATURES.option_route_blinding + 1, FEATURES.option_onion_messages + 1]),
);

function peersOf(node: LedgerNode): { readonly id: string; readonly num_channels: number }[] {
  const ids = [...Array.from(node.peers, ({ id }) => id), ...node.wallets.keys()];
  return ids.map((id) => ({ id, num_channels: channelsOf(node).filter(({ to }) => to.id === id).length }));
}

function channelFacts({ to, short_channel_id }: Hop): object {
  return {
    peer_id: to.id,
    state: 'CHANNELD_NORMAL',
    short_channel_id,
    channel_id: toHex(sha256('channel', short_channel_id)),
    funding_txid: toHex(sha256('funding', short_channel_id)),
  };
}

function peerChannel(hop: Hop): object {
  return {
    ...channelFacts(hop),
    peer_connected: true,
    direction: hop.direction,
    private: false,
    opener: 'local',
    features: [],
    updates: { local: POLICY, remote: POLICY },
    to_us_msat: spendable(hop),
    total_msat: CAPACITY,
    spendable_msat: spendable(hop),
    receivable_msat: CAPACITY - spendable(hop),
    our_to_self_delay: 144,
    their_to_self_delay: 144,
  };
}

function announcedChannel({ from, to, short_channel_id, direction }: Hop): object {
  return {
    source: from.id,
    destination: to.id,
    short_channel_id,
    direction,
    public: true,
    active: true,
    amount_msat: CAPACITY,
    message_flags: 1,
    channel_flags: direction,
    last_update: ANNOUNCED_AT,
    base_fee_millisatoshi: POLICY.fee_base_msat,
    fee_per_millionth: POLICY.fee_proportional_millionths,
    delay: POLICY.cltv_expiry_delta,
    htlc_minimum_msat: POLICY.htlc_minimum_msat,
    htlc_maximum_msat: POLICY.htlc_maximum_msat,
    features: '',
  };
}

export const GRAPH_METHODS: MethodTable = {
  getinfo: method({}, (node) => ({
    id: node.id,
    alias: ALIASES[node.name],
    color: COLOR,
    version: 'v26.06-practice',
    network: NETWORK,
    blockheight: BLOCK_HEIGHT,
    num_peers: peersOf(node).length,
    num_active_channels: channelsOf(node).length,
    num_pending_channels: 0,
    num_inactive_channels: 0,
    fees_collected_msat: 0,
    'lightning-dir': '',
    address: [],
  })),

  listpeers: method({ id: optional(pubkey) }, (node, { id }) => ({
    peers: peersOf(node)
      .filter((peer) => matches(id, peer.id))
      .map((peer) => ({ ...peer, connected: true, netaddr: ['127.0.0.1:9735'], features })),
  })),

  connect: method({ id: text }, (node, { id }) => {
    const peer = findNode(node, id.split('@')[0]!);
    if (!peer || peer === node) {
      throw new PracticeError('NoKnownAddress', 'Unable to connect: the practice node reaches no real node.');
    }
    node.peers.add(peer);
    peer.peers.add(node);
    return {
      id: peer.id,
      features,
      direction: 'out',
      address: { type: 'ipv4', address: '127.0.0.1', port: 9735 },
    };
  }),

  listpeerchannels: method({ id: optional(pubkey) }, (node, { id }) => ({
    channels: channelsOf(node)
      .filter(({ to }) => matches(id, to.id))
      .map(peerChannel),
  })),

  listfunds: method({}, (node) => ({
    outputs: [],
    channels: channelsOf(node).map((hop) => ({
      ...channelFacts(hop),
      connected: true,
      funding_output: 0,
      our_amount_msat: spendable(hop),
      amount_msat: CAPACITY,
    })),
  })),

  listnodes: method({ id: optional(pubkey) }, ({ nodes }, { id }) => ({
    nodes: nodes
      .filter((node) => matches(id, node.id))
      .map((node) => ({
        nodeid: node.id,
        alias: ALIASES[node.name],
        color: COLOR,
        last_timestamp: ANNOUNCED_AT,
        features,
        addresses: [{ type: 'ipv4', address: '127.0.0.1', port: 9735 }],
      })),
  })),

  listchannels: method(
    { short_channel_id: optional(shortChannelId), source: optional(pubkey), destination: optional(pubkey) },
    (node, { short_channel_id, source, destination }) => ({
      channels: allHops(node)
        .filter((hop) => matches(short_channel_id, hop.short_channel_id))
        .filter(({ from, to }) => matches(source, from.id) && matches(destination, to.id))
        .map(announcedChannel),
    }),
  ),

  getroutes: method(
    {
      source: pubkey,
      destination: pubkey,
      amount_msat: amount,
      layers: array(text),
      maxfee_msat: amount,
      final_cltv: natural,
    },
    (node, { source, destination, amount_msat, maxfee_msat, final_cltv }) => {
      const start = findNode(node, source);
      if (!start) throw new PracticeError('NoRoute', `Unknown source node ${source}`);
      const hops = priceRoute(start, findNode(node, destination), amount_msat);
      if (!hops[0]) throw new PracticeError('InvalidParameters', 'source and destination must be different');
      checkFee(hops[0].amount_in_msat - amount_msat, maxfee_msat);
      const cltvAfter = (i: number): number => final_cltv + (hops.length - 1 - i) * POLICY.cltv_expiry_delta;
      const path = hops.map((hop, i) => ({
        short_channel_id_dir: `${hop.short_channel_id}/${hop.direction}`,
        node_id_in: hop.from.id,
        node_id_out: hop.to.id,
        amount_in_msat: hop.amount_in_msat,
        amount_out_msat: hop.amount_out_msat,
        cltv_in: cltvAfter(Math.max(i - 1, 0)),
        cltv_out: cltvAfter(i),
      }));
      const probability_ppm = 1_000_000;
      return { probability_ppm, routes: [{ probability_ppm, amount_msat, final_cltv, path }] };
    },
  ),

  injectonionmessage: method({ path_key: pubkey, message: hex }, async (node, { path_key, message }) => {
    const packet = readAll(onionPacket, fromHex(message));
    await receiveOnionMessage(node, { path_key: readAll(point, fromHex(path_key)), packet });
    return {};
  }),

  signmessage: method({ message: text }, (node, { message }) => signMessage(message, node.secret)),

  currencyconvert: method({ amount: unknown(), currency: text }, (_, price) => ({
    msat: convertCurrency(price.amount, price.currency),
  })),
};
