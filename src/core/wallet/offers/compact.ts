// The one compact offer that stands beside the default offer, for a code that is read from further away.
import { hasCode } from '../../errors.ts';
import { found } from '../../wallet-errors.ts';
import { OFFERS } from '../records/offer-book.ts';
import { ONLY, type Table } from '../storage/database.ts';
import type { OfferBook } from './context.ts';
import { createCard } from './create.ts';
import { viewOffer, type OfferView } from './view.ts';

/** The id of the first one that this device made. */
const SHARED_COMPACT: Table<string> = { name: 'meta', prefix: 'sharedCompact', topic: 'offers' };

/** It, or the one that has replaced it. Undefined until it has been made. */
export async function peekCompactOffer(
  wallet: Pick<OfferBook, 'db' | 'clock'>,
): Promise<OfferView | undefined> {
  const id = await wallet.db.get(SHARED_COMPACT);
  if (id === undefined) return undefined;
  let record = found(await wallet.db.get(OFFERS, id), 'offer');
  while (record.replacedBy) record = found(await wallet.db.get(OFFERS, record.replacedBy), 'offer');
  return viewOffer(wallet, record);
}

/** Makes it on first use, under `label`. Only the short form is sure to fit a smaller QR code than the default offer. */
export async function compactOffer(
  wallet: OfferBook,
  { label }: { readonly label?: string } = {},
): Promise<OfferView> {
  const known = await peekCompactOffer(wallet);
  if (known) return known;
  const { id } = await createCard(wallet, { label, shortForm: true }).catch((error: unknown) => {
    if (!hasCode(error, 'NoPublicChannel')) throw error;
    return createCard(wallet, { label });
  });
  await wallet.db.transact(async (tx) => {
    if (!(await tx.get(SHARED_COMPACT))) tx.put(SHARED_COMPACT, ONLY, id);
  });
  return found(await peekCompactOffer(wallet), 'offer');
}
