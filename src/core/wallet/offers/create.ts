// Making offers. None of this needs the network, and each is in the book before it is returned.
import type { OfferSource } from '../../keys/offer-derivation.ts';
import { unixSeconds } from '../../time.ts';
import { WalletError } from '../../wallet-errors.ts';
import { fromHex } from '../../wire/bytes.ts';
import { enterOffer } from '../records/offer-book.ts';
import { checkTerms, offerFields, type OfferTerms } from '../records/offer-terms.ts';
import { newRecord, type OfferRecord } from '../records/offer.ts';
import type { OfferBook } from './context.ts';
import { takeIndex } from './indexes.ts';
import { enterByLabel } from './labelled.ts';
import { chooseRoute, type ChosenRoute, type RouteChoice } from './route.ts';
import { viewOffer, type OfferView } from './view.ts';

export interface OfferOptions extends OfferTerms, RouteChoice {
  /** For the owner's eyes only. */
  readonly label?: string;
  /** 32 bytes in hex, which set this offer apart from another with the same terms. */
  readonly pathId?: string;
}

export interface CardOptions extends RouteChoice {
  readonly label?: string;
  /** Without this or `nonce`, an index that was never used. */
  readonly index?: number;
  /** 32 bytes in hex. Such a card cannot be found again from the seed alone. */
  readonly nonce?: string;
}

export function bytes32Of(field: string, hex: string): Uint8Array {
  if (/^[\da-f]{64}$/i.test(hex)) return fromHex(hex);
  throw new WalletError('InvalidTerms', `The ${field} must be 32 bytes, as 64 hex digits.`, {
    details: { field },
  });
}

export async function deriveRecord(
  { signer, clock }: Pick<OfferBook, 'signer' | 'clock'>,
  source: OfferSource,
  { route, cardRoute = route, homeId, introducer }: ChosenRoute,
  label = '',
): Promise<OfferRecord> {
  const [recipe, now] = [{ ...source, route: source.kind === 'compact' ? cardRoute : route }, clock.now()];
  const record = newRecord(recipe, await signer.deriveOffer(recipe), { homeId, now });
  return { ...record, introducer, label, labelChangedAt: label === '' ? 0 : now };
}

export function enter({ db }: Pick<OfferBook, 'db'>, record: OfferRecord): Promise<OfferRecord> {
  return db.transact((tx) => enterOffer(tx, record));
}

/** The same terms and label give the same offer, unless that one was revoked: then they give a new one. */
export async function createOffer(wallet: OfferBook, options: OfferOptions = {}): Promise<OfferView> {
  checkTerms(options, unixSeconds(wallet.clock));
  const route = await chooseRoute(wallet, options);
  const terms = offerFields(options, wallet.random);
  const derive = (pathId?: Uint8Array): Promise<OfferRecord> =>
    deriveRecord(wallet, { kind: 'terms', terms, pathId }, route, options.label);
  if (options.pathId !== undefined) {
    const record = await derive(bytes32Of('path id', options.pathId));
    return viewOffer(wallet, notRevoked(await enter(wallet, record)));
  }
  return viewOffer(wallet, await enterByLabel(wallet, derive));
}

export async function createCard(wallet: OfferBook, options: CardOptions = {}): Promise<OfferView> {
  const route = await chooseRoute(wallet, options);
  const record = await deriveRecord(wallet, await cardSource(wallet, options), route, options.label);
  return viewOffer(wallet, notRevoked(await enter(wallet, record)));
}

async function cardSource(wallet: OfferBook, { index, nonce }: CardOptions): Promise<OfferSource> {
  if (index !== undefined && nonce !== undefined) {
    throw new WalletError('InvalidTerms', 'A card has an index or a nonce, not both.');
  }
  if (nonce !== undefined) return { kind: 'compact', nonce: bytes32Of('nonce', nonce) };
  if (index === undefined) return { kind: 'compact', index: await takeIndex(wallet) };
  if (!Number.isInteger(index) || index < 0 || index > 0xffff_ffff) {
    throw new WalletError('InvalidTerms', 'An index is a whole number from 0 to 4294967295.', {
      details: { field: 'index' },
    });
  }
  return { kind: 'compact', index };
}

function notRevoked(record: OfferRecord): OfferRecord {
  if (record.state.status === 'revoked') throw revokedForGood();
  return record;
}

export function revokedForGood(): WalletError {
  return new WalletError('OfferRevoked', 'This offer was revoked, which cannot be undone. Make a new one.');
}
