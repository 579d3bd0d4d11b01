// Finding ways for an onion message to the first node of a path.
import { hasCode } from '../errors.ts';
import type { NodeRpc } from '../node/rpc.ts';
import { PayError } from '../wallet-errors.ts';
import { toHex } from '../wire/bytes.ts';
import type { SciddirOrPubkey } from '../wire/channel-id.ts';
import { readPeers, type Peer } from './node-facts.ts';
import { RelaySearch } from './relay-search.ts';
import { findRoute } from './routes.ts';

export interface Way {
  readonly target: string;
  /** The nodes that pass the message on, from the one that we hand it to. Empty if that one is the target. */
  readonly leadIn: readonly string[];
}

const CONNECT_TIMEOUT = 20_000;

/** Only to find neighbours: nothing is paid along this route. */
const PROBE_MSAT = 1000n;

const MOST_WAYS = 4;
const MOST_GUESSES = 3;

export async function resolveNode(rpc: NodeRpc, node: SciddirOrPubkey): Promise<string> {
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

export const isConnected = (peers: readonly Peer[], id: string): boolean =>
  peers.some((peer) => peer.id === id && peer.connected);

const isLiveRelay = ({ connected, abilities }: Peer): boolean =>
  connected && Boolean(abilities?.relaysMessages);

/** The relays of the cheapest payment route, which the node finds in one call, if they all do relay. */
async function cheapestChain(
  search: RelaySearch,
  route: Awaited<ReturnType<typeof findRoute>>,
): Promise<string[] | undefined> {
  const chain = route?.slice(0, -1).map(({ nodeId }) => nodeId);
  return chain && (await Promise.all(chain.map((id) => search.relays(id)))).every(Boolean)
    ? chain
    : undefined;
}

/**
 * Ways over other nodes to a target that is not home's peer. Each avoids the relays of those before it as
 * far as it can, since any of them may be the one that is down. `nearFirst` spends one more call to prefer
 * a way whose only relay is a peer, and so is known to be up.
 */
export async function* relayedWays(
  rpc: NodeRpc,
  homeId: string,
  target: string,
  knownPeers: Promise<readonly Peer[]> | readonly Peer[],
  { nearFirst = false } = {},
): AsyncGenerator<Way, void> {
  const search = new RelaySearch(rpc);
  const query = { source: homeId, destination: target, amountMsat: PROBE_MSAT, fromHome: true };
  const [peers, route] = await Promise.all([knownPeers, findRoute(rpc, query)]);
  for (const peer of peers) if (peer.connected) search.assume(peer.id, isLiveRelay(peer));
  // Peers without a channel are mostly wallets, which lead nowhere.
  const firsts = peers
    .filter(isLiveRelay)
    .sort((a, b) => Number(b.hasChannel) - Number(a.hasChannel))
    .map(({ id }) => id);
  const tried: string[][] = [];

  async function untried(): Promise<string[] | undefined> {
    const used = [...new Set(tried.flat())];
    for (const avoided of [used, ...used.map((id) => [id])]) {
      const chain = await search.chain(firsts, target, new Set([homeId, ...avoided]));
      if (chain && !tried.some((other) => other.join() === chain.join())) return chain;
    }
    return undefined;
  }

  let chain = await cheapestChain(search, route);
  if (nearFirst && chain && chain.length > 1) {
    const neighbours = await search.neighbours(target);
    const near = firsts.find((id) => neighbours.includes(id));
    if (near) chain = [near];
  }
  for (chain ??= await untried(); chain; chain = tried.length < MOST_WAYS ? await untried() : undefined) {
    tried.push(chain);
    yield { target, leadIn: [homeId, ...chain] };
  }
}

/** Ways that need no search, and work if the peer happens to be connected to the target. */
export function guessedWays(homeId: string, target: string, peers: readonly Peer[]): Way[] {
  return peers
    .filter((peer) => isLiveRelay(peer) && peer.hasChannel && peer.id !== target)
    .slice(0, MOST_GUESSES)
    .map(({ id }) => ({ target, leadIn: [homeId, id] }));
}

/** Home connects to the target, which thereby learns who is writing. */
export async function dialledWay(rpc: NodeRpc, homeId: string, target: string): Promise<Way> {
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

/**
 * For a message that is sent once, such as an answer. In order: the target is home, is its peer, can be
 * relayed to, or can be dialled. Failing those it goes by every guess, as the asker may have dialled a peer.
 */
export async function wayFromHome(rpc: NodeRpc, homeId: string, node: SciddirOrPubkey): Promise<Way[]> {
  const target = await resolveNode(rpc, node);
  if (target === homeId) return [{ target, leadIn: [] }];
  if (isConnected(await readPeers(rpc, target), target)) return [{ target, leadIn: [homeId] }];
  const peers = readPeers(rpc);
  for await (const way of relayedWays(rpc, homeId, target, peers, { nearFirst: true })) return [way];
  try {
    return [await dialledWay(rpc, homeId, target)];
  } catch (error) {
    const guesses = hasCode(error, 'NoRoute') ? guessedWays(homeId, target, await peers) : [];
    if (guesses.length === 0) throw error;
    return guesses;
  }
}

/** Home only looks things up here. It never connects or forwards, which would show who is answering. */
export async function wayFromIntroducer(
  rpc: NodeRpc,
  homeId: string,
  introducerId: string,
  node: SciddirOrPubkey,
): Promise<Way[]> {
  const target = await resolveNode(rpc, node);
  if (target === introducerId) return [{ target, leadIn: [] }];
  const search = new RelaySearch(rpc);
  search.assume(homeId, false);
  search.assume(introducerId, true);
  const query = { source: introducerId, destination: target, amountMsat: PROBE_MSAT, fromHome: false };
  const cheapest = await cheapestChain(search, await findRoute(rpc, query));
  const leadIn = cheapest
    ? [introducerId, ...cheapest]
    : await search.chain([introducerId], target, new Set([homeId]));
  return [{ target, leadIn: leadIn ?? [introducerId] }];
}
