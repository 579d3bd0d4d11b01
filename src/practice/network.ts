// A Lightning network in one process: payer - hub - home. Keys and onions are real; a channel is a number.
import { curve } from '../core/crypto/curve.ts';
import { createEmitter, type Emitter } from '../core/emitter.ts';
import type { OpenedMessage } from '../core/onion/onion-message.ts';
import type { Connection } from '../core/peer/connection.ts';
import type { Platform } from '../core/platform.ts';
import { fromHex, toHex } from '../core/wire/bytes.ts';
import type { SciddirOrPubkey } from '../core/wire/channel-id.ts';
import type { Ledger, Ledgers, NodeName } from './ledger.ts';
import type { HostedPlugin } from './plugin-host.ts';

export const NETWORK = 'regtest';
export const BLOCK_HEIGHT = 200;
export const CAPACITY = 10_000_000_000n;

/** What every node charges to forward. */
export const POLICY = {
  htlc_minimum_msat: 0n,
  htlc_maximum_msat: CAPACITY,
  cltv_expiry_delta: 6,
  fee_base_msat: 1,
  fee_proportional_millionths: 10,
} as const;

export type Arrival = Extract<OpenedMessage, { kind: 'final' }>;

export interface LedgerNode extends Pick<Platform, 'clock' | 'random'> {
  readonly name: NodeName;
  readonly id: string;
  readonly nodeId: Uint8Array;
  readonly secret: Uint8Array;
  readonly ledger: Ledger;
  /** All three, in the order of their channels. */
  readonly nodes: readonly LedgerNode[];
  /** The connected ones among `nodes`. */
  readonly peers: Set<LedgerNode>;
  /** Peers on a WebSocket, by id. */
  readonly wallets: Map<string, Connection>;
  /** The companion, while it is attached. */
  plugin?: HostedPlugin;
  /** Onion messages that end here. */
  readonly arrivals: Emitter<Arrival>;
  /** Shared by all three nodes, and emitted after each change to a ledger. */
  readonly changes: Emitter<void>;
}

export type PracticeNetwork = Readonly<Record<NodeName, LedgerNode>>;

/** One direction of a channel. */
export interface Hop {
  readonly from: LedgerNode;
  readonly to: LedgerNode;
  readonly short_channel_id: string;
  readonly direction: 0 | 1;
}

export function createNetwork(
  ledgers: Ledgers,
  { clock, random }: Pick<Platform, 'clock' | 'random'>,
): PracticeNetwork {
  const nodes: LedgerNode[] = [];
  const shared = { clock, random, nodes, changes: createEmitter() };
  const add = (name: NodeName): LedgerNode => {
    const secret = fromHex(ledgers[name].secret);
    const nodeId = curve().publicKey(secret);
    const links = { peers: new Set<LedgerNode>(), wallets: new Map(), arrivals: createEmitter<Arrival>() };
    nodes.push({ name, id: toHex(nodeId), nodeId, secret, ledger: ledgers[name], ...links, ...shared });
    return nodes.at(-1)!;
  };
  const network = { payer: add('payer'), hub: add('hub'), home: add('home') };
  for (const { from, to } of allHops(network.hub)) from.peers.add(to);
  return network;
}

/** Empty from a node to itself. */
export function routeBetween(source: LedgerNode, destination: LedgerNode): Hop[] {
  const { nodes } = source;
  const [start, end] = [nodes.indexOf(source), nodes.indexOf(destination)];
  const step = Math.sign(end - start);
  return Array.from({ length: Math.abs(end - start) }, (_, i) => {
    const [here, next] = [start + i * step, start + (i + 1) * step];
    const [from, to] = [nodes[here]!, nodes[next]!];
    const short_channel_id = `${101 + Math.min(here, next)}x1x0`;
    return { from, to, short_channel_id, direction: from.id < to.id ? 0 : 1 };
  });
}

export function allHops({ nodes }: LedgerNode): Hop[] {
  return [...routeBetween(nodes[0]!, nodes.at(-1)!), ...routeBetween(nodes.at(-1)!, nodes[0]!)];
}

export function channelsOf(node: LedgerNode): Hop[] {
  return allHops(node).filter(({ from }) => from === node);
}

/** The hub holds what the other end does not. */
export function spendable({ from, to }: Hop): bigint {
  return from.name === 'hub' ? CAPACITY - to.ledger.balance_msat : from.ledger.balance_msat;
}

export function findNode(asker: LedgerNode, name: SciddirOrPubkey | string): LedgerNode | undefined {
  if (name instanceof Uint8Array) return findNode(asker, toHex(name));
  if (typeof name === 'string') return asker.nodes.find(({ id }) => id === name);
  const isNamed = (hop: Hop): boolean =>
    hop.short_channel_id === name.short_channel_id && hop.direction === name.direction;
  return allHops(asker).find(isNamed)?.from;
}

/** The id of the peer that a blinded hop names, by its key or by a channel. */
export function nextPeerId(
  node: LedgerNode,
  data: { readonly next_node_id?: Uint8Array; readonly short_channel_id?: string },
): string | undefined {
  if (data.next_node_id) return toHex(data.next_node_id);
  return channelsOf(node).find((hop) => hop.short_channel_id === data.short_channel_id)?.to.id;
}
