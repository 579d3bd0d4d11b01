// Offers that the node holds and answers with its own key: always payable, with no plugin, but they name
// the node and do not come back from the seed.
import { currencyExponent, toDecimal } from '../../bolt12/currency.ts';
import { RpcError } from '../../node/errors.ts';
import type { Request } from '../../node/methods/index.ts';
import type { NodeRpc } from '../../node/rpc.ts';
import { unixSeconds } from '../../time.ts';
import { enterOffer, OFFERS } from '../records/offer-book.ts';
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
  const { offer_id: id, bolt12, single_use } = await rpc.call('offer', offerRequest(options));
  const record: OfferRecord = {
    ...freshFields(wallet.clock.now()),
    ...{ id, homeId, kind: 'node', forms: [bolt12], route: [homeId] },
    label: options.label ?? '',
    singleUse: single_use || undefined,
  };
  const stored = await wallet.db.transact(async (tx) => {
    const isNew = !(await tx.get(OFFERS, id));
    const entered = await enterOffer(tx, record);
    if (isNew) tx.delete(NODE_OUTBOX, id);
    return entered;
  });
  if (stored.state.status === 'revoked') throw revokedForGood();
  return viewOffer(wallet, stored);
}

/** The node's numbers for: already disabled, already enabled, single use spent. */
const NOTHING_TO_CHANGE = [1001, 1006, 1007];

/** Makes the node's offer follow its record. False while a grace period has yet to run out. */
export async function applyToNode(rpc: NodeRpc, { id, state }: OfferRecord, now: number): Promise<boolean> {
  if (state.status === 'revoked' && now < state.until) return false;
  try {
    await rpc.call(state.status === 'active' ? 'enableoffer' : 'disableoffer', { offer_id: id });
  } catch (error) {
    if (!(error instanceof RpcError && NOTHING_TO_CHANGE.includes(error.rpcCode!))) throw error;
  }
  return true;
}
