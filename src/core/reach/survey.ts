// Looking at the home node's channels and peers, in one round trip once its neighbourhood is known.
import { hasCode } from '../errors.ts';
import type { NodeRpc } from '../node/rpc.ts';
import type { Clock } from '../time.ts';
import * as facts from './node-facts.ts';
import type { AnnouncedNode, OwnChannel, Peer } from './node-facts.ts';
import { canReceive, totalRoom, type SurveyedChannel } from './room.ts';
import type { Access, InboundProblem, Relay, Standing } from './standing.ts';

export interface Survey extends Standing {
  readonly access: Access;
  readonly blockheight: number;
  /** The open ones, oldest first. */
  readonly channels: readonly SurveyedChannel[];
  readonly peers: readonly Peer[];
  /** Changes when a channel or its peer comes or goes. */
  readonly pulse: string;
  /** An announcement or a peer's fees have yet to arrive, which the pulse would not show. */
  readonly awaitsGossip: boolean;
}

/** What the graph said, kept from one survey to the next. */
interface Gossip {
  readonly at: number;
  readonly nodes: Map<string, AnnouncedNode>;
  homeId?: string;
  channels: ReadonlySet<string>;
}

const SURVEY_LIFE = 3_600_000;
const GOSSIP_LIFE = 6 * 3_600_000;

/** For peers that relay, and again for those of unannounced channels. Each is a call of its own. */
const MOST_LOOKUPS = 12;

const LEAST_USEFUL_MSAT = 1000n;

const isOpen = ({ state }: OwnChannel): boolean =>
  state === 'CHANNELD_NORMAL' || state === 'CHANNELD_AWAITING_SPLICE';

const blockOf = ({ short_channel_id }: OwnChannel): number =>
  Number.parseInt(short_channel_id ?? '') || Infinity;

const peersOf = (channels: readonly OwnChannel[]): string[] => [
  ...new Set(channels.map(({ peer_id }) => peer_id)),
];

const publicIds = (channels: readonly OwnChannel[]): Set<string> =>
  new Set(channels.flatMap((channel) => (!channel.private && channel.short_channel_id) || []));

/** A rune written by hand may lack the calls that only sharpen a survey. */
const ifRefused =
  <T>(instead: T) =>
  (error: unknown): T => {
    if (!hasCode(error, 'RuneRefused')) throw error;
    return instead;
  };

export function pulseOf(channels: readonly Pick<OwnChannel, 'state' | 'peer_connected'>[]): string {
  return channels.map(({ state, peer_connected }) => `${state} ${peer_connected}`).join();
}

async function survey(rpc: NodeRpc, gossip: Gossip): Promise<Survey> {
  const [{ id: homeId, blockheight }, all, peers, knownHome] = await Promise.all([
    facts.readInfo(rpc),
    facts.readOwnChannels(rpc),
    facts.readPeers(rpc).catch(ifRefused<Peer[]>([])),
    gossip.homeId === undefined ? undefined : facts.readNode(rpc, gossip.homeId),
  ]);
  const open = all.filter(isOpen).sort((a, b) => blockOf(a) - blockOf(b) || 0);
  const isAnnounced = ({ short_channel_id = '' }: OwnChannel): boolean =>
    gossip.channels.has(short_channel_id);
  const isDue = (channel: OwnChannel): boolean => !channel.private && !isAnnounced(channel);
  const [home] = await Promise.all([
    gossip.homeId === undefined ? facts.readNode(rpc, homeId) : knownHome,
    open.some(isDue) &&
      facts
        .readAnnouncedChannels(rpc, homeId)
        .catch(ifRefused(publicIds(open)))
        .then((ids) => (gossip.channels = ids)),
    lookUp(rpc, gossip, worthLookingUp(open, peers)),
  ]);
  gossip.homeId = homeId;

  const channels = open.map((channel): SurveyedChannel => {
    const node = gossip.nodes.get(channel.peer_id);
    return {
      ...channel,
      announced: isAnnounced(channel),
      peerAnnounced: isAnnounced(channel) || node !== undefined,
      peerAbilities: peers.find(({ id }) => id === channel.peer_id)?.abilities ?? node?.abilities,
    };
  });
  const announced = channels.filter((channel) => channel.announced);
  const relays = relaysOf(channels, gossip);
  const inboundProblem = inboundProblemOf(channels);
  return {
    ...{ blockheight, channels, peers, pulse: pulseOf(all) },
    publicChannels: announced.map(({ short_channel_id, direction }) => ({
      short_channel_id: short_channel_id!,
      direction: direction === 1 ? 1 : 0,
    })),
    publicPeers: relays.map(({ id }) => id),
    access: { address: (announced.length > 0 && home?.address) || 'none', relays, inboundProblem },
    awaitsGossip:
      open.some((channel) => isDue(channel) || (channel.peer_connected && !channel.updates?.remote)) ||
      (announced.length > 0 && !home?.abilities) ||
      relays.some(({ id }) => gossip.nodes.has(id) && !gossip.nodes.get(id)!.abilities) ||
      inboundProblem === 'no-usable-peer',
  };
}

function worthLookingUp(open: readonly OwnChannel[], peers: readonly Peer[]): string[] {
  const mayRelay = (id: string): boolean =>
    peers.find((peer) => peer.id === id)?.abilities?.relaysMessages ?? true;
  const hidden = open
    .filter((channel) => channel.private)
    .sort((a, b) => Number((b.receivable_msat ?? 0n) - (a.receivable_msat ?? 0n)));
  const young = open.filter((channel) => !channel.private).slice(-2);
  return [
    ...peersOf(open).filter(mayRelay).slice(0, MOST_LOOKUPS),
    ...peersOf(hidden).slice(0, MOST_LOOKUPS),
    ...peersOf(young),
  ];
}

async function lookUp(rpc: NodeRpc, { nodes }: Gossip, ids: readonly string[]): Promise<void> {
  const unknown = [...new Set(ids)].filter((id) => !nodes.get(id)?.abilities);
  await Promise.all(unknown.map((id) => facts.readNode(rpc, id).then((node) => node && nodes.set(id, node))));
}

function relaysOf(channels: readonly SurveyedChannel[], { nodes }: Gossip): Relay[] {
  const relaying = channels.filter(
    ({ peerAnnounced, peerAbilities }) => peerAnnounced && peerAbilities?.relaysMessages,
  );
  return peersOf(relaying).map((id) => ({
    id,
    address: nodes.get(id)?.address ?? 'none',
    online: relaying.some(({ peer_id, peer_connected }) => peer_id === id && peer_connected),
  }));
}

function inboundProblemOf(channels: readonly SurveyedChannel[]): InboundProblem | undefined {
  if (canReceive(channels) >= LEAST_USEFUL_MSAT) return undefined;
  if (channels.length === 0) return 'no-channel';
  if (totalRoom(channels) >= LEAST_USEFUL_MSAT) return 'no-usable-peer';
  const wouldHaveRoom = totalRoom(channels.map((channel) => ({ ...channel, peer_connected: true })));
  return wouldHaveRoom >= LEAST_USEFUL_MSAT ? 'peers-offline' : 'no-room';
}

/**
 * The last survey, so that neither asking nor answering waits for one. `fresh` gives one that starts after
 * the call; those who ask while one is under way share the next.
 */
export function recentSurvey(rpc: NodeRpc, clock: Clock): (options?: { fresh: boolean }) => Promise<Survey> {
  const isOlder = (at: number, life: number): boolean => Math.abs(clock.now() - at) > life;
  let gossip: Gossip | undefined;
  let last: { at: number; result: Survey } | undefined;
  let running: Promise<Survey> | undefined;
  let next: Promise<Survey> | undefined;

  async function run(): Promise<Survey> {
    if (!gossip || isOlder(gossip.at, GOSSIP_LIFE))
      gossip = { at: clock.now(), nodes: new Map(), channels: new Set() };
    last = { result: await survey(rpc, gossip), at: clock.now() };
    return last.result;
  }

  function start(): Promise<Survey> {
    next = undefined;
    return (running = run().finally(() => (running = undefined)));
  }

  return async ({ fresh } = { fresh: false }) => {
    if (!fresh && last && !isOlder(last.at, SURVEY_LIFE)) return last.result;
    if (!running) return next ?? start();
    return fresh ? (next ??= running.then(start, start)) : running;
  };
}
