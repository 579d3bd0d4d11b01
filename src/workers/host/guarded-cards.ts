// Whatever lets a card spend more asks for the key again. Whatever stops one never does.
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import type { Guard } from './guard.ts';

export function guardedCards(
  { cards, offers }: WalletCalls,
  guard: Guard,
): Pick<WalletCalls, 'cards' | 'offers'> {
  return {
    cards: {
      ...cards,
      async create(options) {
        guard.always(['card', options]);
        return cards.create(options);
      },
      async setLimits(id, change) {
        if (await cards.wouldRaise(id, change)) guard.always(['card limits', id, change]);
        return cards.setLimits(id, change);
      },
      async handToProgrammer(id, name) {
        guard.always(['card keys', id]);
        return cards.handToProgrammer(id, name);
      },
    },
    offers: {
      ...offers,
      async resume(id) {
        if ((await offers.get(id)).pays) guard.always(['unfreeze', id]);
        return offers.resume(id);
      },
    },
  };
}
