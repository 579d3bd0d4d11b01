// Whether a request is for one of this wallet's offers, and came by that offer's path. Anything else
// gets silence: an answer would let a stranger link offers to a wallet.
import { cameByOwnPath, repeatsOffer } from '../../answer/answer.ts';
import { offerTlv } from '../../bolt12/fields.ts';
import type { InvoiceRequest } from '../../bolt12/invoice-request.ts';
import { offerBytes } from '../../bolt12/offer.ts';
import { splitPaths, type OfferRecipe } from '../../keys/offer-derivation.ts';
import type { Delivery } from '../../reach/inbox.ts';
import { equalBytes, fromHex, toHex } from '../../wire/bytes.ts';
import { readAll } from '../../wire/codec.ts';
import type { AtHome } from '../home/context.ts';
import { COMPACT_OFFER_KEYS, enterOffer, OFFERS } from '../records/offer-book.ts';
import { newRecord, type OfferRecord } from '../records/offer.ts';

export interface Arrival {
  /** The node that passed the message on. */
  readonly peerId: string;
  readonly homeId: string;
  /** False if the backup may have lost this offer's revocation. */
  readonly whole?: boolean;
}

export async function recogniseOffer(
  wallet: AtHome,
  request: InvoiceRequest,
  delivery: Delivery,
  arrival: Arrival,
): Promise<OfferRecord | undefined> {
  if (!cameByOwnPath(request, delivery.contents)) return undefined;
  // The book is asked by the key that the message came to, never by one that the request claims.
  const id = toHex(delivery.blindedId);
  if (!delivery.data && !(await wallet.db.get(COMPACT_OFFER_KEYS, id))) return undefined;
  const record = await wallet.db.get(OFFERS, id);
  if (!record) return delivery.data && deriveAgain(wallet, request, delivery, arrival);
  const byItsOwnLink = record.route.at(-1) === arrival.peerId;
  return byItsOwnLink && record.forms.some((form) => repeatsOffer(request, form)) ? record : undefined;
}

/** For an offer that is not in the book, such as one made before a restore. It is entered, so that it can be revoked. */
async function deriveAgain(
  wallet: AtHome,
  request: InvoiceRequest,
  { data, blindedId }: Delivery,
  { peerId, homeId, whole = true }: Arrival,
): Promise<OfferRecord | undefined> {
  const introduction = request.offer_paths![0]!.first_node_id;
  if (!(introduction instanceof Uint8Array)) return undefined;
  const nodes = toHex(introduction) === peerId ? [introduction] : [introduction, fromHex(peerId)];
  const claimed = offerBytes(request);
  const recipe: OfferRecipe = {
    kind: 'terms',
    terms: readAll(offerTlv, claimed),
    pathId: data?.path_id,
    route: { nodes, others: splitPaths(request).others },
  };
  const derived = await wallet.signer.deriveOffer(recipe);
  if (!equalBytes(derived.signingKey, blindedId) || !equalBytes(offerBytes(derived.offer), claimed))
    return undefined;
  const record = newRecord(recipe, derived, { homeId, now: wallet.clock.now() });
  return wallet.db.transact((tx) =>
    enterOffer(tx, whole ? record : { ...record, state: { status: 'found' } }),
  );
}
