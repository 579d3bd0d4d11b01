// Offers with the same terms are told apart by their labels. The label goes into the path id, which no
// payer can read, so two devices that have not met still agree on which offer is which.
import { sha256 } from '../../crypto/hashes.ts';
import { enterOffer, findNamesake, OFFERS } from '../records/offer-book.ts';
import { isSingleUse } from '../../answer/single-use.ts';
import { fieldsOf, type OfferRecord } from '../records/offer.ts';
import type { OfferBook } from './context.ts';

/** `derive` gives the record with the wanted terms and label, for a path id or none. */
export async function enterByLabel(
  { db }: Pick<OfferBook, 'db'>,
  derive: (pathId?: Uint8Array) => Promise<OfferRecord>,
): Promise<OfferRecord> {
  const plain = await derive();
  const { label } = plain;
  const fits = (known: OfferRecord): boolean =>
    known.state.status !== 'revoked' && (label === '' || known.label === label);
  const enterIf = (record: OfferRecord, mayBeNew: boolean): Promise<OfferRecord | undefined> =>
    db.transact(async (tx) => {
      const known = await tx.get(OFFERS, record.id);
      return (known ? fits(known) : mayBeNew) ? enterOffer(tx, record) : undefined;
    });
  // A single-use offer is like no other already. An earlier version gave every labelled offer the plain path.
  let entered = await enterIf(plain, label === '' || isSingleUse(fieldsOf(plain)));
  for (let turn = 0; !entered; turn++) {
    const record = await derive(sha256('offer label', String(turn), '/', label));
    entered =
      (await enterIf(record, false)) ?? (await findNamesake(db, record)) ?? (await enterIf(record, true));
  }
  return entered;
}
