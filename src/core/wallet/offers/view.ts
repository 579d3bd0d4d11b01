// Offers as a person sees them: the record, with all that follows from the clock and the node.
import { isInForce, type OfferState } from '../../answer/offer-state.ts';
import { isSingleUse } from '../../answer/single-use.ts';
import { isOfferExpired } from '../../bolt12/offer.ts';
import { bolt12ToBytes } from '../../bolt12/string.ts';
import { bytesOnCard, CARD_CAPACITY } from '../../scan/card.ts';
import { unixSeconds } from '../../time.ts';
import { found } from '../../wallet-errors.ts';
import { toHex } from '../../wire/bytes.ts';
import { isInDoubt } from '../records/backup-state.ts';
import { inForceOf } from '../records/in-force.ts';
import { CARD_ORDER, NODE_HELD, OFFER_ORDER, OFFERS, RESUMED } from '../records/offer-book.ts';
import { termsOf, type OfferTerms } from '../records/offer-terms.ts';
import { latestForm, fieldsOf, type OfferKind, type OfferRecord } from '../records/offer.ts';
import { OFFER_TOTALS, type Total } from '../records/payment.ts';
import type { Reading } from '../storage/database.ts';
import type { OfferBook } from './context.ts';
import { isDead, longerFormOf, reachabilityOf, type Reachability } from './reachability.ts';

export type { OfferLimit, OfferProblem } from './reachability.ts';

export interface OfferView extends Reachability {
  readonly id: string;
  readonly bolt12: string;
  readonly bytes: number;
  /** In a card's record, which names a test network in fewer bytes. */
  readonly cardBytes: number;
  readonly fitsCard: boolean;
  /** The key on its invoices. */
  readonly signingKey: string;
  readonly kind: OfferKind;
  readonly label: string;
  readonly terms: OfferTerms;
  readonly state: OfferState;
  /** What it has come to by itself. */
  readonly ended?: 'expired' | 'spent';
  readonly payable: 'always' | 'while-open' | 'never';
  /** The node, or its plugin, has not confirmed the latest state. A pause or revocation is then not yet in force. */
  readonly awaitingNode: boolean;
  /** The backup cannot say whether another device revoked it, so it is not answered. */
  readonly inDoubt?: true;
  /** Whose id the offer shows: home's, a peer's in front of home, or a public node's alone. */
  readonly start: 'home' | 'peer' | 'public-node';
  readonly introductionNode: string;
  /** For the short form: the channel that it depends on. */
  readonly channel?: string;
  /** For a card: the same offer with more ways in, too long for a chip. */
  readonly longerForm?: string;
  readonly index?: number;
  /** A card that pays by a tap: see `cards.get`. No device can answer for it, only the node's plugin. */
  readonly pays?: true;
  readonly createdAt: number;
  readonly replaces?: string;
  readonly replacedBy?: string;
  readonly received: Total;
}

export interface OfferPage {
  readonly offers: readonly OfferView[];
  /** Pass as `after` for the next page. */
  readonly next?: string;
}

/** An offer that the node's operator has disabled is paused: resuming switches it on again. */
async function stateOf(db: Reading, { id, kind, state, spent }: OfferRecord): Promise<OfferState> {
  const mayBeOff = kind === 'node' && state.status === 'active' && !spent;
  const isOff = mayBeOff && (await db.get(NODE_HELD, id))?.off && !(await db.get(RESUMED, id));
  return isOff ? { status: 'paused' } : state;
}

export async function viewOffer(
  wallet: Pick<OfferBook, 'db' | 'clock'>,
  record: OfferRecord,
): Promise<OfferView> {
  const { db, clock } = wallet;
  const { id, kind, label, index, createdAt, replaces, replacedBy, route } = record;
  const state = await stateOf(db, record);
  const bolt12 = latestForm(record);
  const [offer, bytes] = [fieldsOf(record), bolt12ToBytes('lno', bolt12).length];
  const { awaitingNode, always, stillOff } = await inForceOf(db, record);
  const cardBytes = bytesOnCard(offer);
  const first = offer.offer_paths?.[0]?.first_node_id;
  const channel = first instanceof Uint8Array ? undefined : first?.short_channel_id;
  const reach = await reachabilityOf(db, record, offer);
  const ended = record.spent ? 'spent' : isOfferExpired(offer, unixSeconds(clock)) ? 'expired' : undefined;
  const inDoubt = (!always && (await isInDoubt(db, id))) || undefined;
  const answered =
    isInForce(state, clock.now()) && state.status !== 'paused' && !ended && !stillOff && !inDoubt;
  return {
    ...{ id, bolt12, bytes, kind, label, state, ended, awaitingNode, channel, ...reach },
    ...{ index, createdAt, replaces, replacedBy },
    inDoubt,
    longerForm: longerFormOf(record),
    pays: record.pays && true,
    cardBytes,
    fitsCard: cardBytes <= CARD_CAPACITY,
    signingKey: offer.offer_issuer_id ? toHex(offer.offer_issuer_id) : id,
    terms: { ...termsOf(offer), singleUse: record.singleUse ?? isSingleUse(offer) },
    payable:
      !answered || isDead(record, reach) ? 'never' : always ? 'always' : record.pays ? 'never' : 'while-open',
    start: record.introducer ? 'public-node' : route.length > 1 ? 'peer' : 'home',
    introductionNode: route[0]!,
    received: (await db.get(OFFER_TOTALS, id)) ?? { count: 0, amountMsat: 0n },
  };
}

export async function getOffer(wallet: Pick<OfferBook, 'db' | 'clock'>, id: string): Promise<OfferView> {
  return viewOffer(wallet, found(await wallet.db.get(OFFERS, id), 'offer'));
}

/** Newest first. */
export async function listOffers(
  wallet: Pick<OfferBook, 'db' | 'clock'>,
  { after, limit = 50, cardsOnly = false }: { after?: string; limit?: number; cardsOnly?: boolean } = {},
): Promise<OfferPage> {
  const offers: OfferView[] = [];
  let last: string | undefined;
  const order = wallet.db.scan(cardsOnly ? CARD_ORDER : OFFER_ORDER, {
    after,
    reverse: true,
    batch: Math.min(limit + 1, 256),
  });
  for await (const { key, value: id } of order) {
    if (offers.length === limit) return { offers, next: last };
    offers.push(await getOffer(wallet, id));
    last = key;
  }
  return { offers };
}

/** The offers that this one replaced, the latest first. */
export async function offerHistory(
  wallet: Pick<OfferBook, 'db' | 'clock'>,
  id: string,
): Promise<OfferView[]> {
  const earlier: OfferView[] = [];
  for (let { replaces } = await getOffer(wallet, id); replaces; { replaces } = earlier.at(-1)!) {
    earlier.push(await getOffer(wallet, replaces));
  }
  return earlier;
}
