// What happens to an offer after it is made: a new label, a pause, a revocation, a replacement.
import type { OfferState } from '../../answer/offer-state.ts';
import type { OfferSource } from '../../keys/offer-derivation.ts';
import { found, WalletError } from '../../wallet-errors.ts';
import { signerOf } from '../records/card-terms.ts';
import { OFFERS, RESUMED, storeOffer } from '../records/offer-book.ts';
import { fieldsOf, type OfferRecord } from '../records/offer.ts';
import { savedHome } from '../records/saved-nodes.ts';
import { mark, NODE_OUTBOX } from '../storage/outbox.ts';
import type { OfferBook } from './context.ts';
import { deriveRecord, revokedForGood } from './create.ts';
import { takeIndex } from './indexes.ts';
import { chooseRoute, type RouteChoice } from './route.ts';
import { viewOffer, type OfferView } from './view.ts';

export interface RevokeOptions {
  /** Keeps answering for this long, so that refunds to a lost card still arrive. */
  readonly graceSeconds?: number;
}

/** Later than the last change even if the clock went back, so that it wins a merge. */
const after = (changedAt: number, now: number): number => Math.max(now, changedAt + 1);

async function changeOffer(
  wallet: OfferBook,
  id: string,
  change: (record: OfferRecord) => OfferRecord,
  resumes = false,
): Promise<OfferView> {
  const changed = await wallet.db.transact(async (tx) => {
    const record = await storeOffer(tx, change(found(await tx.get(OFFERS, id), 'offer')));
    if (resumes && record.kind === 'node') {
      tx.put(RESUMED, id, true);
      // The book may have had it as active all along, while the node's operator had disabled it.
      await mark(tx, NODE_OUTBOX, 'offer', id);
    }
    return record;
  });
  return viewOffer(wallet, changed);
}

function withState(record: OfferRecord, state: OfferState, now: number): OfferRecord {
  const stateChangedAt = after(record.stateChangedAt, now);
  if (record.state.status !== 'revoked') return { ...record, state, stateChangedAt };
  if (state.status !== 'revoked') throw revokedForGood();
  return {
    ...record,
    state: { status: 'revoked', until: Math.min(record.state.until, state.until) },
    stateChangedAt,
  };
}

/** Zero for "now", which no clock can bring back. An offer that was not being answered gets no grace. */
function revoked(record: OfferRecord, { graceSeconds = 0 }: RevokeOptions, now: number): OfferRecord {
  if (!Number.isSafeInteger(graceSeconds * 1000) || graceSeconds < 0) {
    throw new WalletError('InvalidInput', 'The grace period must be a number of seconds, 0 or more.');
  }
  const silent = graceSeconds === 0 || record.state.status === 'found' || record.state.status === 'paused';
  return withState(record, { status: 'revoked', until: silent ? 0 : now + graceSeconds * 1000 }, now);
}

export function renameOffer(wallet: OfferBook, id: string, label: string): Promise<OfferView> {
  const now = wallet.clock.now();
  return changeOffer(wallet, id, (record) => ({
    ...record,
    label,
    labelChangedAt: after(record.labelChangedAt, now),
  }));
}

export function pauseOffer(wallet: OfferBook, id: string): Promise<OfferView> {
  return changeOffer(wallet, id, (record) => withState(record, { status: 'paused' }, wallet.clock.now()));
}

/** Answers a paused offer again, or a found one for the first time. */
export function resumeOffer(wallet: OfferBook, id: string): Promise<OfferView> {
  return changeOffer(
    wallet,
    id,
    (record) => withState(record, { status: 'active' }, wallet.clock.now()),
    true,
  );
}

export function revokeOffer(wallet: OfferBook, id: string, options: RevokeOptions = {}): Promise<OfferView> {
  return changeOffer(wallet, id, (record) => revoked(record, options, wallet.clock.now()));
}

/** Revokes an offer and makes its successor, with the same label and terms. */
export async function rotateOffer(
  wallet: OfferBook,
  id: string,
  options: RevokeOptions & RouteChoice = {},
): Promise<OfferView> {
  const old = found(await wallet.db.get(OFFERS, id), 'offer');
  if (old.kind === 'node')
    throw new WalletError('InvalidInput', 'Revoke a node-held offer and make a new one instead.');
  const route = await chooseRoute(wallet, { ...(await sameRoute(wallet, old)), ...options });
  const source: OfferSource =
    old.kind === 'compact'
      ? { kind: 'compact', index: await takeIndex(wallet) }
      : { kind: 'terms', terms: fieldsOf(old), pathId: wallet.random(32) };
  const successor = {
    ...(await deriveRecord(
      { ...wallet, signer: await signerOf(wallet.signer, old) },
      source,
      route,
      old.label,
    )),
    pays: old.pays && { ...old.pays, uid: undefined },
    kind: old.kind,
    replaces: id,
  };
  const stored = await wallet.db.transact(async (tx) => {
    const current = found(await tx.get(OFFERS, id), 'offer');
    if (current.replacedBy) return found(await tx.get(OFFERS, current.replacedBy), 'offer');
    await storeOffer(tx, { ...revoked(current, options, wallet.clock.now()), replacedBy: successor.id });
    return storeOffer(tx, { ...successor, spent: current.spent });
  });
  return viewOffer(wallet, stored);
}

async function sameRoute({ db }: Pick<OfferBook, 'db'>, old: OfferRecord): Promise<RouteChoice> {
  const home = await savedHome(db);
  const wasShort = !(fieldsOf(old).offer_paths![0]!.first_node_id instanceof Uint8Array);
  return {
    via: home ? undefined : old.homeId,
    introducer: old.introducer && { nodeId: old.route[0]!, endpoint: old.introducer },
    shortForm: wasShort && Boolean(home?.standing?.publicChannels.length),
  };
}
