// Offers that the node holds and answers with its own key: always payable, with no plugin, but they name
// the node and do not come back from the seed.
import { currencyExponent, toDecimal } from '../../bolt12/currency.ts';
import { RpcError } from '../../node/errors.ts';
import type { Request } from '../../node/methods/index.ts';
import type { NodeRpc } from '../../node/rpc.ts';
import { checkNodeCanRecur } from '../../node/version.ts';
import { unixSeconds } from '../../time.ts';
import { WalletError } from '../../wallet-errors.ts';
import { enterOffer, NODE_HELD, OFFERS, RESUMED } from '../records/offer-book.ts';
import { checkTerms, type OfferTerms, type Price } from '../records/offer-terms.ts';
import { freshFields, type OfferRecord } from '../records/offer.ts';
import { NODE_OUTBOX } from '../storage/outbox.ts';
import type { OfferBook } from './context.ts';
import { revokedForGood } from './create.ts';
import { viewOffer, type OfferView } from './view.ts';

function amountOf(price: Price | undefined): string {
  if (!price) return 'any';
  return 'msat' in price
    ? `${price.msat}msat`
    : toDecimal(price.units, currencyExponent(price.currency)!) + price.currency;
}

function offerRequest({ price, recurrence, ...terms }: OfferTerms): Request<'offer'> {
  const window = recurrence?.payWindow;
  return {
    amount: amountOf(price),
    description: terms.description,
    issuer: terms.issuer,
    quantity_max: terms.quantityMax,
    absolute_expiry: terms.expiresAt,
    single_use: terms.singleUse,
    recurrence: recurrence && `${recurrence.every}${recurrence.unit}`,
    recurrence_base: recurrence?.base,
    recurrence_paywindow: window && `-${window.secondsBefore}+${window.secondsAfter}`,
    recurrence_limit: recurrence?.limit,
    proportional_amount: recurrence?.proportional || undefined,
    optional_recurrence: recurrence?.optional || undefined,
  };
}

export async function createNodeOffer(
  wallet: OfferBook,
  options: OfferTerms & { label?: string } = {},
): Promise<OfferView> {
  checkTerms(options, unixSeconds(wallet.clock));
  const { id: homeId, rpc } = await wallet.home.online();
  if (options.recurrence) checkNodeCanRecur((await rpc.call('getinfo', {})).version);
  const { offer_id: id, bolt12, single_use, active } = await rpc.call('offer', offerRequest(options));
  const record: OfferRecord = {
    ...freshFields(wallet.clock.now()),
    ...{ id, homeId, kind: 'node', forms: [bolt12], route: [homeId] },
    label: options.label ?? '',
    singleUse: single_use || undefined,
  };
  const stored = await wallet.db.transact(async (tx) => {
    const known = await tx.get(OFFERS, id);
    if (known?.label && record.label && known.label !== record.label) throw sameTerms(known.label);
    const entered = await enterOffer(tx, record);
    if (!known) tx.delete(NODE_OUTBOX, id);
    if (active) tx.put(NODE_HELD, id, { id });
    return entered;
  });
  if (stored.state.status === 'revoked') throw revokedForGood();
  return viewOffer(wallet, stored);
}

function sameTerms(label: string): WalletError {
  const message = `Your node keeps one offer for the same terms, and that is "${label}". Change the description.`;
  return new WalletError('InvalidTerms', message, { details: { field: 'description' } });
}

/** The node's numbers for: already disabled, already enabled, single use spent. */
const NOTHING_TO_CHANGE = [1001, 1006, 1007];

/**
 * Makes the node's offer follow its record. False while it must wait, as for a grace period. It is switched on
 * only by a resume on this device: the node's operator may have disabled an offer that the book has as active.
 */
export async function applyToNode(
  { db, clock, home }: Pick<OfferBook, 'db' | 'clock' | 'home'>,
  rpc: NodeRpc,
  { id, state }: OfferRecord,
): Promise<boolean> {
  if (state.status === 'revoked' && clock.now() < state.until) return false;
  const resumed = await db.get(RESUMED, id);
  if (state.status === 'active') {
    if (!resumed) return true;
    // Another device may have revoked it. The backup's own job reports a part that cannot be read.
    const isKnown = await home
      .session()
      .bookMerged(id)
      .catch(() => undefined);
    if (!isKnown || (await db.get(OFFERS, id))?.state.status !== 'active') return false;
  }
  try {
    await rpc.call(state.status === 'active' ? 'enableoffer' : 'disableoffer', { offer_id: id });
  } catch (error) {
    if (!(error instanceof RpcError && NOTHING_TO_CHANGE.includes(error.rpcCode!))) throw error;
  }
  await db.transact(async (tx) => {
    const isAsSent = (await tx.get(OFFERS, id))?.state.status === state.status;
    if (resumed && isAsSent) tx.delete(RESUMED, id);
    if (state.status === 'active') tx.put(NODE_HELD, id, { id });
  });
  return true;
}
