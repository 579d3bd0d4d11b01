// The node's own channels and on-chain funds.
import { array, looseObject as reply, object as request, optional, picklist } from 'valibot';
import { count, flag, hash, msat, pubkey, shortChannelId, text, type MethodTable } from './types.ts';

const policy = reply({
  htlc_minimum_msat: msat,
  htlc_maximum_msat: msat,
  cltv_expiry_delta: count,
  fee_base_msat: msat,
  fee_proportional_millionths: count,
});

export const CHANNEL_METHODS = {
  listpeerchannels: {
    summary: "The node's channels, with their balances and fees.",
    request: request({ id: optional(pubkey) }),
    reply: reply({
      channels: array(
        reply({
          peer_id: pubkey,
          peer_connected: flag,
          state: text,
          channel_id: optional(hash),
          short_channel_id: optional(shortChannelId),
          direction: optional(count),
          private: optional(flag),
          alias: optional(reply({ local: optional(shortChannelId), remote: optional(shortChannelId) })),
          updates: optional(reply({ local: policy, remote: optional(policy) })),
          funding_txid: optional(hash),
          to_us_msat: optional(msat),
          total_msat: optional(msat),
          spendable_msat: optional(msat),
          receivable_msat: optional(msat),
          our_to_self_delay: optional(count),
          their_to_self_delay: optional(count),
        }),
      ),
    }),
  },
  listfunds: {
    summary: 'On-chain outputs.',
    request: request({}),
    reply: reply({
      outputs: array(reply({ txid: hash, output: count, amount_msat: msat, status: text, reserved: flag })),
    }),
  },
  newaddr: {
    summary: 'An address for a deposit.',
    request: request({ addresstype: picklist(['bech32']) }),
    reply: reply({ bech32: text }),
  },
  fundchannel: {
    summary: 'Opens a channel to a connected peer.',
    request: request({ id: pubkey, amount: text, announce: optional(flag) }),
    reply: reply({ txid: hash, channel_id: hash }),
  },
  close: {
    summary: 'Closes a channel, by force once the timeout has passed.',
    request: request({ id: text, unilateraltimeout: count }),
    reply: reply({
      type: picklist(['mutual', 'unilateral', 'unopened']),
      txids: optional(array(hash)),
      txid: optional(hash),
    }),
  },
} as const satisfies MethodTable;
