import { create } from 'zustand';
import type { PaymentOrder } from '../../../core/wallet/paying/intent.ts';
import type { Review } from '../../../core/wallet/paying/review.ts';
import { onSession } from '../../../workers/client.ts';
import { navigate, pathTo } from '../../routing/router.ts';
import { wallet } from '../../state/wallet.ts';

export interface Paying {
  readonly order: PaymentOrder;
  readonly review: Review;
  readonly draftId?: string;
}

/** What is about to be paid. It stays out of the address, and so out of the browser's history. */
export const usePaying = create<{ paying?: Paying }>(() => ({}));

onSession(({ state }) => state === 'unlocked' || usePaying.setState({}, true));

/** Opens the right screen for whatever was scanned, or fails with the reason why it cannot be paid. */
export async function startPaying(
  order: PaymentOrder,
  { replace = false, draftId }: { replace?: boolean; draftId?: string } = {},
): Promise<void> {
  const review = await wallet.payments.review(order.text);
  const paying = { order, review, draftId };
  if (review.paymentId) {
    if (draftId) await wallet.payments.discard(draftId);
    return navigate(pathTo('payment', review.paymentId, 'again'), { replace });
  }
  if (review.kind === 'invoice' && review.terms.price) {
    // Nothing is left to choose, and nobody has to be asked.
    const { id } = await wallet.payments.prepare({ text: order.text }, { id: draftId });
    usePaying.setState({ paying });
    return navigate(pathTo('confirm', id), { replace });
  }
  usePaying.setState({ paying });
  navigate(review.kind === 'claim' ? '/claim' : '/pay', { replace });
}
