// A persistent, ordered queue. An event is stored in the transaction that caused it, and comes again
// until it is acknowledged.
import type { Payment } from './activity/ledger.ts';
import type { WalletContext } from './context.ts';
import { WalletError } from './errors.ts';
import type { FailedIntent } from './paying/intent.ts';
import { ONLY, orderedKey, type Table, type Transaction } from './storage/database.ts';
import { watch } from './watch.ts';

export type EventBody =
  | { readonly type: 'payment_received'; readonly payment: Payment }
  | { readonly type: 'payment_sent'; readonly payment: Payment }
  | { readonly type: 'payment_failed'; readonly intent: FailedIntent };

export type WalletEvent = EventBody & { readonly id: number };

const EVENTS: Table<WalletEvent> = { name: 'events', topic: 'events' };
const LAST_EVENT_ID: Table<number> = { name: 'meta', prefix: 'lastEventId' };

export async function addEvent(tx: Transaction, body: EventBody): Promise<void> {
  const id = ((await tx.get(LAST_EVENT_ID)) ?? 0) + 1;
  tx.put(LAST_EVENT_ID, ONLY, id);
  tx.put(EVENTS, orderedKey(id), { ...body, id });
}

/** The oldest event that is not yet handled, without waiting for one. */
export async function peekEvent({ db }: WalletContext): Promise<WalletEvent | undefined> {
  for await (const { value } of db.scan(EVENTS, { batch: 1 })) return value;
  return undefined;
}

/** Waits for an event, and gives the same one until `eventHandled`. */
export async function nextEvent(wallet: WalletContext): Promise<WalletEvent> {
  // The slow poll is for an event that another process stored.
  const event = await watch(wallet, { topics: ['events'], everyMs: 5000, signal: wallet.closed }, () =>
    peekEvent(wallet),
  );
  if (!event) throw new WalletError('Closed', 'The wallet is closed.');
  return event;
}

/** Takes the id, so that acknowledging twice cannot swallow the next event. */
export function eventHandled({ db }: WalletContext, id: number): Promise<void> {
  return db.transact(async (tx) => tx.delete(EVENTS, orderedKey(id)));
}
