// Where a path to home should start. LDK, eclair and LNDK dial a path's first node and never route to it,
// so an address that anyone can dial counts most.
import type { Address } from './node-facts.ts';
import { accessOf, type Standing } from './standing.ts';

/** Each further path adds 325 bytes to an offer, and a third would make its QR code hard to scan. */
const MOST_STARTS = 2;

const RANK: Readonly<Record<Address, number>> = { none: 1, tor: 2, clearnet: 3 };

const rankOf = (address: Address | undefined): number => (address ? RANK[address] : 0);

/** How a payer gets to a path that starts at this node. Undefined if, without Tor, no message would arrive that way now. */
function addressOfStart(homeId: string, standing: Standing, start: string): Address | undefined {
  const { address, relays } = accessOf(standing);
  if (start !== homeId) return relays.find(({ id, online }) => id === start && online)?.address;
  if (standing.publicChannels.length === 0) return undefined;
  return address === 'clearnet' || relays.some(({ online }) => online) ? address : undefined;
}

/** The best address among these starts, if any of them works. */
export function bestAddress(
  homeId: string,
  standing: Standing,
  starts: readonly string[],
): Address | undefined {
  return starts
    .map((start) => addressOfStart(homeId, standing, start))
    .sort((a, b) => rankOf(b) - rankOf(a))
    .find(Boolean);
}

/** The first nodes for new paths, the best first: home itself, or peers of it. */
export function bestStarts(homeId: string, standing: Standing | undefined): string[] {
  if (!standing) return [homeId];
  const atHome = rankOf(addressOfStart(homeId, standing, homeId));
  const isPublic = standing.publicChannels.length > 0;
  const peers = accessOf(standing)
    .relays.filter(({ address, online }) => RANK[address] > atHome && (online || !isPublic))
    .sort((a, b) => Number(b.online) - Number(a.online) || RANK[b.address] - RANK[a.address])
    .map(({ id }) => id);
  return [...peers, ...(isPublic || peers.length === 0 ? [homeId] : [])].slice(0, MOST_STARTS);
}

/** Whether new paths would serve more payers than these, or would outlast a peer that these depend on. */
export function hasBetterStarts(homeId: string, standing: Standing, starts: readonly string[]): boolean {
  const grade = (nodes: readonly string[]): number => {
    const working = nodes.filter((node) => addressOfStart(homeId, standing, node));
    const needsNoOnePeer = working.length > 1 || working.includes(homeId);
    return rankOf(bestAddress(homeId, standing, nodes)) * 2 + Number(needsNoOnePeer);
  };
  return grade(bestStarts(homeId, standing)) > grade(starts);
}

/** The nodes from a start to home. */
export function routeFrom(start: string, homeId: string): string[] {
  return start === homeId ? [homeId] : [start, homeId];
}
