// The name of the card or offer that a payment came by.
import { useEffect } from 'react';
import { create } from 'zustand';
import type { Payment } from '../../../core/wallet/records/payment.ts';
import { onChange, onSession } from '../../../workers/client.ts';
import { wallet } from '../../state/wallet.ts';
import { plainText } from '../../text/plain-text.ts';

/** By offer id, so that a long list asks once for each offer. Empty for one that has no name. */
const useNames = create<Readonly<Record<string, string>>>(() => ({}));
const useAsked = create<Set<string>>(() => new Set());

onChange((change) => (!change || change.topic === 'offers') && useAsked.setState(new Set(), true));
onSession(({ state }) => {
  if (state === 'unlocked') return;
  useNames.setState({}, true);
  useAsked.setState(new Set(), true);
});

async function learnName(offerId: string): Promise<void> {
  // A sale at the till is in no book.
  const offer = await wallet.offers.get(offerId).catch(() => undefined);
  useNames.setState({ [offerId]: plainText(offer?.label || offer?.terms.description || '').slice(0, 80) });
}

/** Undefined when the offer has no name, or only the description that the payment already shows. */
export function useCameBy(payment: Payment | undefined, shown?: string): string | undefined {
  const offerId = payment?.direction === 'in' ? payment.offerId : undefined;
  const asked = useAsked();
  useEffect(() => {
    if (offerId === undefined || asked.has(offerId)) return;
    asked.add(offerId);
    void learnName(offerId);
  }, [offerId, asked]);
  const name = useNames((names) => (offerId === undefined ? undefined : names[offerId]));
  return name && name !== plainText(shown ?? '').slice(0, 80) ? name : undefined;
}
