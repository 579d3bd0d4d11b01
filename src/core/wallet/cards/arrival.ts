// Waiting for money that someone was asked to send. Only this wallet's own node is believed.
import { deleteUnlessChanged, findInvoice, type Place } from '../../answer/node-invoice.ts';
import { placeOfSale } from '../../answer/sale.ts';
import { CardError } from '../../cards/errors.ts';
import { cardSaleLabel } from '../../cards/labels.ts';
import { sleep, withDeadline } from '../../time.ts';
import { WalletError } from '../../wallet-errors.ts';
import { toHex } from '../../wire/bytes.ts';
import { catchUp } from '../activity/follow.ts';
import { INCOMING } from '../activity/incoming.ts';
import type { HomeSession } from '../home/home.ts';
import { findPayment, paymentId, type Payment } from '../records/payment.ts';
import { watch } from '../storage/watch.ts';
import type { Shop } from './context.ts';

export interface Expected {
  readonly label: string;
  readonly paymentHash: string;
  readonly timeoutSeconds: number;
}

/** Asks for the money until `done`. It rejects when the other side says no. */
export type Asking = (done: AbortSignal) => Promise<void>;

const LAST_LOOK = 10_000;

export function checkRequest(amountMsat: unknown, timeoutSeconds: number): void {
  if (typeof amountMsat !== 'bigint' || amountMsat <= 0n)
    throw new WalletError('InvalidInput', 'The amount must be above zero.', {
      details: { field: 'amountMsat' },
    });
  if (!(timeoutSeconds > 0 && timeoutSeconds <= 86_400)) {
    throw new WalletError('InvalidInput', 'The time to wait must be above zero, and a day at most.', {
      details: { field: 'timeoutSeconds' },
    });
  }
}

/** Where a charge's invoice goes on the node. `plain` is for a card of version 1. */
export function placeOfCharge({ tag, random }: Shop, kind: 'answer' | 'plain', saleId?: string): Place {
  if (saleId === undefined) return { label: cardSaleLabel(tag, kind, toHex(random(16))) };
  return placeOfSale(tag, saleId, kind === 'answer' ? 'card' : 'plainCard');
}

/** Undefined once the time is up. */
export async function awaitArrival(
  wallet: Shop,
  expected: Expected,
  asking: Asking,
): Promise<Payment | undefined> {
  const done = new AbortController();
  const { signal } = done;
  const arrived = (): Promise<Payment | undefined> =>
    findPayment(wallet.db, paymentId('in', expected.paymentHash));
  const arrival = watch(wallet, { topics: ['activity'], everyMs: 2000, signal }, arrived);
  const late = sleep(wallet.clock, expected.timeoutSeconds * 1000, signal).then(() => undefined);
  return Promise.race([arrival, late, asking(signal).then(() => arrival)]).finally(() => done.abort());
}

/**
 * At a counter, "not paid" must stay true: the customer will pay in another way. So before any failure
 * is reported the invoice is deleted, and one that was paid after all is a success.
 */
export async function settleSale(
  wallet: Shop,
  session: HomeSession,
  expected: Expected,
  asking: Asking,
): Promise<Payment> {
  let failure: unknown = new CardError(
    'CardSilent',
    `The card's wallet did not pay within ${expected.timeoutSeconds} seconds. Nothing was paid.`,
  );
  const payment = await awaitArrival(wallet, expected, asking).catch(
    (error: unknown) => void (failure = error),
  );
  const last =
    payment ??
    (await withDeadline(wallet.clock, LAST_LOOK, closeSale(wallet, session, expected), unknown).catch(() =>
      Promise.reject(unknown()),
    ));
  if (last) return last;
  throw failure;
}

async function closeSale(
  wallet: Shop,
  session: HomeSession,
  { label, paymentHash }: Expected,
): Promise<Payment | undefined> {
  for (let invoice; (invoice = await findInvoice(session.rpc, label));) {
    if (invoice.status !== 'paid') await deleteUnlessChanged(session.rpc, invoice);
    else {
      await catchUp(wallet, session, INCOMING);
      return (await findPayment(wallet.db, paymentId('in', paymentHash))) ?? Promise.reject(unknown());
    }
  }
  return undefined;
}

function unknown(): CardError {
  return new CardError(
    'ChargeUnknown',
    'Your node could not be asked whether the card paid. Check the history before you charge it again.',
  );
}
