// The node itself, its peers, and what it knows of the network.
import { array, looseObject as reply, number, object as request, optional } from 'valibot';
import { count, flag, hex, msat, pubkey, shortChannelId, text, type MethodTable } from './types.ts';

export const GRAPH_METHODS = {
  getinfo: {
    summary: "The node's id, network, version and block height.",
    request: request({}),
    reply: reply({
      id: pubkey,
      alias: text,
      color: hex,
      version: text,
      network: text,
      blockheight: count,
      num_peers: count,
      num_active_channels: count,
      num_pending_channels: count,
      num_inactive_channels: count,
      warning_bitcoind_sync: optional(text),
      warning_lightningd_sync: optional(text),
    }),
  },
  help: {
    summary: 'The methods that the node has.',
    request: request({}),
    reply: reply({ help: array(reply({ command: text })) }),
  },
  listpeers: {
    summary: "The node's peers, and whether each is connected.",
    request: request({ id: optional(pubkey) }),
    reply: reply({
      peers: array(
        reply({
          id: pubkey,
          connected: flag,
          num_channels: count,
          netaddr: optional(array(text)),
          features: optional(hex),
        }),
      ),
    }),
  },
  connect: {
    summary: 'Connects the node to a peer.',
    request: request({ id: text }),
    reply: reply({ id: pubkey, features: hex }),
  },
  listnodes: {
    summary: 'Announced nodes.',
    request: request({ id: optional(pubkey) }),
    reply: reply({ nodes: array(reply({ nodeid: pubkey, alias: optional(text), features: optional(hex) })) }),
  },
  listchannels: {
    summary: 'Announced channels, one entry for each direction.',
    request: request({ short_channel_id: optional(shortChannelId), source: optional(pubkey) }),
    reply: reply({
      channels: array(
        reply({
          source: pubkey,
          destination: pubkey,
          short_channel_id: shortChannelId,
          direction: count,
          public: flag,
          active: flag,
          amount_msat: msat,
        }),
      ),
    }),
  },
  getroutes: {
    summary: 'Routes for a payment, with what each hop takes.',
    request: request({
      source: pubkey,
      destination: pubkey,
      amount_msat: msat,
      layers: array(text),
      maxfee_msat: msat,
      final_cltv: count,
    }),
    reply: reply({
      routes: array(
        reply({
          amount_msat: msat,
          path: array(
            // v26.06 renamed the last three, which older nodes still send.
            reply({
              short_channel_id_dir: text,
              node_id_out: optional(pubkey),
              amount_in_msat: optional(msat),
              cltv_in: optional(count),
              next_node_id: optional(pubkey),
              amount_msat: optional(msat),
              delay: optional(count),
            }),
          ),
        }),
      ),
    }),
  },
  getroute: {
    summary: 'One route, on a node without `getroutes`.',
    request: request({
      id: pubkey,
      amount_msat: msat,
      riskfactor: number(),
      fuzzpercent: optional(number()),
      cltv: optional(count),
      fromid: optional(pubkey),
    }),
    reply: reply({
      route: array(reply({ id: pubkey, channel: shortChannelId, amount_msat: msat, delay: count })),
    }),
  },
  injectonionmessage: {
    summary: 'Has the node handle an onion message as if a peer had sent it.',
    request: request({ path_key: pubkey, message: hex }),
    reply: reply({}),
  },
  signmessage: {
    summary: "Signs text with the node's key.",
    request: request({ message: text }),
    reply: reply({ signature: hex, recid: hex, zbase: text }),
  },
  currencyconvert: {
    summary: "A price in a currency, at the node's rate.",
    request: request({ amount: number(), currency: text }),
    reply: reply({ msat }),
  },
} as const satisfies MethodTable;
