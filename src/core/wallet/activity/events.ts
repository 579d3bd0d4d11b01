// A persistent, ordered queue. An event is stored in the transaction that caused it, and comes again
// until it is acknowledged.
import { WalletError } from '../../wallet-errors.ts';
import type { FailedIntent } from '../records/intent.ts';
import type { Payment } from '../records/payment.ts';
import { ONLY, orderedKey, type Table, type Transaction } from '../storage/database.ts';
import { watch, type Stored } from '../storage/watch.ts';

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
export async function peekEvent({ db }: Pick<Stored, 'db'>): Promise<WalletEvent | undefined> {
  for await (const { value } of db.scan(EVENTS, { batch: 1 })) return value;
  return undefined;
}

/** Waits for an event, and gives the same one until `eventHandled`. */
export async function nextEvent(wallet: Stored): Promise<WalletEvent> {
  // The slow poll is for an event that another process stored.
  const event = await watch(wallet, { topics: ['events'], everyMs: 5000, signal: wallet.closed }, () =>
    peekEvent(wallet),
  );
  if (!event) throw new WalletError('Closed', 'The wallet is closed.');
  return event;
}

/** Takes the id, so that acknowledging twice cannot swallow the next event. */
export function eventHandled({ db }: Pick<Stored, 'db'>, id: number): Promise<void> {
  return db.transact(async (tx) => tx.delete(EVENTS, orderedKey(id)));
}
