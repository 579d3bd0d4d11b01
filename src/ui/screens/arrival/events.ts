import { create } from 'zustand';
import type { WalletEvent } from '../../../core/wallet/activity/events.ts';
import type { Payment } from '../../../core/wallet/records/payment.ts';
import { amountWordsNow } from '../../amounts/amount.tsx';
import { notify } from '../../device/notifications.ts';
import { useRoute } from '../../routing/router.ts';
import { toast } from '../../state/toasts.ts';
import { wallet } from '../../state/wallet.ts';
import { textNow } from '../../text/catalogue.ts';
import { text } from './text.ts';

const RETRY_MS = 1000;
const RECENT_MS = 120_000;

/** The ids of the payments that the till has already confirmed. */
export const useShownAtTill = create<Readonly<Record<string, true>>>(() => ({}));

export const isLate = ({ at }: Payment): boolean => Date.now() - at > RECENT_MS;

function tell(event: WalletEvent, onReceived: (payment: Payment) => void): void {
  const t = textNow(text);
  // The confirm screen shows its own payment's outcome.
  const confirming = useRoute.getState().name === 'confirm';
  if (event.type === 'payment_failed')
    return confirming ? undefined : toast(t.failed(amountWordsNow(event.intent.quote.amountMsat)));
  const { payment } = event;
  const amount = amountWordsNow(payment.amountMsat);
  if (event.type === 'payment_sent')
    return confirming || isLate(payment) || !payment.intentId ? undefined : toast(t.sent(amount));
  // The payer's note stays off the phone's lock screen.
  if (!isLate(payment)) notify(t.received, { body: amount, tag: payment.id }).catch(() => undefined);
  return onReceived(payment);
}

/** Reads the wallet's queue until `signal` aborts. An event that was not shown stays in the queue. */
export async function followEvents(
  onReceived: (payment: Payment) => void,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    try {
      const event = await wallet.nextEvent();
      if (signal.aborted) return;
      tell(event, onReceived);
      await wallet.eventHandled(event.id);
    } catch {
      // The worker restarted, or another tab took the wallet over.
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  }
}
