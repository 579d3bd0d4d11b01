// Connecting the person's nodes, and choosing which one is home.
import { hasCode, TenderError, toFailure, type Failure } from '../../errors.ts';
import {
  checkedNodeId,
  parseConnectionString,
  type ConnectionOptions,
  type NodeConnection,
} from '../../node/connection-string.ts';
import { findRune } from '../../node/rune-text.ts';
import { checkNodeVersion } from '../../node/version.ts';
import type { LinkStatus } from '../../peer/link.ts';
import type { NodeAddress, Session } from '../../reach/session.ts';
import { standingOf } from '../../reach/standing.ts';
import { found, WalletError } from '../../wallet-errors.ts';
import { toHex } from '../../wire/bytes.ts';
import { networkNamed } from '../../wire/networks.ts';
import { knownStatus, PLUGINS, type PluginStatus } from '../records/plugin-state.ts';
import { changeSavedNodes, savedHome, savedNodes, type SavedNode } from '../records/saved-nodes.ts';
import { readSettings } from '../records/settings.ts';
import type { AtHome } from './context.ts';
import { deviceIdentity } from './device.ts';
import { PRESENCES, type Answerer, type Presence } from './seat.ts';

/** A failure to connect has one of these in `details.step`. */
export type ConnectionStep = 'address' | 'socket' | 'handshake' | 'rune' | 'network';

/** A saved node, without its rune. */
export interface NodeSummary extends NodeAddress {
  readonly alias: string;
  readonly isHome: boolean;
  /** Whether it has an announced channel. Unknown until it has been asked. */
  readonly isPublic?: boolean;
}

export interface WalletStatus {
  readonly home?: NodeSummary;
  /** Absent without a home node, and for a wallet that was opened offline. */
  readonly link?: LinkStatus;
  /** `ownLink` is false with a rune that is tied to the wallet's id: such devices throw each other out. */
  readonly device?: { readonly id: string; readonly ownLink: boolean };
  /** Who answers payers, while the link is up. */
  readonly answering?: Answerer;
  readonly presence: Presence;
  /** As last known. A plugin that has none of this wallet's offers counts as absent. */
  readonly plugin: PluginStatus;
  readonly introducers: { readonly nodeId: string; readonly link: LinkStatus }[];
  /** Background work that keeps failing, by job: most often a rune that does not allow it. */
  readonly problems: Readonly<Record<string, Failure>>;
}

export interface ReadConnection extends NodeConnection {
  /** ACINQ's node holds the channels of Phoenix wallets, and would take this wallet for one with the same seed. */
  readonly isAcinq: boolean;
}

const ACINQ_NODES = [
  '03864ef025fde8fb587d989186ce6a4a186895ee44a926bfc370e2c366597a3f8f',
  '03933884aaf1d6b108397e5efe5c86bcf2d8ca8d2f700eda99db9214fc2712b134',
];

const STEPS: Readonly<Record<string, ConnectionStep>> = {
  SocketFailed: 'socket',
  WrongNetwork: 'network',
  RuneRefused: 'rune',
  InvalidRune: 'rune',
  MissingRune: 'rune',
  NoReply: 'rune',
};

/** The same failure, with the step. A link that is offline gives the reason why as its code. */
function atStep(cause: unknown, otherwise: ConnectionStep): TenderError {
  const { message, details, ...failure } = toFailure(cause);
  const code = hasCode(cause, 'Offline') ? String(details.reason ?? failure.code) : failure.code;
  return new TenderError(code, message, { cause, details: { ...details, step: STEPS[code] ?? otherwise } });
}

/** Reads a connection string, or `ID@HOST:PORT`, without connecting. */
export async function readConnection(
  _: unknown,
  text: string,
  options?: ConnectionOptions,
): Promise<ReadConnection> {
  try {
    const connection = parseConnectionString(text, options);
    return { ...connection, isAcinq: ACINQ_NODES.includes(connection.nodeId) };
  } catch (error) {
    throw atStep(error, 'address');
  }
}

const summaryOf = (
  { nodeId, endpoint, alias, standing }: SavedNode,
  homeId: string | undefined,
): NodeSummary => ({
  ...{ nodeId, endpoint, alias },
  isHome: nodeId === homeId,
  isPublic: standing && standing.publicChannels.length > 0,
});

export async function listNodes({ db }: Pick<AtHome, 'db'>): Promise<NodeSummary[]> {
  const { nodes, homeId } = await savedNodes(db);
  return nodes.map((node) => summaryOf(node, homeId));
}

export async function walletStatus(wallet: AtHome): Promise<WalletStatus> {
  const saved = await savedHome(wallet.db);
  const plugin = saved && (await wallet.db.get(PLUGINS, saved.nodeId));
  const session = wallet.home.current;
  // "Online" is taken to mean that payers are answered.
  const isSettling = session?.seat.isSettling && !(plugin?.running && session.ownLink);
  return {
    home: saved && summaryOf(saved, saved.nodeId),
    link: isSettling ? { state: 'connecting' } : session?.link.status(),
    device: session && { id: toHex(session.ownId), ownLink: session.ownLink },
    answering: session?.seat.answerer,
    presence: wallet.home.presence,
    plugin: knownStatus(plugin),
    introducers: Array.from(wallet.home.current?.introducers ?? [], ([nodeId, link]) => ({
      nodeId,
      link: link.status(),
    })),
    problems: Object.fromEntries(wallet.home.problems),
  };
}

/** Opens the link to the saved home node, if there is one. */
export async function goOnline(wallet: AtHome): Promise<void> {
  const [saved, { padTraffic = false }] = [await savedHome(wallet.db), await readSettings(wallet)];
  const access = saved && { ...saved, device: await deviceIdentity(wallet) };
  if (access && !wallet.closed.aborted) wallet.home.moveTo(access, padTraffic);
  else wallet.home.leave();
  wallet.changes.emit({ topic: 'status' });
}

/** Tries the node and, if every step works, saves it as home. Otherwise the home node stays what it was. */
export async function connectNode(
  wallet: AtHome,
  { nodeId, endpoint, rune = '' }: NodeConnection,
): Promise<NodeSummary> {
  const access = { nodeId: nodeId.toLowerCase(), endpoint, rune: rune.trim() };
  try {
    checkedNodeId(access.nodeId);
    if (access.rune === '')
      throw new WalletError('MissingRune', 'A rune is needed too. Make one on your node with createrune.');
    access.rune = findRune(access.rune);
  } catch (error) {
    throw atStep(error, 'address');
  }
  const wasOnline = wallet.home.current !== undefined;
  try {
    const [device, { padTraffic = false }] = [await deviceIdentity(wallet), await readSettings(wallet)];
    const session = wallet.home.moveTo({ ...access, device }, padTraffic);
    const node = { ...access, ...(await introduce(wallet, session)) };
    await changeSavedNodes(wallet.db, ({ nodes }) => ({
      nodes: [...nodes.filter((other) => other.nodeId !== node.nodeId), node],
      homeId: node.nodeId,
    }));
    await session.seat.settled();
    return summaryOf(node, node.nodeId);
  } catch (error) {
    wallet.home.leave();
    if (wasOnline) await goOnline(wallet);
    throw atStep(error, 'handshake');
  }
}

async function introduce(
  { signer }: Pick<AtHome, 'signer'>,
  session: Session,
): Promise<Pick<SavedNode, 'alias' | 'standing'>> {
  const [info, surveyed] = [session.rpc.call('getinfo', {}), session.standing()];
  // On a node that is too old the survey may fail first, and say less.
  surveyed.catch(() => undefined);
  const { alias, network, version } = await info;
  checkNodeVersion(version);
  if (networkNamed(network) !== signer.network) {
    const details = { theirs: networkNamed(network) ?? network, ours: signer.network };
    throw new TenderError(
      'WrongNetwork',
      `The node is on ${details.theirs}, and this wallet is on ${details.ours}.`,
      { details },
    );
  }
  return { alias, standing: standingOf(await surveyed) };
}

/** Offers that end at the old home stop working until it is home again: their `problem` says so. */
export async function switchNode(wallet: AtHome, nodeId: string): Promise<void> {
  found(
    (await savedNodes(wallet.db)).nodes.find((node) => node.nodeId === nodeId),
    'node',
  );
  await changeSavedNodes(wallet.db, (saved) => ({ ...saved, homeId: nodeId }));
  await goOnline(wallet);
}

export async function forgetNode(wallet: AtHome, nodeId: string): Promise<void> {
  await changeSavedNodes(wallet.db, ({ nodes, homeId }) => ({
    nodes: nodes.filter((node) => node.nodeId !== nodeId),
    homeId: homeId === nodeId ? undefined : homeId,
  }));
  if (wallet.home.current?.id === nodeId) await goOnline(wallet);
}

/** For a return from the background: redials now, or checks that the links are alive. */
export async function wakeLinks(wallet: AtHome): Promise<void> {
  wallet.home.current?.link.wake();
  wallet.home.current?.seat.link?.wake();
  wallet.home.current?.introducers.forEach((link) => link.wake());
}

/** Says whether a person has this wallet in front of them, which decides what links it holds. */
export async function setPresence({ home, changes }: AtHome, presence: Presence): Promise<void> {
  if (!PRESENCES.includes(presence))
    throw new WalletError('InvalidInput', `A presence is one of ${PRESENCES.join(', ')}.`);
  if (presence === home.presence) return;
  home.presence = presence;
  if (presence === 'front') home.current?.link.wake();
  changes.emit({ topic: 'status' });
  await home.current?.seat.settled();
}
