// Where a new offer's path starts, and what each choice costs.
import { offerBytes } from '../../bolt12/offer.ts';
import type { OfferRoute } from '../../keys/offer-derivation.ts';
import { checkedNodeId } from '../../node/connection-string.ts';
import type { Endpoint } from '../../platform.ts';
import type { NodeAddress } from '../../reach/session.ts';
import { bestStarts, routeFrom } from '../../reach/starts.ts';
import { bytesOnCard } from '../../scan/card.ts';
import { WalletError } from '../../wallet-errors.ts';
import { fromHex } from '../../wire/bytes.ts';
import { requireSavedHome, savedHome } from '../records/saved-nodes.ts';
import type { OfferBook } from './context.ts';

export interface RouteChoice {
  /** A home node by its id alone, for an offer made without having connected. */
  readonly via?: string;
  /** A public node to start at, so that neither offer nor invoice names home. The wallet links to it too. */
  readonly introducer?: NodeAddress;
  /** Names home by a public channel, 24 bytes shorter. The offer dies when that channel closes. */
  readonly shortForm?: boolean;
  /** The form that Phoenix writes. Only eclair forwards to it. */
  readonly eclair?: boolean;
}

export interface ChosenRoute {
  readonly route: OfferRoute;
  /** A card has room for one path, and for no hop in front of home. */
  readonly cardRoute?: OfferRoute;
  readonly homeId: string;
  readonly introducer?: Endpoint;
}

export const nodeIdBytes = (id: string): Uint8Array => fromHex(checkedNodeId(id));

export async function chooseRoute({ db }: Pick<OfferBook, 'db'>, choice: RouteChoice): Promise<ChosenRoute> {
  const { introducer, shortForm, eclair } = choice;
  const via = choice.via?.toLowerCase();
  const saved = via === undefined ? await requireSavedHome(db) : await savedHome(db);
  const homeId = via ?? saved!.nodeId;
  const standing = saved?.nodeId === homeId ? saved.standing : undefined;
  if (introducer?.nodeId === homeId)
    throw new WalletError('InvalidInput', 'That is your own node, not another one.');
  const channel = shortForm && !introducer ? standing?.publicChannels[0] : undefined;
  if (shortForm && !channel) {
    throw new WalletError(
      'NoPublicChannel',
      'The short form needs a path that starts at a public channel of your node.',
    );
  }
  if (introducer)
    return {
      route: { nodes: [nodeIdBytes(introducer.nodeId)], eclair },
      homeId,
      introducer: introducer.endpoint,
    };
  const starts = channel ? [homeId] : bestStarts(homeId, standing);
  const cardStart = standing?.publicChannels.length ? homeId : starts[0]!;
  return {
    route: { ...routeBy(starts, homeId), channel, eclair },
    cardRoute: { ...routeBy([cardStart], homeId), channel, eclair },
    homeId,
  };
}

/** One path from each of `starts`. */
export function routeBy([first, ...others]: readonly string[], homeId: string): OfferRoute {
  return { nodes: routeFrom(first!, homeId).map(nodeIdBytes), others: others.map(nodeIdBytes) };
}

/** The size in bytes of an offer without terms, and of a card, that start this way. Nothing is stored. */
export async function offerSizes(
  wallet: OfferBook,
  choice: RouteChoice = {},
): Promise<{ offer: number; card: number; onCard: number }> {
  const { route, cardRoute = route } = await chooseRoute(wallet, choice);
  const plain = await wallet.signer.deriveOffer({ kind: 'terms', terms: {}, route });
  const card = await wallet.signer.deriveOffer({ kind: 'compact', index: 0, route: cardRoute });
  return {
    offer: offerBytes(plain.offer).length,
    card: offerBytes(card.offer).length,
    onCard: bytesOnCard(card.offer),
  };
}
