// Paying for a purpose once, across devices. A node pays a hash once at most, but two devices can hold two
// invoices for the same thing. So each first writes its attempt under the purpose, in the node's datastore.
import * as v from 'valibot';
import { decodeInvoice } from '../../bolt12/invoice.ts';
import { offerBytes } from '../../bolt12/offer.ts';
import { hmacSha256, sha256 } from '../../crypto/hashes.ts';
import { count, flag, hash, text } from '../../node/methods/types.ts';
import type { Session } from '../../reach/session.ts';
import { changeNodeValue, readNodeValue } from '../../spending/node-value.ts';
import { unixSeconds } from '../../time.ts';
import { PayError } from '../../wallet-errors.ts';
import { toHex } from '../../wire/bytes.ts';
import type { AtHome } from '../home/context.ts';
import type { FailedIntent, QuotedIntent } from '../records/intent.ts';
import { paymentId } from '../records/payment.ts';
import { isRunning, SERIES } from '../records/series.ts';
import { outcomeOfHash } from './node-payment.ts';

const attemptSchema = v.object({
  holdId: text,
  /** These two are absent for a keysend. */
  paymentHash: v.optional(hash),
  expiresAt: v.optional(count),
  /** Its device has seen it fail. */
  givenUp: v.optional(flag),
  /** For the first payment of a subscription. */
  seriesId: v.optional(text),
});

const claimSchema = v.object({ attempts: v.array(attemptSchema) });

type Attempt = v.InferOutput<typeof attemptSchema>;

/** Older attempts have been seen to be dead by every one that followed. */
const ATTEMPTS_KEPT = 5;

const SUBSCRIBE = 'subscribe ';

export function purposesOf({ purpose, quote, order }: QuotedIntent | FailedIntent): string[] {
  const { series, invoice } = quote;
  const purposes = purpose === undefined ? [] : [purpose];
  if (series && series.counter > 0) purposes.push(`period ${series.counter} of ${series.id}`);
  else if (series && !order.anotherSubscription)
    purposes.push(SUBSCRIBE + toHex(sha256(offerBytes(decodeInvoice(invoice!)))));
  return purposes;
}

/** The node learns nothing of a purpose from its name. */
export async function hiddenName({ signer }: Pick<AtHome, 'signer'>, purpose: string): Promise<string> {
  return toHex(hmacSha256(await signer.dataKey('backup'), 'purpose', purpose).subarray(0, 16));
}

async function keyOf(wallet: AtHome, purpose: string): Promise<string[]> {
  return ['tender', wallet.tag, 'once', await hiddenName(wallet, purpose)];
}

/** A device that has written an attempt may be asleep, and send it at any time while its invoice lasts. */
async function stateOf(
  wallet: AtHome,
  { rpc }: Session,
  attempt: Attempt,
): Promise<'paid' | 'paying' | 'dead'> {
  const { paymentHash, expiresAt = Infinity, givenUp, seriesId } = attempt;
  const now = unixSeconds(wallet.clock);
  const found = paymentHash === undefined ? 'quiet' : (await outcomeOfHash(rpc, paymentHash)).state;
  if (found !== 'paid') return found === 'quiet' && (givenUp || now > expiresAt) ? 'dead' : 'paying';
  const series = seriesId === undefined ? undefined : await wallet.db.get(SERIES, seriesId);
  const isOver = series && (series.cancelled || (series.counter > 0 && !isRunning(series, now)));
  return isOver ? 'dead' : 'paid';
}

/** What the node says of the attempts for a purpose. Undefined while it is free. */
export async function purposeState(
  wallet: AtHome,
  session: Session,
  purpose: string,
): Promise<'paid' | 'paying' | undefined> {
  const claim = await readNodeValue(session.rpc, await keyOf(wallet, purpose), claimSchema);
  const states = await Promise.all(
    (claim?.attempts ?? []).map((attempt) => stateOf(wallet, session, attempt)),
  );
  return (['paid', 'paying'] as const).find((state) => states.includes(state));
}

/** Throws if another invoice for this purpose is paid, or may yet be. */
export async function claimPurpose(
  wallet: AtHome,
  session: Session,
  purpose: string,
  own: Attempt,
): Promise<void> {
  const claimed = { ...own, seriesId: purpose.startsWith(SUBSCRIBE) ? own.seriesId : undefined };
  await changeNodeValue(session.rpc, await keyOf(wallet, purpose), claimSchema, async (claim) => {
    const attempts = claim?.attempts ?? [];
    if (attempts.some(({ holdId }) => holdId === own.holdId)) return undefined;
    for (const other of attempts) {
      const isSameInvoice = own.paymentHash !== undefined && other.paymentHash === own.paymentHash;
      const state = isSameInvoice ? 'dead' : await stateOf(wallet, session, other);
      if (state !== 'dead') throw taken(other, state);
    }
    return { attempts: [...attempts.slice(1 - ATTEMPTS_KEPT), claimed] };
  });
}

export async function releasePurpose(
  wallet: AtHome,
  { rpc }: Session,
  purpose: string,
  holdId: string,
): Promise<void> {
  await changeNodeValue(rpc, await keyOf(wallet, purpose), claimSchema, (claim) => {
    if (!claim?.attempts.some((each) => each.holdId === holdId)) return undefined;
    return {
      attempts: claim.attempts.map((each) => (each.holdId === holdId ? { ...each, givenUp: true } : each)),
    };
  });
}

export function alreadySubscribed(subscriptionId: string): PayError {
  return new PayError(
    'NotDue',
    `You already subscribe to this offer (subscription ${subscriptionId}). Nothing was paid.`,
    {
      details: { subscriptionId },
    },
  );
}

function taken({ paymentHash, seriesId }: Attempt, state: 'paid' | 'paying'): PayError {
  if (seriesId !== undefined) return alreadySubscribed(seriesId);
  const what = state === 'paid' ? 'was already paid' : 'is being paid, or was paid,';
  return new PayError('PaymentRefused', `This ${what} from one of your devices. It was not paid again.`, {
    details: { earlier: state, ...(paymentHash && { paymentId: paymentId('out', paymentHash) }) },
  });
}
