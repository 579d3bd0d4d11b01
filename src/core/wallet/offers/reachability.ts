// Whether payers can reach an offer and pay it, judged from what was last seen of the home node.
import type { Offer } from '../../bolt12/fields.ts';
import { decodeOffer } from '../../bolt12/offer.ts';
import { accessOf, type InboundProblem, type Standing } from '../../reach/standing.ts';
import { bestAddress, hasBetterStarts } from '../../reach/starts.ts';
import { toHex } from '../../wire/bytes.ts';
import { readBalance } from '../home/balance.ts';
import { hasOldFormat, latestForm, type OfferRecord } from '../records/offer.ts';
import { savedHome } from '../records/saved-nodes.ts';
import type { Database } from '../storage/database.ts';

/**
 * Why a stranger cannot pay an offer now. `unreachable`: it starts at a home that no message can get to.
 * `needs-tor`: the same, but for a payer who can dial over Tor. `old-format`: an older node wrote it with
 * fields that no other version reads.
 */
export type OfferProblem =
  'old-format' | 'other-home' | 'channel-closed' | 'peer-gone' | 'unreachable' | 'needs-tor' | InboundProblem;

/**
 * Why some wallets cannot pay it. LDK, Phoenix and LNDK dial the node that it starts at, which has no
 * address, or only one on Tor. Core Lightning and Tender can, where relays lead there.
 */
export type OfferLimit = 'no-address' | 'tor-only';

export interface Reachability {
  readonly problem?: OfferProblem;
  readonly limit?: OfferLimit;
  /** The first node of each path. */
  readonly starts: readonly string[];
  /** Paths made now would serve more payers, or would not depend on one peer. */
  readonly betterWayIn: boolean;
}

type Routed = Pick<OfferRecord, 'route' | 'homeId' | 'introducer'>;

const LIMITS = { clearnet: undefined, tor: 'tor-only', none: 'no-address' } as const;

function startsOf({ offer_paths }: Offer, record: Routed): string[] {
  const firsts = offer_paths?.map(({ first_node_id }) => first_node_id);
  return (
    firsts?.map((first) => (first instanceof Uint8Array ? toHex(first) : record.route[0]!)) ?? [record.homeId]
  );
}

export async function reachabilityOf(db: Database, record: OfferRecord, offer: Offer): Promise<Reachability> {
  const judged = await judge(db, record, offer);
  return hasOldFormat(record) ? { problem: 'old-format', starts: judged.starts, betterWayIn: false } : judged;
}

async function judge(db: Database, record: Routed, offer: Offer): Promise<Reachability> {
  const [home, starts] = [await savedHome(db), startsOf(offer, record)];
  const unknown = { problem: undefined, starts, betterWayIn: false };
  if (home && !record.introducer && record.route.at(-1) !== home.nodeId)
    return { ...unknown, problem: 'other-home' };
  if (!home?.standing) return unknown;
  const { nodeId: homeId, standing } = home;
  const inbound = accessOf(standing).inboundProblem ?? (await priceProblem(db, offer));
  if (record.introducer) return { ...unknown, problem: inbound };
  const path = pathProblem(offer, homeId, standing, starts);
  const address = path ? undefined : bestAddress(homeId, standing, starts);
  return {
    problem: inbound === 'no-channel' && path !== 'channel-closed' ? inbound : (path ?? inbound),
    limit: address && LIMITS[address],
    starts,
    betterWayIn: hasBetterStarts(homeId, standing, path === 'channel-closed' ? [] : starts),
  };
}

/** For an offer that is in no book, such as a sale. */
export async function problemOfLoose(
  db: Database,
  homeId: string,
  offer: Offer,
): Promise<OfferProblem | undefined> {
  return (await judge(db, { route: [homeId], homeId }, offer)).problem;
}

function pathProblem(
  offer: Offer,
  homeId: string,
  standing: Standing,
  starts: readonly string[],
): OfferProblem | undefined {
  const first = offer.offer_paths?.[0]?.first_node_id;
  if (first && !(first instanceof Uint8Array)) {
    const isOpen = standing.publicChannels.some(
      ({ short_channel_id }) => short_channel_id === first.short_channel_id,
    );
    if (!isOpen) return 'channel-closed';
  }
  if (bestAddress(homeId, standing, starts)) return undefined;
  if (starts.some((start) => standing.publicPeers.includes(start))) return 'peers-offline';
  if (!starts.includes(homeId)) return 'peer-gone';
  return accessOf(standing).address === 'tor' ? 'needs-tor' : 'unreachable';
}

async function priceProblem(
  db: Database,
  { offer_amount, offer_currency }: Offer,
): Promise<'no-room' | undefined> {
  if (offer_amount === undefined || offer_currency !== undefined) return undefined;
  const balance = await readBalance({ db });
  return balance && offer_amount > balance.receivableMsat ? 'no-room' : undefined;
}

/** A node goes on answering its own offers after the wallet has moved to another. */
export function isDead({ kind }: OfferRecord, { problem }: Reachability): boolean {
  return problem !== undefined && !(kind === 'node' && problem === 'other-home');
}

export function longerFormOf(record: OfferRecord): string | undefined {
  if (record.kind !== 'compact') return undefined;
  return record.forms.find(
    (form) => form !== latestForm(record) && decodeOffer(form).offer_paths!.length > 1,
  );
}
