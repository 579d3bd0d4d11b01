// Finding one's own offer again from the seed alone, given the offer: a scanned card, say.
import type { Offer } from '../../bolt12/fields.ts';
import { offerBytes, offerId } from '../../bolt12/offer.ts';
import { splitPaths, type OfferRoute, type OfferSource } from '../../keys/offer-derivation.ts';
import { decode } from '../../scan/decode.ts';
import { sleep } from '../../time.ts';
import { WalletError } from '../../wallet-errors.ts';
import { finalNodeId, type BlindedPath } from '../../wire/blinded-path.ts';
import { equalBytes, toHex } from '../../wire/bytes.ts';
import { RECOVERED_TERMS, type CardTerms } from '../records/card-terms.ts';
import { enterOffer, OFFERS } from '../records/offer-book.ts';
import { fieldsOf, type OfferRecord } from '../records/offer.ts';
import { savedNodes } from '../records/saved-nodes.ts';
import type { OfferBook } from './context.ts';
import { bytes32Of, deriveRecord } from './create.ts';
import { indexReserve, SEARCHED_INDEXES } from './indexes.ts';
import { nodeIdBytes } from './route.ts';
import { viewOffer, type OfferView } from './view.ts';

export interface RecoveryOptions {
  /** For a card that lightning-kmp made with a random nonce. */
  readonly nonce?: string;
  /** Home's id, where the offer does not show it and the wallet has not connected to it. */
  readonly via?: string;
  /** From 0 to 1. */
  readonly onProgress?: (done: number) => void;
  readonly signal?: AbortSignal;
}

const INDEXES_AT_A_TIME = 250;

function offerIn(text: string): Offer {
  const scanned = decode(text);
  const inner = scanned.type === 'uri' ? scanned.methods : [scanned];
  const offer = inner.find((each) => each.type === 'offer')?.offer;
  if (!offer) throw new WalletError('InvalidInput', 'That is not an offer.');
  return offer;
}

async function recordOf({ db }: Pick<OfferBook, 'db'>, offer: Offer): Promise<OfferRecord | undefined> {
  const path = offer.offer_issuer_id ? undefined : offer.offer_paths?.[0];
  return db.get(OFFERS, toHex(path ? finalNodeId(path) : offerId(offer)));
}

/** The book's entry for an offer, if it has one. */
export async function lookUpOffer(wallet: OfferBook, text: string): Promise<OfferView | undefined> {
  const record = await recordOf(wallet, offerIn(text));
  return record && viewOffer(wallet, record);
}

/** Enters the offer in the book. A card enters as `found`, and is answered only after `resume`. */
export async function recoverOffer(
  wallet: OfferBook,
  text: string,
  options: RecoveryOptions = {},
): Promise<OfferView> {
  const offer = offerIn(text);
  const known = await recordOf(wallet, offer);
  if (known) return viewOffer(wallet, known);
  const { own: path, others } = splitPaths(offer);
  const routes = path ? await possibleRoutes(wallet, path, options.via) : [];
  const isCard = path?.path.at(-1)?.encrypted_recipient_data.length === 0;
  const holders: Holder[] = isCard ? await cardHolders(wallet) : [{ wallet }];
  const tries = holders.flatMap((holder) => routes.map((route) => ({ ...holder, route })));
  // Every way is tried on the low indexes first, where nearly all cards are.
  for await (const range of indexRanges(wallet, isCard && options.nonce === undefined, options)) {
    for (const { wallet: holder, route, pays } of tries) {
      const source = await possibleSource(holder, offer, route, { ...range, nonce: options.nonce });
      const record = source && (await derivedAgain(holder, offer, source, { ...route, others }));
      if (record)
        return viewOffer(wallet, await wallet.db.transact((tx) => enterOffer(tx, { ...record, pays })));
    }
  }
  if (path && routes.length === 0 && path.path.length <= 3 && path.path.length > 1) {
    throw new WalletError(
      'NoNode',
      'This offer does not show its home node. Connect that node, or give its id.',
    );
  }
  throw new WalletError(
    'NotOurOffer',
    'This offer was not made from this seed and passphrase, on this network.',
  );
}

interface Holder {
  readonly wallet: OfferBook;
  readonly pays?: CardTerms;
}

/** A card comes from the wallet key or, if it pays, from the tap key. */
async function cardHolders(wallet: OfferBook): Promise<Holder[]> {
  const signer = await wallet.signer.tapSigner?.();
  return signer ? [{ wallet }, { wallet: { ...wallet, signer }, pays: RECOVERED_TERMS }] : [{ wallet }];
}

async function derivedAgain(
  wallet: OfferBook,
  offer: Offer,
  source: OfferSource,
  route: OfferRoute,
): Promise<OfferRecord | undefined> {
  const homeId = toHex(route.nodes.at(-1)!);
  for (const eclair of [false, true]) {
    const record = await deriveRecord(wallet, source, { route: { ...route, eclair }, homeId });
    if (!equalBytes(offerBytes(fieldsOf(record)), offerBytes(offer))) continue;
    if (source.kind !== 'compact') return record;
    // The card itself is answered too when it is its longer form that was found.
    const card = await deriveRecord(wallet, source, { route: { ...route, others: [], eclair }, homeId });
    return { ...card, forms: [...new Set([...record.forms, ...card.forms])], state: { status: 'found' } };
  }
  return undefined;
}

async function possibleRoutes(
  { db }: Pick<OfferBook, 'db'>,
  path: BlindedPath,
  via: string | undefined,
): Promise<OfferRoute[]> {
  const homes = (via ? [via] : (await savedNodes(db)).nodes.map(({ nodeId }) => nodeId)).map(nodeIdBytes);
  const first = path.first_node_id;
  if (!(first instanceof Uint8Array)) return homes.map((home) => ({ nodes: [home], channel: first }));
  if (path.path.length === 2) return [{ nodes: [first] }];
  return path.path.length === 3 ? homes.map((home) => ({ nodes: [first, home] })) : [];
}

interface IndexRange {
  readonly from: number;
  readonly to: number;
}

async function possibleSource(
  { signer }: Pick<OfferBook, 'signer'>,
  offer: Offer,
  route: OfferRoute,
  { nonce, from, to }: IndexRange & Pick<RecoveryOptions, 'nonce'>,
): Promise<OfferSource | undefined> {
  const { path, first_path_key: firstPathKey } = splitPaths(offer).own!;
  if (path.at(-1)!.encrypted_recipient_data.length > 0) return { kind: 'terms', terms: offer };
  if (nonce !== undefined) return { kind: 'compact', nonce: bytes32Of('nonce', nonce) };
  const index = await signer.findCompactIndex({ introduction: route.nodes[0]!, firstPathKey, from, to });
  return index === undefined ? undefined : { kind: 'compact', index };
}

/** An offer that has no index takes one turn. */
async function* indexRanges(
  { db, clock }: Pick<OfferBook, 'db' | 'clock'>,
  hasIndex: boolean,
  { onProgress, signal }: RecoveryOptions,
): AsyncGenerator<IndexRange> {
  const end = hasIndex ? Math.max(SEARCHED_INDEXES, (await indexReserve(db)).reservedBelow) : 1;
  for (let from = 0; from < end; from += INDEXES_AT_A_TIME) {
    if (signal?.aborted) throw new WalletError('Closed', 'The search was stopped.');
    const to = Math.min(from + INDEXES_AT_A_TIME, end);
    yield { from, to };
    onProgress?.(to / end);
    // Lets requests be answered meanwhile.
    await sleep(clock, 0);
  }
}
