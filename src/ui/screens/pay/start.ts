import { create } from 'zustand';
import type { Review } from '../../../core/wallet/paying/review.ts';
import type { Intent, PaymentOrder } from '../../../core/wallet/records/intent.ts';
import { api, onSession } from '../../../workers/client.ts';
import { navigate, pathTo, useRoute } from '../../routing/router.ts';
import { usePreferences } from '../../state/preferences.ts';
import { wallet } from '../../state/wallet.ts';
import { startWithdrawing, unlessWithdrawal } from '../cards/withdrawing.ts';
import { askingAbout } from './questions.ts';

export interface Paying {
  readonly order: PaymentOrder;
  readonly review: Review;
  readonly draftId?: string;
}

/** What is about to be paid. It stays out of the address, and so out of the browser's history. */
export const usePaying = create<{ paying?: Paying }>(() => ({}));

onSession(({ state }) => state === 'unlocked' || usePaying.setState({}, true));

/** Gets the invoice and its quote. Nothing is paid. */
export function prepareOrder(order: PaymentOrder, id: string | undefined): Promise<Intent> {
  return wallet.payments.prepare({ ...order, retrySeconds: usePreferences.getState().retrySeconds }, { id });
}

/** Opens the right screen for whatever was scanned, or fails with the reason why it cannot be paid. */
export async function startPaying(
  given: PaymentOrder,
  { replace = false, draftId }: { replace?: boolean; draftId?: string } = {},
): Promise<void> {
  const from = useRoute.getState();
  const { order, review } = await askingAbout(given.text, async (typed) => {
    // The mail or chat around a code is not kept with the payment.
    const text = /\s/.test(typed.trim()) ? (await api.tools.decode(typed)).text : typed;
    return { order: { ...given, text }, review: await wallet.payments.review(text).catch(unlessWithdrawal) };
  });
  // Looking a name up takes time, and the person may have left.
  if (useRoute.getState().name !== from.name) return;
  if (!review) return startWithdrawing(order.text, { replace });
  const paying = { order, review, draftId };
  if (review.paymentId) {
    if (draftId) await wallet.payments.discard(draftId);
    return navigate(pathTo('payment', review.paymentId, 'again'), { replace });
  }
  if (review.kind === 'invoice' && review.terms.price) {
    // Nothing is left to choose, and nobody has to be asked.
    const { id } = await prepareOrder({ text: order.text }, draftId);
    usePaying.setState({ paying });
    return navigate(pathTo('confirm', id), { replace });
  }
  usePaying.setState({ paying });
  navigate(review.kind === 'claim' ? '/claim' : '/pay', { replace });
}
