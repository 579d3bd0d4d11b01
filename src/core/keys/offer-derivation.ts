// Offers as a function of the wallet key, so that the wallet can know its own without having stored them.
// The default, deterministic and compact tweaks are lightning-kmp's, byte for byte.
import type { Offer } from '../bolt12/fields.ts';
import { offerBytes } from '../bolt12/offer.ts';
import { hmacSha256, sha256, type Hashable } from '../crypto/hashes.ts';
import { blindPath, hopsAlong, withLeadIn, type PathHop } from '../onion/route-blinding.ts';
import { finalNodeId, type BlindedPath } from '../wire/blinded-path.ts';
import { equalBytes } from '../wire/bytes.ts';
import type { ChannelEnd } from '../wire/channel-id.ts';
import { u32, u64 } from '../wire/codec.ts';
import { chainHash, type Network } from '../wire/networks.ts';
import { KeyError } from './errors.ts';
import { findSecretOf } from './key-search.ts';

export interface OfferRoute {
  /** From the introduction node to the node that the wallet holds a link to. */
  readonly nodes: readonly Uint8Array[];
  /**
   * The first nodes of further paths: peers of the last of `nodes`, or that node itself. They join the first
   * path there, so an offer has one signing key and one path key however many paths it has.
   */
  readonly others?: readonly Uint8Array[];
  /** Names the introduction node by one of its public channels, which is 24 bytes shorter. */
  readonly channel?: ChannelEnd;
  /** Writes the wallet's id as Phoenix does. Only eclair forwards to that. */
  readonly eclair?: boolean;
}

export type OfferSource =
  /** The chains and paths in `terms` are ignored: the network and the route give them. */
  | { readonly kind: 'terms'; readonly terms: Offer; readonly pathId?: Uint8Array }
  | { readonly kind: 'compact'; readonly index: number }
  | { readonly kind: 'compact'; readonly nonce: Uint8Array };

export type OfferRecipe = OfferSource & { readonly route: OfferRoute };

export interface DerivedOffer {
  readonly offer: Offer;
  /** The path's last blinded key, which signs the invoices. */
  readonly signingKey: Uint8Array;
  /** The path key that a request for this offer arrives with. */
  readonly pathKey: Uint8Array;
}

export interface CompactSearch {
  readonly introduction: Uint8Array;
  readonly firstPathKey: Uint8Array;
  /** Indexes from `from` up to, and without, `to`. */
  readonly from: number;
  readonly to: number;
}

export interface WalletKeys {
  readonly secret: Uint8Array;
  readonly nodeId: Uint8Array;
  readonly network: Network;
}

const INDEXES_SIDE_BY_SIDE = 500;

/** Bounds the work that a stranger's request can ask for. */
const MOST_FURTHER_PATHS = 2;

export function deriveOffer({ secret, nodeId, network }: WalletKeys, recipe: OfferRecipe): DerivedOffer {
  const { nodes, others = [], channel, eclair } = recipe.route;
  if (!nodes[0]) throw new KeyError('InvalidRecipe', 'An offer needs an introduction node.');
  const fields: Offer = {
    ...(recipe.kind === 'terms' ? recipe.terms : {}),
    offer_chains: network === 'mainnet' ? undefined : [chainHash(network)],
    offer_paths: undefined,
  };
  const tweak =
    recipe.kind === 'terms' ? termsTweak(fields, recipe.pathId) : compactTweak(nonceOf(secret, recipe));
  const hops = hopsAlong(
    [...nodes, nodeId],
    recipe.kind === 'terms' ? { path_id: recipe.pathId } : undefined,
  );
  // A card keeps its key in its longer form. Any other offer's key covers its paths, so none can be stripped.
  const isCard = recipe.kind === 'compact';
  const pathSecret = sha256(...tweak, nodes[0], ...(isCard ? [] : others), secret);
  const { path, pathKeys, lastPathKey } = blindPath(pathSecret, eclair ? forEclair(hops) : hops);
  const own = { ...path, first_node_id: channel ?? nodes[0] };
  const home = nodes.at(-1)!;
  const fromHome = { first_node_id: home, first_path_key: pathKeys.at(-2)!, path: path.path.slice(-2) };
  const further = others.map((start) =>
    withLeadIn(
      fromHome,
      home,
      equalBytes(start, home) ? [] : [start],
      sha256('tender further path', pathSecret, start),
    ),
  );
  return {
    // Some payers try only the first path, and a card's own is the one that they could not use.
    offer: { ...fields, offer_paths: isCard ? [...further, own] : [own, ...further] },
    signingKey: finalNodeId(path),
    pathKey: lastPathKey,
  };
}

/** The path that an offer of ours was derived along, and the `others` of its route. */
export function splitPaths({ offer_paths = [] }: Offer): { own?: BlindedPath; others: Uint8Array[] } {
  const isCard = offer_paths[0]?.path.at(-1)?.encrypted_recipient_data.length === 0;
  const own = offer_paths.at(isCard ? -1 : 0);
  const starts = offer_paths.filter((path) => path !== own).map(({ first_node_id }) => first_node_id);
  return { own, others: starts.filter((start) => start instanceof Uint8Array).slice(0, MOST_FURTHER_PATHS) };
}

export function findCompactIndex(secret: Uint8Array, search: CompactSearch): number | undefined {
  for (let from = search.from; from < search.to; from += INDEXES_SIDE_BY_SIDE) {
    const pathSecrets = Array.from({ length: Math.min(search.to - from, INDEXES_SIDE_BY_SIDE) }, (_, i) =>
      sha256(...compactTweak(nonceOf(secret, { index: from + i })), search.introduction, secret),
    );
    const position = findSecretOf(search.firstPathKey, pathSecrets);
    if (position >= 0) return from + position;
  }
  return undefined;
}

function nonceOf(secret: Uint8Array, source: { index: number } | { nonce: Uint8Array }): Uint8Array {
  return 'nonce' in source
    ? source.nonce
    : hmacSha256(secret, 'compact offer nonce', u32.write(source.index));
}

function compactTweak(nonce: Uint8Array): Hashable[] {
  return ['bolt 12 compact offer', sha256('offer nonce', nonce)];
}

function termsTweak(fields: Offer, pathId: Uint8Array | undefined): Hashable[] {
  const { offer_chains: _, offer_amount: amount, offer_description: description, ...others } = fields;
  const pathIdHash = sha256('offer path_id', pathId ?? '');
  // The deterministic tag covers amount and description alone: under it, a payer could strip any other field.
  if (offerBytes(others).length > 0)
    return ['tender offer with terms', sha256(offerBytes(fields)), pathIdHash];
  if (amount === undefined && description === undefined && !pathId) return ['bolt 12 default offer'];
  return [
    'bolt 12 deterministic offer',
    sha256('offer amount', amount === undefined ? '' : u64.write(amount)),
    sha256('offer description', description ?? ''),
    pathIdHash,
  ];
}

function forEclair(hops: readonly PathHop[]): PathHop[] {
  const marked = Uint8Array.from(hops.at(-1)!.nodeId);
  marked[0]! += 2;
  return hops.with(-2, { nodeId: hops.at(-2)!.nodeId, data: { next_node_id: marked } });
}
