// The owner's own reading of a card. It opens the card's ledger on the node, and brings back a card
// that the wallet knows only from the seed.
import { CardError } from '../../cards/errors.ts';
import { openLedger, otherChip } from '../../cards/ledger.ts';
import { checkTap, type Reading, type Tap } from '../../cards/tap.ts';
import { readTapped } from '../../cards/tapped.ts';
import type { ScannedName, ScannedOffer } from '../../scan/scanned.ts';
import { WalletError } from '../../wallet-errors.ts';
import type { OfferBook } from '../offers/context.ts';
import { revokedForGood } from '../offers/create.ts';
import { recoverOffer } from '../offers/recovery.ts';
import { chipKeysOf } from '../records/card-terms.ts';
import { storeOffer } from '../records/offer-book.ts';
import type { Shop } from './context.ts';
import { offerOfHost } from './host.ts';
import { cardRecord, cardRecords, getCard, type CardRecord, type CardView } from './view.ts';

async function readingOf(
  { signer }: OfferBook,
  { index }: CardRecord,
  tap: Tap,
): Promise<Reading | undefined> {
  const [, k1, k2] = await chipKeysOf(signer, index);
  return checkTap({ k1: k1!, k2: k2! }, tap);
}

/** The book is tried first, so that a card which holds a name needs no look-up. */
async function identify(
  wallet: Shop,
  host: ScannedOffer | ScannedName,
  tap: Tap,
): Promise<[CardRecord, Reading]> {
  for await (const record of cardRecords(wallet)) {
    const reading = await readingOf(wallet, record, tap);
    if (reading) return [record, reading];
  }
  const { id } = await recoverOffer(wallet, (await offerOfHost(wallet, host)).text);
  const record = await cardRecord(wallet.db, id);
  const reading = await readingOf(wallet, record, tap);
  if (reading) return [record, reading];
  throw new CardError(
    'NotOurCard',
    "This holds your card's offer, but its chip does not have the card's keys.",
  );
}

/** A card that was recovered stays `found`, and pays only after `offers.resume`: it may have been revoked. */
export async function linkCard(wallet: Shop, input: string | Uint8Array): Promise<CardView> {
  const tapped = readTapped(input);
  if (tapped.version === 1) throw new CardError('NotOurCard', 'This is a Bolt Card of another service.');
  const session = await wallet.home.online();
  await session.bookMerged();
  const [{ id, homeId }, reading] = await identify(wallet, tapped.host, tapped.tap);
  if (homeId !== session.id)
    throw new WalletError('NoNode', 'This card pays from another node. Connect to that one.');
  await claimChip(wallet, id, reading.uid);
  await openLedger(session.rpc, { walletTag: wallet.tag, cardId: id }, reading);
  wallet.changes.emit({ topic: 'offers' });
  return getCard(wallet, id);
}

/** A card's keys go on one chip, once. A second would count from 1 again, and old taps would pass for its own. */
export function claimChip({ db }: Pick<OfferBook, 'db'>, id: string, uid: string): Promise<void> {
  return db.transact(async (tx) => {
    const record = await cardRecord(tx, id);
    if (record.state.status === 'revoked') throw revokedForGood();
    if ((record.pays.uid ?? uid) !== uid) throw otherChip();
    if (record.pays.uid === undefined) await storeOffer(tx, { ...record, pays: { ...record.pays, uid } });
  });
}
