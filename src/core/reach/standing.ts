// How the home node stands in the network: whether strangers can find it, and through whom if not.
import type { Reply } from '../node/methods/index.ts';
import type { ChannelEnd } from '../wire/channel-id.ts';
import type { Address } from './node-facts.ts';

export type Channel = Reply<'listpeerchannels'>['channels'][number];

/** An announced peer that home has a channel with, and that passes onion messages on. */
export interface Relay {
  readonly id: string;
  readonly address: Address;
  readonly online: boolean;
}

/** Why no payment can come in, whatever the offer. */
export type InboundProblem = 'no-channel' | 'peers-offline' | 'no-room' | 'no-usable-peer';

export interface Access {
  /** What home announces. */
  readonly address: Address;
  /** By oldest channel. */
  readonly relays: readonly Relay[];
  readonly inboundProblem?: InboundProblem;
}

/** What an offer's paths depend on. It is stored, so that offers can be made and judged offline. */
export interface Standing {
  /** Home's end of each open, announced channel, oldest first. */
  readonly publicChannels: readonly ChannelEnd[];
  /** The ids of `access.relays`. */
  readonly publicPeers: readonly string[];
  /** Absent from a standing that version 1 stored. */
  readonly access?: Access;
}

export function standingOf({ publicChannels, publicPeers, access }: Standing): Standing {
  return { publicChannels, publicPeers, access };
}

export function accessOf({ publicPeers, access }: Standing): Access {
  return (
    access ?? {
      address: 'clearnet',
      relays: publicPeers.map((id) => ({ id, address: 'clearnet', online: true })),
    }
  );
}
