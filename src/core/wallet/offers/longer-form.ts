// A card's longer form: the same offer, with paths from home's peers in front of its own. It suits a QR
// code and not a chip. It has the card's key, so a pause or a revocation covers both.
import { encodeOffer } from '../../bolt12/offer.ts';
import type { OfferSource } from '../../keys/offer-derivation.ts';
import { bestStarts } from '../../reach/starts.ts';
import { found, WalletError } from '../../wallet-errors.ts';
import { fromHex, toHex } from '../../wire/bytes.ts';
import { signerOf } from '../records/card-terms.ts';
import { OFFERS, storeOffer } from '../records/offer-book.ts';
import { requireSavedHome } from '../records/saved-nodes.ts';
import type { OfferBook } from './context.ts';
import { viewOffer, type OfferView } from './view.ts';

/** Gives the card, with its `longerForm`. */
export async function lengthenCard(wallet: OfferBook, id: string): Promise<OfferView> {
  const { db, signer } = wallet;
  const [card, home] = [found(await db.get(OFFERS, id), 'offer'), await requireSavedHome(db)];
  if (card.kind !== 'compact' || card.route.at(-1) !== home.nodeId)
    throw new WalletError('InvalidInput', 'Only a card that ends at your home node has a longer form.');
  const others = bestStarts(home.nodeId, home.standing).filter((start) => start !== card.route[0]);
  if (others.length === 0)
    throw new WalletError('NoPublicPeer', 'Your node has no better way in than the one that this card has.');
  const source: OfferSource =
    card.nonce === undefined
      ? { kind: 'compact', index: card.index! }
      : { kind: 'compact', nonce: fromHex(card.nonce) };
  const route = { nodes: card.route.map(fromHex), others: others.map(fromHex) };
  const { offer, signingKey } = await (await signerOf(signer, card)).deriveOffer({ ...source, route });
  if (toHex(signingKey) !== id)
    throw new WalletError('InvalidInput', 'This kind of card has no longer form.');
  const longer = encodeOffer(offer);
  const stored = await db.transact(async (tx) => {
    const current = found(await tx.get(OFFERS, id), 'offer');
    // The last form is the one that is shown and written, and stays the card's own.
    return storeOffer(tx, {
      ...current,
      forms: [longer, ...current.forms.filter((form) => form !== longer)],
    });
  });
  return viewOffer(wallet, stored);
}
