// What the shop sells: one offer of each kind that a wallet should be tried on.
import { addBolt11Invoice } from './methods/invoices.ts';
import { addOffer, type OfferTerms } from './methods/offers.ts';
import type { LedgerNode } from './network.ts';

export interface ShopItem {
  readonly kind: keyof typeof STOCK;
  readonly name: string;
  readonly about: string;
  readonly offer: string;
}

const STOCK = {
  fixed: { description: 'Coffee', about: 'A fixed price', amount: '3000sat' },
  any: { description: 'Tip jar', about: 'You choose the amount', amount: 'any' },
  quantity: { description: 'Stickers', about: 'Up to ten at once', amount: '500sat', quantity_max: 10n },
  currency: { description: 'Sandwich', about: 'Priced in US dollars', amount: '7.50USD' },
  recurring: {
    description: 'Newsletter',
    about: 'A monthly subscription',
    amount: '1000sat',
    recurrence: '1month',
  },
} as const satisfies Record<string, OfferTerms & { readonly about: string }>;

export function stockShop(shop: LedgerNode): ShopItem[] {
  return Object.entries(STOCK).map(([kind, { about, ...terms }]) => ({
    kind: kind as ShopItem['kind'],
    name: terms.description,
    about,
    offer: addOffer(shop, { ...terms, issuer: 'Practice shop' }).bolt12,
  }));
}

export function shopInvoice(shop: LedgerNode): string {
  const label = `cake-${shop.ledger.indexes.invoices.created}`;
  return addBolt11Invoice(shop, { label, description: 'A slice of cake', amount_msat: 2_500_000n }).bolt11!;
}
