// Paying cards as their holder sees them.
import { CardError } from '../../cards/errors.ts';
import { readLedger, spentToday, type Ledger } from '../../cards/ledger.ts';
import { hasCode } from '../../errors.ts';
import { isLinkDown } from '../../peer/errors.ts';
import { LIMIT_WINDOW } from '../../spending/limits.ts';
import { found } from '../../wallet-errors.ts';
import { matchingPayments } from '../activity/query.ts';
import type { OfferBook } from '../offers/context.ts';
import { viewOffer, type OfferView } from '../offers/view.ts';
import type { CardLimits, CardTerms } from '../records/card-terms.ts';
import { CARD_ORDER, OFFERS } from '../records/offer-book.ts';
import type { OfferRecord } from '../records/offer.ts';
import { hasFeature, PLUGINS } from '../records/plugin-state.ts';
import type { Reading } from '../storage/database.ts';

export type CardRecord = OfferRecord & { readonly pays: CardTerms; readonly index: number };

/**
 * The first that applies. `unlinked`: the node has no ledger for it, until its owner reads the card.
 * `unchecked`: the node could not be asked. `unreachable`: see the offer's `problem`.
 */
export type CardStatus =
  'revoked' | 'found' | 'frozen' | 'no-companion' | 'unreachable' | 'unlinked' | 'unchecked' | 'ready';

export interface CardView extends CardLimits {
  readonly id: string;
  readonly index: number;
  /** Its name is the offer's label. A freeze, a revocation or a limit is not in force while `awaitingNode`. */
  readonly offer: OfferView;
  readonly status: CardStatus;
  readonly uid?: string;
  /** In the last 24 hours, with fees and with payments that are still under way. */
  readonly spentMsat: bigint;
  readonly leftMsat: bigint;
}

export const isPayingCard = (record: OfferRecord | undefined): record is CardRecord =>
  record?.pays !== undefined && record.index !== undefined;

export async function cardRecord(db: Reading, id: string): Promise<CardRecord> {
  const record = found(await db.get(OFFERS, id), 'card');
  if (isPayingCard(record)) return record;
  throw new CardError(
    'ReceiveOnlyCard',
    'This card can be paid, and cannot pay. Make a paying card instead.',
  );
}

/** Newest first. */
export async function* cardRecords({ db }: Pick<OfferBook, 'db'>): AsyncGenerator<CardRecord> {
  for await (const { value: id } of db.scan(CARD_ORDER, { reverse: true })) {
    const record = await db.get(OFFERS, id);
    if (isPayingCard(record)) yield record;
  }
}

export async function viewCard(wallet: OfferBook, record: CardRecord): Promise<CardView> {
  const { id, index, pays } = record;
  const [offer, ledger] = [await viewOffer(wallet, record), await ledgerOf(wallet, record)];
  const spentMsat =
    typeof ledger === 'object' ? spentToday(ledger, wallet.clock.now()) : await spentByHistory(wallet, id);
  const { dailyLimitMsat, tapLimitMsat, uid } = pays;
  return {
    ...{ id, index, offer, dailyLimitMsat, tapLimitMsat, uid, spentMsat },
    status: await statusOf(wallet, record, offer, ledger),
    leftMsat: spentMsat < dailyLimitMsat ? dailyLimitMsat - spentMsat : 0n,
  };
}

type KnownLedger = Ledger | 'unlinked' | 'unchecked';

async function ledgerOf({ home, tag }: OfferBook, { id, homeId }: CardRecord): Promise<KnownLedger> {
  const session = home.current;
  if (session?.id !== homeId || session.link.status().state !== 'online') return 'unchecked';
  try {
    return (await readLedger(session.rpc, { walletTag: tag, cardId: id })) ?? 'unlinked';
  } catch (error) {
    if (isLinkDown(error) || hasCode(error, 'NoReply', 'RuneRefused', 'DamagedBackup', 'NewerFormat'))
      return 'unchecked';
    throw error;
  }
}

async function spentByHistory(wallet: OfferBook, cardId: string): Promise<bigint> {
  let spent = 0n;
  for await (const { value } of matchingPayments(wallet, { cardId, from: wallet.clock.now() - LIMIT_WINDOW }))
    if (value.status !== 'failed') spent += value.amountMsat + value.feeMsat;
  return spent;
}

async function hasCardCompanion(db: Reading, homeId: string): Promise<boolean> {
  const plugin = await db.get(PLUGINS, homeId);
  return plugin?.running === true && hasFeature(plugin, 'cards');
}

async function statusOf(
  { db }: OfferBook,
  record: CardRecord,
  offer: OfferView,
  ledger: KnownLedger,
): Promise<CardStatus> {
  const { status } = record.state;
  if (status !== 'active') return status === 'paused' ? 'frozen' : status;
  if (!(await hasCardCompanion(db, record.homeId))) return 'no-companion';
  // A card that pays out needs no room to be paid.
  if (offer.problem && offer.problem !== 'no-room') return 'unreachable';
  if (typeof ledger === 'object') return 'ready';
  return record.pays.uid === undefined ? 'unlinked' : ledger;
}

export async function getCard(wallet: OfferBook, id: string): Promise<CardView> {
  return viewCard(wallet, await cardRecord(wallet.db, id));
}

export async function listCards(wallet: OfferBook): Promise<CardView[]> {
  const records: CardRecord[] = [];
  for await (const record of cardRecords(wallet)) records.push(record);
  return Promise.all(records.map((record) => viewCard(wallet, record)));
}
