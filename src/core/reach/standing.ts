// How the home node stands in the network: whether strangers can find it, and through whom if not.
import type { Reply } from '../node/methods/index.ts';
import type { NodeRpc } from '../node/rpc.ts';
import type { Clock } from '../time.ts';
import { fromHex } from '../wire/bytes.ts';
import type { ChannelEnd } from '../wire/channel-id.ts';
import { offersFeature } from '../wire/features.ts';

export type Channel = Reply<'listpeerchannels'>['channels'][number];

/** What an offer's path depends on. It is stored, so that offers can be made offline. */
export interface Standing {
  /** Home's end of each open, announced channel, oldest first. */
  readonly publicChannels: readonly ChannelEnd[];
  /** Announced peers that home has a channel with and that pass onion messages on, by oldest channel. */
  readonly publicPeers: readonly string[];
}

export interface Survey extends Standing {
  readonly blockheight: number;
  /** Open channels whose peers a payer can find. */
  readonly inbound: readonly Channel[];
}

const SURVEY_LIFE = 30_000;
const MOST_PEERS_SURVEYED = 12;

export function isOpen({ state }: Channel): boolean {
  return state === 'CHANNELD_NORMAL' || state === 'CHANNELD_AWAITING_SPLICE';
}

const blockOf = ({ short_channel_id }: Channel): number =>
  Number.parseInt(short_channel_id ?? '') || Infinity;

export async function survey(rpc: NodeRpc): Promise<Survey> {
  const [{ blockheight }, { channels }] = await Promise.all([
    rpc.call('getinfo', {}),
    rpc.call('listpeerchannels', {}),
  ]);
  const open = channels.filter(isOpen).sort((a, b) => blockOf(a) - blockOf(b) || 0);
  const peers = [...new Set(open.map(({ peer_id }) => peer_id))].slice(0, MOST_PEERS_SURVEYED);
  const announced = (await Promise.all(peers.map((id) => rpc.call('listnodes', { id })))).flatMap(
    ({ nodes }) => nodes,
  );
  return {
    blockheight,
    publicChannels: open.flatMap(({ short_channel_id, direction, private: hidden }) =>
      short_channel_id && !hidden ? [{ short_channel_id, direction: direction === 1 ? 1 : 0 } as const] : [],
    ),
    publicPeers: announced
      .filter(({ features = '' }) => offersFeature(fromHex(features), 'option_onion_messages'))
      .map(({ nodeid }) => nodeid),
    inbound: open.filter(({ peer_id }) => announced.some(({ nodeid }) => nodeid === peer_id)),
  };
}

/** `survey`, remembered for a short while, so that answering a request need not repeat it. */
export function recentSurvey(rpc: NodeRpc, clock: Clock): (options?: { fresh: boolean }) => Promise<Survey> {
  let last: { at: number; result: Promise<Survey> } | undefined;
  return ({ fresh } = { fresh: false }) => {
    if (fresh || !last || Math.abs(clock.now() - last.at) > SURVEY_LIFE) {
      last = { at: clock.now(), result: survey(rpc) };
      last.result.catch(() => (last = undefined));
    }
    return last.result;
  };
}

/** The nodes by which a stranger's message gets to home: home alone, or a public peer first. */
export function routeToHome(homeId: string, standing: Standing | undefined): string[] {
  const peer = standing?.publicChannels.length === 0 ? standing.publicPeers[0] : undefined;
  return peer ? [peer, homeId] : [homeId];
}
