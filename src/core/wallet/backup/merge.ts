// Merging two devices' records. Each rule gives the same result whichever comes first, so devices
// agree in the end, and a revocation or a cancellation always wins.
import type { OfferState } from '../../answer/offer-state.ts';
import { stringifyExact } from '../../node/exact-json.ts';
import type { TlvRecord } from '../../wire/tlv.ts';
import { INDEX_RESERVE, indexReserve } from '../offers/indexes.ts';
import { mergeCardTerms } from '../records/card-terms.ts';
import { CONTACTS, storeContact, type ContactRecord } from '../records/contacts.ts';
import { OFFERS, storeOffer } from '../records/offer-book.ts';
import type { OfferRecord } from '../records/offer.ts';
import { SERIES, storeSeries, type SeriesRecord } from '../records/series.ts';
import { ONLY, type Table, type Transaction } from '../storage/database.ts';
import { BACKUP_OUTBOX, mark, type BookKind } from '../storage/outbox.ts';
import type { Book } from './format.ts';

interface Kept {
  readonly id: string;
  readonly unknown?: readonly TlvRecord[];
}

export interface Section<Value extends Kept = Kept> {
  readonly kind: BookKind;
  readonly list: 'offers' | 'contacts' | 'series';
  readonly table: Table<Value>;
  merge(ours: Value, theirs: Value): Value;
  store(tx: Transaction, record: Value): Promise<unknown>;
}

/** The later of two. A tie goes by content, so that both devices pick the same. */
function later<T>(a: T, b: T, changedAt: (value: T) => number, tieBreak: (value: T) => string): T {
  return (changedAt(a) - changedAt(b) || (tieBreak(a) > tieBreak(b) ? 1 : -1)) > 0 ? a : b;
}

export function mergeUnknown(
  ours: readonly TlvRecord[] = [],
  theirs: readonly TlvRecord[] = [],
): TlvRecord[] | undefined {
  const all = [...theirs, ...ours.filter(({ type }) => !theirs.some((record) => record.type === type))];
  return all.length > 0 ? all.sort((a, b) => Number(a.type - b.type)) : undefined;
}

const CAUTION: Record<OfferState['status'], string> = { found: '0', active: '1', paused: '2', revoked: '3' };

function mergeState(a: OfferRecord, b: OfferRecord): OfferState {
  const ends = [a, b].flatMap(({ state }) => (state.status === 'revoked' ? [state.until] : []));
  if (ends.length > 0) return { status: 'revoked', until: Math.min(...ends) };
  return later(
    a,
    b,
    (r) => r.stateChangedAt,
    (r) => CAUTION[r.state.status],
  ).state;
}

function mergeOffers(ours: OfferRecord, theirs: OfferRecord): OfferRecord {
  const { label, labelChangedAt } = later(
    ours,
    theirs,
    (r) => r.labelChangedAt,
    (r) => r.label,
  );
  return {
    ...ours,
    ...withoutGaps(theirs),
    // A default offer's successor looks like any other to a device that only derived it.
    kind: ours.kind === 'default' ? ours.kind : theirs.kind,
    forms: [...ours.forms.filter((form) => !theirs.forms.includes(form)), ...theirs.forms],
    createdAt: Math.min(ours.createdAt, theirs.createdAt),
    state: mergeState(ours, theirs),
    stateChangedAt: Math.max(ours.stateChangedAt, theirs.stateChangedAt),
    label,
    labelChangedAt,
    pays: mergeCardTerms(ours.pays, theirs.pays),
    unknown: mergeUnknown(ours.unknown, theirs.unknown),
  };
}

function mergeContacts(ours: ContactRecord, theirs: ContactRecord): ContactRecord {
  const winner = later(
    ours,
    theirs,
    (r) => r.changedAt,
    (r) => r.name + r.address,
  );
  return { ...winner, unknown: mergeUnknown(ours.unknown, theirs.unknown) };
}

function mergeSeries(ours: SeriesRecord, theirs: SeriesRecord): SeriesRecord {
  const { capMsat, changedAt } = later(
    ours,
    theirs,
    (r) => r.changedAt,
    (r) => String(r.capMsat),
  );
  return {
    ...(ours.counter > theirs.counter ? ours : theirs),
    capMsat,
    changedAt,
    cancelled: ours.cancelled ?? theirs.cancelled,
    unknown: mergeUnknown(ours.unknown, theirs.unknown),
  };
}

export const SECTIONS: readonly Section[] = [
  {
    kind: 'offer',
    list: 'offers',
    table: OFFERS,
    merge: mergeOffers,
    store: storeOffer,
  } satisfies Section<OfferRecord>,
  {
    kind: 'contact',
    list: 'contacts',
    table: CONTACTS,
    merge: mergeContacts,
    store: storeContact,
  } satisfies Section<ContactRecord>,
  {
    kind: 'series',
    list: 'series',
    table: SERIES,
    merge: mergeSeries,
    store: storeSeries,
  } satisfies Section<SeriesRecord>,
];

function withoutGaps<T extends object>(record: T): T {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;
}

function same(a: Kept, b: Kept): boolean {
  const text = (record: Kept): string =>
    stringifyExact(Object.entries(withoutGaps(record)).sort(([x], [y]) => (x < y ? -1 : 1)));
  return text(a) === text(b);
}

/** Merges a backup into the wallet, and gives the number of records that it changed. */
export async function mergeBook(tx: Transaction, book: Book, source: 'node' | 'file'): Promise<number> {
  let changed = 0;
  for (const section of SECTIONS) {
    for (const theirs of book[section.list] ?? []) {
      const ours = await tx.get(section.table, theirs.id);
      const merged = ours ? section.merge(ours, theirs) : theirs;
      if (!ours || !same(merged, ours)) {
        await section.store(tx, merged);
        changed++;
      }
      if (source === 'file') continue;
      if (same(merged, theirs)) tx.delete(BACKUP_OUTBOX, theirs.id);
      else if (!(await tx.get(BACKUP_OUTBOX, theirs.id)))
        await mark(tx, BACKUP_OUTBOX, section.kind, theirs.id);
    }
  }
  const reserve = await indexReserve(tx);
  const { reservedBelow = 0 } = book;
  if (reservedBelow > reserve.reservedBelow) tx.put(INDEX_RESERVE, ONLY, { ...reserve, reservedBelow });
  return changed;
}
