// Seeing a payment through to its end. An outcome that is not known stays pending: only the node can
// say that a payment has failed, and only after it has had time to.
import { hasCode, toFailure, type Failure } from '../../errors.ts';
import { SharedWork } from '../../queue.ts';
import type { Session } from '../../reach/session.ts';
import { sleep, unixSeconds } from '../../time.ts';
import { found, PayError, WalletError } from '../../wallet-errors.ts';
import type { Part } from '../activity/parts.ts';
import { settleFailed, settlePaid } from '../activity/settle.ts';
import {
  DEFAULT_RETRY_SECONDS,
  discardIntent,
  getIntent,
  INTENTS,
  openIntents,
  type FailedIntent,
  type Intent,
  type PaidIntent,
  type PendingIntent,
} from '../records/intent.ts';
import { savedNodes } from '../records/saved-nodes.ts';
import { watch } from '../storage/watch.ts';
import type { Payer } from './context.ts';
import { abandon } from './forget-node.ts';
import { refuseAttempt, returnHolds, takeHold } from './holds.ts';
import { attemptsOf, findOutcome, isFinalRefusal, payOnNode } from './node-payment.ts';

const LOOK_EVERY = 1000;

// Counted in looks, not by the clock, which can jump.
const QUIET_LOOKS_BEFORE_RESENDING = 2;
/** Longer than the node's search for a route, during which it shows nothing. */
const QUIET_LOOKS_BEFORE_FAILING = 15;

const QUOTE_LIFE = 86_400_000;

const retrySecondsOf = ({ order }: PendingIntent): number => order.retrySeconds ?? DEFAULT_RETRY_SECONDS;

function fail(
  { db }: Pick<Payer, 'db'>,
  { id, sending }: PendingIntent,
  cause: unknown,
  parts: readonly Part[],
): Promise<Intent> {
  return db.transact(async (tx) => {
    const current = found(await tx.get(INTENTS, id), 'payment');
    // Another process may have seen this attempt fail, and begun the next.
    const isLater = current.status === 'pending' && current.sending.holdId !== sending.holdId;
    return isLater ? current : settleFailed(tx, id, failureOf(cause), attemptsOf(cause, parts));
  });
}

function failureOf(cause: unknown): Failure {
  const { message, details, code } = toFailure(cause ?? new Error('The node did not complete it.'));
  const reason = details.nodeMessage ?? message;
  return toFailure(
    new PayError('PaymentFailed', `The payment failed, and no money moved. ${String(reason)}`, {
      details: { ...details, reason: code },
    }),
  );
}

/** The first try. It throws only if the node gives no hold: all else that goes wrong leaves the intent to be followed up. */
export async function sendPayment(wallet: Payer, session: Session, intent: PendingIntent): Promise<Intent> {
  const { db, clock } = wallet;
  const { rpc } = session;
  try {
    if (!(await takeHold(wallet, session, intent))) return await getIntent(wallet, intent.id);
  } catch (error) {
    const isFinal = error instanceof PayError || hasCode(error, 'Offline');
    if (isFinal && (await refuseAttempt(wallet, intent, error))) throw error;
    return getIntent(wallet, intent.id).catch(() => intent);
  }
  try {
    const sent = await payOnNode(rpc, intent, retrySecondsOf(intent), () => clock.now()).then(
      (receipt) => ({ receipt, refusal: undefined }),
      (refusal: unknown) => ({ receipt: undefined, refusal }),
    );
    // Nothing was sent, and there is no link to ask by: the person may have switched nodes meanwhile.
    if (hasCode(sent.refusal, 'Offline')) return await fail(wallet, intent, sent.refusal, []);
    const finding = sent.receipt
      ? ({ state: 'paid', receipt: sent.receipt } as const)
      : await findOutcome(rpc, intent);
    if (finding.state === 'paid')
      return await db.transact((tx) => settlePaid(tx, intent.id, finding.receipt));
    if (finding.state === 'quiet' && isFinalRefusal(sent.refusal))
      return await fail(wallet, intent, sent.refusal, finding.failedParts);
  } catch {
    // The link or the storage failed while the outcome was being found or stored.
  }
  return intent;
}

/** For a payment that another sent. The history may be a moment behind the node, which has the last word. */
export async function withLatestOutcome(
  { db }: Pick<Payer, 'db'>,
  { id: nodeId, rpc }: Session,
  intent: Intent,
): Promise<Intent> {
  if (intent.status !== 'pending' || intent.sending.nodeId !== nodeId) return intent;
  const finding = await findOutcome(rpc, intent).catch(() => undefined);
  if (finding?.state !== 'paid') return intent;
  return db.transact((tx) => settlePaid(tx, intent.id, finding.receipt)).catch(() => intent);
}

async function followUp(
  wallet: Payer,
  session: Session,
  intent: PendingIntent,
  signal: AbortSignal,
): Promise<void> {
  const { db, clock } = wallet;
  const { rpc } = session;
  const retrySeconds = retrySecondsOf(intent);
  let resent: { refusal?: unknown } | undefined;
  for (let quiet = 0; !signal.aborted; await sleep(clock, LOOK_EVERY, signal)) {
    const finding = await findOutcome(rpc, intent);
    if (finding.state === 'paid')
      return void (await db.transact((tx) => settlePaid(tx, intent.id, finding.receipt)));
    quiet = finding.state === 'quiet' ? quiet + 1 : 0;
    if (finding.state !== 'quiet') continue;
    const secondsLeft = Math.ceil(retrySeconds - (clock.now() - intent.sending.sentAt) / 1000);
    // The request may never have arrived. Asking again is safe for an invoice, whose hash the node pays
    // once at most, and is done only within the time that the person allowed.
    const mayResend = intent.quote.invoice && !resent && secondsLeft > 0 && secondsLeft <= retrySeconds;
    if (mayResend && quiet >= QUIET_LOOKS_BEFORE_RESENDING) {
      const isHeld = await takeHold(wallet, session, intent).catch(async (error: unknown) => {
        if (!(error instanceof PayError)) throw error;
        await fail(wallet, intent, error, []);
      });
      if (!isHeld) return;
      resent = await payOnNode(rpc, intent, secondsLeft, () => clock.now()).then(
        () => ({}),
        (refusal: unknown) => ({ refusal }),
      );
      quiet = 0;
    }
    const timeIsUp = secondsLeft <= 0 || quiet > retrySeconds || isFinalRefusal(resent?.refusal);
    if (quiet >= QUIET_LOOKS_BEFORE_FAILING && timeIsUp)
      return void (await fail(wallet, intent, resent?.refusal, finding.failedParts));
  }
}

/** For as long as the link lasts, follows up each pending payment of this node, and forgets stale quotes. */
export async function followPending(wallet: Payer, session: Session, signal: AbortSignal): Promise<void> {
  const { underWay } = wallet.checkout;
  const following = new SharedWork<void>();
  await watch(wallet, { topics: ['payments'], everyMs: 5000, signal }, async () => {
    for (const { id } of await openIntents(wallet)) {
      if (underWay.has(id) || following.has(id)) continue;
      // Read again: it may have been settled since the list was made.
      const intent = await getIntent(wallet, id).catch(() => undefined);
      if (intent?.status === 'quoted' && isStale(wallet, intent)) await discardIntent(wallet, id);
      if (intent?.status !== 'pending' || underWay.has(id)) continue;
      const { nodeId } = intent.sending;
      if (nodeId === session.id)
        following.join(id, () => followUp(wallet, session, intent, signal)).catch(() => undefined);
      else if (!(await savedNodes(wallet.db)).nodes.some((node) => node.nodeId === nodeId))
        await abandon(wallet, id);
    }
    await returnHolds(wallet, session);
  });
}

function isStale(
  { clock }: Pick<Payer, 'clock'>,
  { createdAt, quote }: Extract<Intent, { status: 'quoted' }>,
): boolean {
  return clock.now() > createdAt + QUOTE_LIFE && unixSeconds(clock) > (quote.expiresAt ?? 0);
}

/** Waits until a confirmed payment is paid or has failed. */
export async function paymentOutcome(wallet: Payer, id: string): Promise<PaidIntent | FailedIntent> {
  const outcome = await watch(
    wallet,
    { topics: ['payments'], everyMs: 5000, signal: wallet.closed },
    async () => {
      const intent = await getIntent(wallet, id);
      if (intent.status === 'draft' || intent.status === 'quoted')
        throw new PayError('NotConfirmed', 'This payment was not confirmed.');
      return intent.status === 'pending' ? undefined : intent;
    },
  );
  if (!outcome) throw new WalletError('Closed', 'The wallet closed while the payment was pending.');
  return outcome;
}
