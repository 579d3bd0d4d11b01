// Recurring offers that this wallet pays. One starts when such an offer is first paid.
import { invoiceRequestTlv } from '../../bolt12/fields.ts';
import { decodeOffer } from '../../bolt12/offer.ts';
import type { Period } from '../../bolt12/recurrence.ts';
import { newId } from '../../random-id.ts';
import { pathsTo, pathToWallet } from '../../reach/ask.ts';
import type { Session } from '../../reach/session.ts';
import { unixSeconds } from '../../time.ts';
import { found, PayError } from '../../wallet-errors.ts';
import { fromHex } from '../../wire/bytes.ts';
import { catchUp } from '../activity/follow.ts';
import { OUTGOING } from '../activity/outgoing.ts';
import { pay } from '../paying/confirm.ts';
import { billForOffer, signedRequest } from '../paying/offer-bill.ts';
import { checkOrder, prepareOnce } from '../paying/prepare.ts';
import { checkSpending } from '../paying/spending.ts';
import { INTENTS, type Intent } from '../records/intent.ts';
import { termsOf, type OfferTerms } from '../records/offer-terms.ts';
import {
  nextPeriod,
  SERIES,
  SERIES_INTENTS,
  seriesStatus,
  storeSeries,
  type SeriesRecord,
  type SubscriptionStatus,
} from '../records/series.ts';
import { watch } from '../storage/watch.ts';
import type { Subscriber } from './context.ts';

export type { SubscriptionStatus };

export interface Subscription extends Pick<
  SeriesRecord,
  'id' | 'offer' | 'payee' | 'quantity' | 'lastAmountMsat' | 'capMsat'
> {
  readonly terms: OfferTerms;
  readonly status: SubscriptionStatus;
  readonly periodsPaid: number;
  /** Its times are seconds since 1970. */
  readonly next: Period;
}

const LOOK_EVERY = 5000;
const LOOKS_AFTER_A_FAILURE = 120;

function viewOf(record: SeriesRecord, now: number): Subscription {
  const { id, offer, payee, quantity, lastAmountMsat, capMsat } = record;
  return {
    ...{ id, offer, payee, quantity, lastAmountMsat, capMsat },
    terms: termsOf(decodeOffer(offer)),
    status: seriesStatus(record, now),
    periodsPaid: record.counter,
    next: nextPeriod(record),
  };
}

/** The next to fall due first. */
export async function listSubscriptions({
  db,
  clock,
}: Pick<Subscriber, 'db' | 'clock'>): Promise<Subscription[]> {
  const begun = (await db.all(SERIES)).filter(({ counter }) => counter > 0);
  return begun
    .map((record) => viewOf(record, unixSeconds(clock)))
    .sort((a, b) => a.next.start - b.next.start);
}

/** The quote for the next period, to confirm like any other. It stays the same one until it expires or is paid. */
export async function prepareNextPeriod(wallet: Subscriber, id: string): Promise<Intent> {
  const { db, clock } = wallet;
  const session = wallet.home.session();
  // Another device may have paid it, or cancelled it.
  await session.bookMerged(id);
  await catchUp(wallet, session, OUTGOING);
  const { series, intentId } = await db.transact(async (tx) => {
    const record = found(await tx.get(SERIES, id), 'subscription');
    const currentId = await tx.get(SERIES_INTENTS, id);
    const current = currentId === undefined ? undefined : await tx.get(INTENTS, currentId);
    if (current?.status === 'pending') return { series: record, intentId: current.id };
    const { status } = viewOf(record, unixSeconds(clock));
    if (status !== 'due' && status !== 'payable') {
      throw new PayError('NotDue', `No period can be paid now: the subscription is ${status}.`, {
        details: { status },
      });
    }
    const quote = current && current.status !== 'draft' ? current.quote : undefined;
    const reusable = quote?.series?.counter === record.counter && unixSeconds(clock) < quote.expiresAt!;
    const chosen = currentId !== undefined && (!current || reusable) ? currentId : newId(wallet);
    tx.put(SERIES_INTENTS, id, chosen);
    return { series: record, intentId: chosen };
  });
  const order = {
    text: series.offer,
    amountMsat: series.amountMsat,
    quantity: series.quantity,
    note: series.note,
  };
  return prepareOnce(wallet, { id: intentId, order }, async () => {
    const bill = await billForOffer(wallet, { offer: decodeOffer(series.offer) }, order, series);
    return { ...bill, payee: series.payee };
  });
}

async function changeSeries(
  wallet: Subscriber,
  id: string,
  change: Partial<SeriesRecord>,
): Promise<SeriesRecord> {
  return wallet.db.transact(async (tx) => {
    const before = found(await tx.get(SERIES, id), 'subscription');
    const after = { ...before, ...change, changedAt: Math.max(wallet.clock.now(), before.changedAt + 1) };
    await storeSeries(tx, after);
    return after;
  });
}

/** Pays each period by itself, while the wallet is open, if it costs at most `capMsat` with fees. Undefined turns that off. */
export async function setSubscriptionCap(
  wallet: Subscriber,
  id: string,
  capMsat: bigint | undefined,
): Promise<Subscription> {
  const { offer: text } = found(await wallet.db.get(SERIES, id), 'subscription');
  checkOrder({ text, amountMsat: capMsat });
  if (capMsat)
    await checkSpending(wallet.beforePay, {
      trigger: 'authorisation',
      amountMsat: capMsat,
      feeLimitMsat: 0n,
      text,
    });
  return viewOf(await changeSeries(wallet, id, { capMsat }), unixSeconds(wallet.clock));
}

/** Stops paying, at once and offline too. Telling the issuer is a courtesy, and `told` says whether it was sent. */
export async function cancelSubscription(
  wallet: Subscriber,
  id: string,
): Promise<Subscription & { readonly told: boolean }> {
  const series = await changeSeries(wallet, id, { cancelled: true, capMsat: undefined });
  const told = await tellIssuer(wallet, series).then(
    () => true,
    () => false,
  );
  return { ...viewOf(series, unixSeconds(wallet.clock)), told };
}

async function tellIssuer(wallet: Subscriber, series: SeriesRecord): Promise<void> {
  const session = await wallet.home.online();
  const offer = decodeOffer(series.offer);
  const request = await signedRequest(wallet, offer, fromHex(series.id), {
    invreq_recurrence_counter: series.counter,
    invreq_recurrence_start: series.start,
    invreq_recurrence_cancel: true,
  });
  const contents = {
    invoice_request: invoiceRequestTlv.write(request),
    reply_path: await pathToWallet(session, wallet.random(32)),
  };
  // Nothing answers a cancellation, so it goes by every path.
  const paths = pathsTo(offer.offer_paths, offer.offer_issuer_id!, wallet.random);
  const sent = await Promise.allSettled(paths.map(async (path) => (await session.courier(path))(contents)));
  if (sent.every((each) => each.status === 'rejected')) throw sent[0]!.reason;
}

export async function payDuePeriods(wallet: Subscriber, _: Session, signal: AbortSignal): Promise<void> {
  const resting = new Map<string, number>();
  await watch(wallet, { topics: ['subscriptions'], everyMs: LOOK_EVERY, signal }, async () => {
    for (const { id, status, capMsat } of await listSubscriptions(wallet)) {
      const looksLeft = resting.get(id) ?? 0;
      resting.set(id, Math.max(looksLeft - 1, 0));
      if (status !== 'due' || capMsat === undefined || looksLeft > 0) continue;
      const outcome = await payUnderCap(wallet, id).catch(() => undefined);
      if (outcome?.status !== 'paid' && outcome?.status !== 'pending') resting.set(id, LOOKS_AFTER_A_FAILURE);
    }
  });
}

async function payUnderCap(wallet: Subscriber, id: string): Promise<Intent> {
  const intent = await prepareNextPeriod(wallet, id);
  // Read after the invoice came: the cap may have been lowered while it was fetched.
  await wallet.home.session().bookMerged(id);
  const { capMsat = 0n } = found(await wallet.db.get(SERIES, id), 'subscription');
  if (intent.status === 'draft' || intent.quote.amountMsat > capMsat) return intent;
  const { amountMsat, feeLimitMsat } = intent.quote;
  const room = capMsat - amountMsat;
  return pay(
    wallet,
    intent.id,
    { amountMsat, feeLimitMsat: room < feeLimitMsat ? room : feeLimitMsat },
    'automatic',
  );
}
