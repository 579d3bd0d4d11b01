// Making a paying card, and changing what it may spend.
import { ALL_BITCOIN_MSAT } from '../../wire/amounts.ts';
import { WalletError } from '../../wallet-errors.ts';
import type { OfferBook } from '../offers/context.ts';
import { deriveRecord, revokedForGood } from '../offers/create.ts';
import { takeIndex } from '../offers/indexes.ts';
import { chooseRoute, type RouteChoice } from '../offers/route.ts';
import { tapSignerOf, type CardLimits } from '../records/card-terms.ts';
import { storeOffer } from '../records/offer-book.ts';
import { cardRecord, getCard, type CardView } from './view.ts';

export interface PayingCardOptions extends CardLimits, Pick<RouteChoice, 'via' | 'shortForm'> {
  /** The card's name, for its owner's eyes only. */
  readonly label?: string;
}

/** What is left out stays. `null` takes the limit for one tap away. */
export interface LimitChange {
  readonly dailyLimitMsat?: bigint;
  readonly tapLimitMsat?: bigint | null;
}

function checked({ dailyLimitMsat, tapLimitMsat }: CardLimits): CardLimits {
  const check = (field: string, name: string, limit: unknown): void => {
    if (typeof limit === 'bigint' && limit > 0n && limit <= ALL_BITCOIN_MSAT) return;
    throw new WalletError('InvalidInput', `A card's ${name} must be an amount above zero.`, {
      details: { field },
    });
  };
  check('dailyLimitMsat', 'daily limit', dailyLimitMsat);
  if (tapLimitMsat !== undefined) check('tapLimitMsat', 'limit for one tap', tapLimitMsat);
  return { dailyLimitMsat, tapLimitMsat };
}

function changed(limits: CardLimits, change: LimitChange): CardLimits {
  const { dailyLimitMsat = limits.dailyLimitMsat, tapLimitMsat = limits.tapLimitMsat } = change;
  return checked({ dailyLimitMsat, tapLimitMsat: tapLimitMsat ?? undefined });
}

/** It needs no network. The card pays once it is on a chip and linked. */
export async function createPayingCard(wallet: OfferBook, options: PayingCardOptions): Promise<CardView> {
  const [pays, signer] = [
    { ...checked(options), changedAt: wallet.clock.now() },
    await tapSignerOf(wallet.signer),
  ];
  const route = await chooseRoute(wallet, { via: options.via, shortForm: options.shortForm });
  const source = { kind: 'compact', index: await takeIndex(wallet) } as const;
  const record = await deriveRecord({ signer, clock: wallet.clock }, source, route, options.label);
  await wallet.db.transact((tx) => storeOffer(tx, { ...record, pays }));
  return getCard(wallet, record.id);
}

export async function wouldRaiseLimits(
  { db }: Pick<OfferBook, 'db'>,
  id: string,
  change: LimitChange,
): Promise<boolean> {
  const { pays } = await cardRecord(db, id);
  const { dailyLimitMsat, tapLimitMsat = ALL_BITCOIN_MSAT } = changed(pays, change);
  return dailyLimitMsat > pays.dailyLimitMsat || tapLimitMsat > (pays.tapLimitMsat ?? ALL_BITCOIN_MSAT);
}

export async function setCardLimits(wallet: OfferBook, id: string, change: LimitChange): Promise<CardView> {
  await wallet.db.transact(async (tx) => {
    const record = await cardRecord(tx, id);
    if (record.state.status === 'revoked') throw revokedForGood();
    // Later than the last change even if the clock went back, so that it wins a merge.
    const changedAt = Math.max(wallet.clock.now(), record.pays.changedAt + 1);
    await storeOffer(tx, { ...record, pays: { ...record.pays, ...changed(record.pays, change), changedAt } });
  });
  return getCard(wallet, id);
}
