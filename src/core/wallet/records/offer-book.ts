// The offer book's tables. Every write goes through `storeOffer`, which keeps them in step.
import { offerBytes } from '../../bolt12/offer.ts';
import { stringifyExact } from '../../node/exact-json.ts';
import type { Endpoint } from '../../platform.ts';
import { toHex } from '../../wire/bytes.ts';
import { ONLY, orderedKey, type Reading, type Table, type Transaction } from '../storage/database.ts';
import { BACKUP_OUTBOX, mark, NODE_OUTBOX } from '../storage/outbox.ts';
import { fieldsOf, type OfferRecord } from './offer.ts';

export const OFFERS: Table<OfferRecord> = { name: 'offers', hidden: true, topic: 'offers' };

/** Offer ids by age, cards apart from the rest. */
export const CARD_ORDER: Table<string> = { name: 'offerOrder', prefix: 'cards/' };
export const OFFER_ORDER: Table<string> = { name: 'offerOrder', prefix: 'all/' };

/** By signing key. A compact offer's path holds nothing to derive it from, so only these are answered. */
export const COMPACT_OFFER_KEYS: Table<Pick<OfferRecord, 'index' | 'nonce'>> = { name: 'compactOfferKeys' };

/** Node-held offers that a person has resumed on this device, until the node has heard. */
export const RESUMED: Table<true> = { name: 'meta', prefix: 'resumed/', hidden: true };

/** Every node-held offer. `off`: the node last had it disabled, or did not have it, whatever the book says. */
export const NODE_HELD: Table<{ readonly id: string; readonly off?: true }> = {
  name: 'meta',
  prefix: 'nodeHeld/',
  hidden: true,
  topic: 'offers',
};

export const USED_INDEXES: Table<true> = { name: 'meta', prefix: 'usedIndex/', hidden: true };

/** The public nodes that the wallet links to, with the offers that start at each. */
export const INTRODUCERS: Table<Record<string, { endpoint: Endpoint; offers: readonly string[] }>> = {
  name: 'meta',
  prefix: 'introducers',
  topic: 'offers',
};

/** By label, terms and start: for an offer whose label is not the one that it was derived from. */
const NAMESAKES: Table<string> = { name: 'meta', prefix: 'namesake/', hidden: true };

function namesakeKey(record: OfferRecord): string {
  const { offer_paths: paths, ...terms } = fieldsOf(record);
  const isShort = !(paths?.[0]?.first_node_id instanceof Uint8Array);
  return JSON.stringify([record.label, record.route, isShort, toHex(offerBytes(terms))]);
}

/** An offer in force that was renamed or rotated to just what `wanted` is. */
export async function findNamesake(db: Reading, wanted: OfferRecord): Promise<OfferRecord | undefined> {
  const id = await db.get(NAMESAKES, namesakeKey(wanted));
  const record = id === undefined ? undefined : await db.get(OFFERS, id);
  return record?.label === wanted.label && record.state.status !== 'revoked' ? record : undefined;
}

export async function storeOffer(tx: Transaction, record: OfferRecord): Promise<OfferRecord> {
  const before = await tx.get(OFFERS, record.id);
  const orderKey = ({ createdAt, id }: OfferRecord): string => `${orderedKey(createdAt)}/${tx.hide(id)}`;
  tx.put(OFFERS, record.id, record);
  for (const order of record.kind === 'compact' ? [OFFER_ORDER, CARD_ORDER] : [OFFER_ORDER]) {
    if (before) tx.delete(order, orderKey(before));
    tx.put(order, orderKey(record), record.id);
  }
  if (record.kind === 'compact') storeCompactKey(tx, record);
  if (record.kind === 'node' && !before) tx.put(NODE_HELD, record.id, { id: record.id });
  const isRenamed =
    record.label !== before?.label && (record.replaces || record.labelChangedAt > record.createdAt);
  if (record.kind === 'terms' && isRenamed && record.label !== '')
    tx.put(NAMESAKES, namesakeKey(record), record.id);
  if (record.introducer) await storeIntroducer(tx, record, record.introducer);
  await mark(tx, BACKUP_OUTBOX, 'offer', record.id);
  const asTheNodeSeesIt = (offer?: OfferRecord): string =>
    stringifyExact([
      offer?.state,
      offer?.spent,
      offer?.forms,
      offer?.pays && { ...offer.pays, uid: undefined },
    ]);
  if (asTheNodeSeesIt(before) !== asTheNodeSeesIt(record)) await mark(tx, NODE_OUTBOX, 'offer', record.id);
  return record;
}

/** Adds an offer. One that is there already keeps its state, and gains the new form and any label. */
export async function enterOffer(tx: Transaction, record: OfferRecord): Promise<OfferRecord> {
  const known = await tx.get(OFFERS, record.id);
  if (!known) return storeOffer(tx, record);
  const forms = [...known.forms.filter((form) => !record.forms.includes(form)), ...record.forms];
  const relabelled = record.label !== '' && record.label !== known.label;
  if (!relabelled && forms.at(-1) === known.forms.at(-1)) return known;
  const label = relabelled && {
    label: record.label,
    labelChangedAt: Math.max(record.createdAt, known.labelChangedAt + 1),
  };
  return storeOffer(tx, { ...known, forms, ...label });
}

export const isSilentForGood = ({ state }: OfferRecord): boolean =>
  state.status === 'revoked' && state.until === 0;

function storeCompactKey(tx: Transaction, record: OfferRecord): void {
  const { id, index, nonce, state } = record;
  if (isSilentForGood(record) || state.status === 'found') tx.delete(COMPACT_OFFER_KEYS, id);
  else tx.put(COMPACT_OFFER_KEYS, id, { index, nonce });
  if (index !== undefined) tx.put(USED_INDEXES, String(index), true);
}

async function storeIntroducer(tx: Transaction, record: OfferRecord, endpoint: Endpoint): Promise<void> {
  const nodeId = record.route[0]!;
  const { [nodeId]: known, ...others } = (await tx.get(INTRODUCERS)) ?? {};
  const offers = (known?.offers ?? [])
    .filter((id) => id !== record.id)
    .concat(isSilentForGood(record) ? [] : record.id);
  tx.put(INTRODUCERS, ONLY, offers.length > 0 ? { ...others, [nodeId]: { endpoint, offers } } : others);
}
