import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { type Paged, usePaged } from '../../state/paged.ts';
import { useRevision, wallet } from '../../state/wallet.ts';

export function useOffers({ cardsOnly }: { cardsOnly: boolean }): Paged<OfferView> {
  async function read(after?: string): Promise<{ rows: readonly OfferView[]; next?: string }> {
    const { offers, next } = await wallet.offers.list({ after, cardsOnly });
    return { rows: offers, next };
  }
  return usePaged(read, '', useRevision(['offers', 'status', 'outbox']));
}
