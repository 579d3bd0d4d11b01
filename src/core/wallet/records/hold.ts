// What an attempt to pay holds on the node: its share of the daily limit, and the right to pay for its
// purposes. It is stored with the pending intent, and removed once it is given back, so no crash strands one.
import type { Table, Transaction } from '../storage/database.ts';
import type { FailedIntent, PendingIntent } from './intent.ts';

export type Hold = {
  readonly id: string;
  readonly nodeId: string;
  readonly purposes: readonly string[];
} & (
  | { readonly state: 'wanted' | 'taken' }
  /** The attempt is over, and the node has yet to hear. */
  | { readonly state: 'closed'; readonly spentMsat: bigint }
);

export const HOLDS: Table<Hold> = { name: 'meta', prefix: 'hold/', hidden: true, topic: 'payments' };

export async function closeHold(
  tx: Transaction,
  intent: PendingIntent | FailedIntent,
  spentMsat: bigint,
): Promise<void> {
  if (intent.status === 'pending') {
    const hold = await tx.get(HOLDS, intent.sending.holdId);
    // Without its hold nothing was sent, so whatever was paid, another device has paid and counted.
    const counted = hold?.state === 'wanted' ? 0n : spentMsat;
    if (hold) tx.put(HOLDS, hold.id, { ...hold, state: 'closed', spentMsat: counted });
  } else if (intent.countedOn) {
    // It was taken for failed, and its hold given back, so it must be counted anew.
    const id = tx.hide(intent.id);
    tx.put(HOLDS, id, { id, nodeId: intent.countedOn, purposes: [], state: 'closed', spentMsat });
  }
}
