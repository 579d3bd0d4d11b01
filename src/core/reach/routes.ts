// Asking the node for a route, with whichever method it has.
import { hasCode } from '../errors.ts';
import type { NodeRpc } from '../node/rpc.ts';

export interface RouteQuery {
  readonly source: string;
  readonly destination: string;
  readonly amountMsat: bigint;
  readonly finalDelay?: number;
  /** Adds what only the source knows: its unannounced channels and its balances. */
  readonly fromHome: boolean;
}

export interface RouteStep {
  readonly channel: string;
  /** The node at the channel's far end. */
  readonly nodeId: string;
  /** What arrives at that node, and with how many blocks of delay. */
  readonly amountMsat: bigint;
  readonly delay: number;
}

const ANY_FEE = 100_000_000_000n;

/** The steps of the largest part, or undefined if the node finds no route. */
export async function findRoute(rpc: NodeRpc, query: RouteQuery): Promise<RouteStep[] | undefined> {
  try {
    // Trying costs less than asking for the node's list of methods first.
    return await byGetroutes(rpc, query).catch((error: unknown) => {
      if (!hasCode(error, 'UnknownMethod')) throw error;
      return byGetroute(rpc, query);
    });
  } catch (error) {
    if (hasCode(error, 'NodeRefused', 'UnknownMethod')) return undefined;
    throw error;
  }
}

async function byGetroutes(rpc: NodeRpc, query: RouteQuery): Promise<RouteStep[] | undefined> {
  const { routes } = await rpc.call('getroutes', {
    source: query.source,
    destination: query.destination,
    amount_msat: query.amountMsat,
    layers: query.fromHome ? ['auto.localchans', 'auto.sourcefree'] : [],
    maxfee_msat: ANY_FEE,
    final_cltv: query.finalDelay ?? 0,
  });
  const [largest] = routes.toSorted((a, b) => Number(b.amount_msat - a.amount_msat));
  // A hop gives what goes into it, so what arrives at its end is what goes into the next.
  return largest?.path.map((hop, i, { [i + 1]: next }) => ({
    channel: hop.short_channel_id_dir.split('/')[0]!,
    nodeId: (hop.node_id_out ?? hop.next_node_id)!,
    amountMsat: next?.amount_in_msat ?? next?.amount_msat ?? largest.amount_msat,
    delay: next?.cltv_in ?? next?.delay ?? query.finalDelay ?? 0,
  }));
}

async function byGetroute(rpc: NodeRpc, query: RouteQuery): Promise<RouteStep[]> {
  const { route } = await rpc.call('getroute', {
    id: query.destination,
    fromid: query.source,
    amount_msat: query.amountMsat,
    cltv: query.finalDelay ?? 0,
    riskfactor: 10,
    fuzzpercent: 5,
  });
  return route.map(({ channel, id, amount_msat, delay }) => ({
    channel,
    nodeId: id,
    amountMsat: amount_msat,
    delay,
  }));
}
