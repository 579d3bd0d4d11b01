// Sales: offers for one payment at one price. Making one needs no network, and nothing is stored.
import { isSaleId, saleIdOf, sealSale } from '../../answer/sale.ts';
import { encodeOffer } from '../../bolt12/offer.ts';
import { unixSeconds } from '../../time.ts';
import { WalletError } from '../../wallet-errors.ts';
import { toHex } from '../../wire/bytes.ts';
import { activityPage } from '../activity/query.ts';
import type { OfferBook } from '../offers/context.ts';
import { problemOfLoose, type OfferProblem } from '../offers/reachability.ts';
import { currentTill } from '../offers/till.ts';
import { checkTerms, offerFields, type Price } from '../records/offer-terms.ts';
import type { Payment } from '../records/payment.ts';
import { PLUGINS } from '../records/plugin-state.ts';
import type { Stored } from '../storage/watch.ts';

export interface SaleOptions {
  readonly price: Price;
  readonly description?: string;
  /** A day unless given. */
  readonly expirySeconds?: number;
  /** A home node by its id alone, for a wallet that has not connected. */
  readonly via?: string;
}

export interface Sale {
  /** Its payment has this as its `offerId`. */
  readonly id: string;
  readonly bolt12: string;
  readonly price: Price;
  readonly description: string;
  /** Seconds since 1970. */
  readonly expiresAt: number;
  /** `always` if the plugin holds the till, and ran when this device last heard of it. */
  readonly payable: 'always' | 'while-open' | 'never';
  /** Why it is `never`, by what was last seen of the node. */
  readonly problem?: OfferProblem;
}

const DEFAULT_EXPIRY = 86_400;

export async function createSale(wallet: OfferBook, options: SaleOptions): Promise<Sale> {
  const { price, description = 'Sale', expirySeconds = DEFAULT_EXPIRY, via } = options;
  if (!price)
    throw new WalletError('InvalidTerms', 'A sale needs an amount.', { details: { field: 'price' } });
  const now = unixSeconds(wallet.clock);
  const terms = { price, description, expiresAt: now + expirySeconds };
  checkTerms(terms, now);
  const till = await currentTill(wallet, { via });
  const { offer_chains, offer_paths } = till.fields;
  const fields = { ...offerFields(terms, wallet.random), offer_chains, offer_paths };
  const offer = sealSale(till.secret, fields, wallet.random);
  const plugin = await wallet.db.get(PLUGINS, till.homeId);
  const always = plugin?.running && plugin.till === toHex(till.pathKey);
  const problem = await problemOfLoose(wallet.db, till.homeId, offer);
  const payable = problem ? 'never' : always ? 'always' : 'while-open';
  return { ...terms, id: saleIdOf(till.secret, offer)!, bolt12: encodeOffer(offer), payable, problem };
}

export function checkSaleId(id: string): void {
  if (!isSaleId(id)) throw new WalletError('InvalidInput', "This is not a sale's id.");
}

/** The payment of a sale, once this device has heard of it. */
export async function salePayment(wallet: Stored, id: string): Promise<Payment | undefined> {
  checkSaleId(id);
  return (await activityPage(wallet, { offerId: id, limit: 1 })).payments[0];
}
