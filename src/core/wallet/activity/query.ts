// Reading the history. It needs no link, and a page costs the same however long the history is.
import { found } from '../../wallet-errors.ts';
import {
  findPayment,
  FLOWS,
  listOf,
  OFFER_PAYMENTS,
  PAYMENTS,
  type Flow,
  type Payment,
} from '../records/payment.ts';
import { orderedKey, type Entry } from '../storage/database.ts';
import type { Stored } from '../storage/watch.ts';

export interface ActivityFilter {
  readonly direction?: Payment['direction'];
  readonly status?: Payment['status'];
  readonly offerId?: string;
  /** What this card spent. */
  readonly cardId?: string;
  /** From `from` up to, and without, `to`. */
  readonly from?: number;
  readonly to?: number;
  /** Words that must all occur in the description, note, payee, hash or amount in sats. */
  readonly search?: string;
}

export interface ActivityPage {
  readonly payments: readonly Payment[];
  /** Pass as `after` for the next page. */
  readonly next?: string;
}

const folded = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

function matcher({ direction, status, search = '' }: ActivityFilter): (payment: Payment) => boolean {
  const words = folded(search).split(/\s+/).filter(Boolean);
  return (payment) => {
    if ((direction && payment.direction !== direction) || (status && payment.status !== status)) return false;
    if (words.length === 0) return true;
    const text = folded(
      [payment.description, payment.note, payment.payee, payment.amountMsat / 1000n].join('\n'),
    );
    // A short word would match some hash by chance.
    return words.every(
      (word) => text.includes(word) || (word.length >= 8 && payment.paymentHash.startsWith(word)),
    );
  };
}

/** Newest first. */
export async function* matchingPayments(
  { db }: Pick<Stored, 'db'>,
  filter: ActivityFilter & { readonly after?: string },
  batch?: number,
): AsyncGenerator<Entry<Payment>> {
  const list = listOf(filter);
  const { from = 0, to, after = to === undefined ? undefined : orderedKey(to) } = filter;
  const matches = matcher(filter);
  async function* ofOffer(prefix: string): AsyncGenerator<Entry<Payment>> {
    for await (const { value: key } of db.scan(OFFER_PAYMENTS, {
      prefix,
      after: after && prefix + after,
      reverse: true,
      batch,
    })) {
      const value = await db.get(PAYMENTS, key);
      if (value) yield { key, value };
    }
  }
  for await (const entry of list
    ? ofOffer(`${db.hide(list)}/`)
    : db.scan(PAYMENTS, { after, reverse: true, batch })) {
    if (entry.value.at < from) return;
    if (matches(entry.value)) yield entry;
  }
}

export async function activityPage(
  wallet: Stored,
  { limit = 50, ...filter }: ActivityFilter & { readonly after?: string; readonly limit?: number } = {},
): Promise<ActivityPage> {
  const payments: Payment[] = [];
  const sparse = filter.search || filter.status;
  let last: string | undefined;
  for await (const { key, value } of matchingPayments(
    wallet,
    filter,
    sparse ? undefined : Math.min(limit + 1, 1000),
  )) {
    if (payments.length === limit) return { payments, next: last };
    payments.push(value);
    last = key;
  }
  return { payments };
}

export async function getPayment({ db }: Pick<Stored, 'db'>, id: string): Promise<Payment> {
  return found(await findPayment(db, id), 'payment');
}

/** What came in and went out between each two of the ascending `edges`, such as local midnights. */
export async function activityFlows(
  { db }: Pick<Stored, 'db'>,
  edges: readonly number[],
): Promise<(Flow & { start: number })[]> {
  const flows = edges.slice(0, -1).map((start) => ({ start, inMsat: 0n, outMsat: 0n }));
  let at = 0;
  for await (const { key, value } of db.scan(FLOWS, { after: orderedKey((edges[0] ?? 0) - 1) })) {
    while (at < flows.length && Number(key) >= edges[at + 1]!) at++;
    const flow = flows[at];
    if (!flow) break;
    flow.inMsat += value.inMsat;
    flow.outMsat += value.outMsat;
  }
  return flows;
}
