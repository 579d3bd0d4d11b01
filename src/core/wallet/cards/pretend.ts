// A chip that exists only in the wallet, so that practice money can be spent by card with no hardware.
import { CardError } from '../../cards/errors.ts';
import { readLedger } from '../../cards/ledger.ts';
import { makeTap, tapToQuery } from '../../cards/tap.ts';
import { chipKeysOf } from '../records/card-terms.ts';
import { latestForm } from '../records/offer.ts';
import type { Shop } from './context.ts';
import { linkCard } from './link.ts';
import { cardRecord } from './view.ts';

/** No real chip has it: theirs start with their maker's number. */
const PRETEND_UID = '00000000000001';

/** The text form of a fresh tap. The first call puts the card on the pretend chip, and links it. */
export async function pretendTap(wallet: Shop, id: string): Promise<string> {
  if (wallet.signer.network !== 'regtest')
    throw new CardError('NoChip', 'A pretend card is for practice money only.');
  const [record, { rpc }] = [await cardRecord(wallet.db, id), await wallet.home.online()];
  const [, k1, k2] = await chipKeysOf(wallet.signer, record.index);
  const tap = (counter: number): string =>
    `${latestForm(record)}?${tapToQuery(makeTap({ k1: k1!, k2: k2! }, { uid: PRETEND_UID, counter }, wallet.random(5)))}`;
  const ledger = await readLedger(rpc, { walletTag: wallet.tag, cardId: id });
  if (ledger?.uid !== PRETEND_UID) await linkCard(wallet, tap(1));
  return tap((ledger?.counter ?? 1) + 1);
}
