// Taking, and giving back, what a payment must hold on the node before it may leave.
import { hasCode, toFailure, type TenderError } from '../../errors.ts';
import { newId } from '../../random-id.ts';
import type { Session } from '../../reach/session.ts';
import {
  repairAllowance,
  reserveSpending,
  settleSpending,
  shareLimits,
  type Spender,
} from '../../spending/allowance.ts';
import { PayError } from '../../wallet-errors.ts';
import { settleIfSeenPaid } from '../activity/settle.ts';
import type { AtHome } from '../home/context.ts';
import { closeHold, HOLDS } from '../records/hold.ts';
import {
  baseOf,
  storeIntent,
  type FailedIntent,
  type PendingIntent,
  type QuotedIntent,
} from '../records/intent.ts';
import { deletePayment, paymentId } from '../records/payment.ts';
import { adoptLimits, ownLimits } from '../records/settings.ts';
import type { Transaction } from '../storage/database.ts';
import type { Payer } from './context.ts';
import { claimPurpose, purposesOf, releasePurpose } from './once.ts';
import { spentHere } from './spending.ts';

const isUncheckable = (error: unknown): error is TenderError =>
  hasCode(error, 'RuneRefused', 'UnknownMethod', 'DamagedBackup', 'NewerFormat');

const spenderOf = ({ tag, clock }: AtHome, { rpc }: Session): Spender => ({ rpc, walletTag: tag, clock });

/** In the transaction that makes the intent pending. Gives the hold's id. */
export function wantHold(
  wallet: Payer,
  tx: Transaction,
  nodeId: string,
  intent: QuotedIntent | FailedIntent,
): string {
  const id = newId(wallet);
  tx.put(HOLDS, id, { id, nodeId, purposes: purposesOf(intent), state: 'wanted' });
  return id;
}

/** False if another process has ended the attempt. A `PayError` is a refusal: the payment must not be sent. */
export async function takeHold(
  wallet: Payer,
  session: Session,
  { quote, sending }: PendingIntent,
): Promise<boolean> {
  const { db } = wallet;
  // An earlier version took none.
  if (sending.holdId === undefined) return true;
  const hold = await db.get(HOLDS, sending.holdId);
  if (hold?.state !== 'wanted') return hold?.state === 'taken';
  const { id, purposes } = hold;
  const { paymentHash, expiresAt, mostMsat, series } = quote;
  try {
    await returnHolds(wallet, session);
    for (const purpose of purposes)
      await claimPurpose(wallet, session, purpose, {
        holdId: id,
        paymentHash,
        expiresAt,
        seriesId: series?.id,
      });
    const elsewhereMsat = (): Promise<bigint> => spentHere(wallet, session.id);
    await reserveSpending(spenderOf(wallet, session), {
      id,
      mostMsat,
      elsewhereMsat,
      limits: await ownLimits(db),
    });
  } catch (cause) {
    if (!isUncheckable(cause)) throw cause;
    const message = `Your limits and your other devices' payments cannot be checked. ${cause.message} Nothing was paid.`;
    throw new PayError('PaymentRefused', message, { cause, details: { reason: cause.code } });
  }
  return db.transact(async (tx) => {
    const state = (await tx.get(HOLDS, id))?.state;
    if (state === 'wanted') tx.put(HOLDS, id, { ...hold, state: 'taken' });
    return state === 'wanted' || state === 'taken';
  });
}

/** Ends an attempt that got no hold. The node was never asked to pay, so it has no place in the history. */
export function refuseAttempt(
  { db }: Pick<Payer, 'db'>,
  intent: PendingIntent,
  refusal: TenderError,
): Promise<boolean> {
  return db.transact(async (tx) => {
    if ((await tx.get(HOLDS, intent.sending.holdId))?.state !== 'wanted') return false;
    if (await settleIfSeenPaid(tx, intent)) return false;
    const { quote } = intent;
    await closeHold(tx, intent, 0n);
    if (quote.paymentHash) await deletePayment(tx, paymentId('out', quote.paymentHash));
    storeIntent(tx, {
      ...baseOf(intent),
      quote,
      status: 'failed',
      failure: toFailure(refusal),
      attempts: [],
    });
    return true;
  });
}

/** Tells the node of each attempt that is over. Until then it counts in full. */
export async function returnHolds(wallet: AtHome, session: Session): Promise<void> {
  const { db } = wallet;
  for (const hold of await db.all(HOLDS)) {
    if (hold.state !== 'closed' || hold.nodeId !== session.id) continue;
    const released = hold.spentMsat === 0n ? hold.purposes : [];
    await Promise.all([
      settleSpending(spenderOf(wallet, session), hold.id, hold.spentMsat),
      ...released.map((purpose) => releasePurpose(wallet, session, purpose, hold.id)),
    ]).catch((error: unknown) => {
      // The hold was never taken, or went with what is damaged.
      if (!isUncheckable(error)) throw error;
    });
    await db.transact(async (tx) => tx.delete(HOLDS, hold.id));
  }
}

export async function syncLimits(wallet: AtHome, session: Session): Promise<void> {
  await adoptLimits(wallet, await shareLimits(spenderOf(wallet, session), await ownLimits(wallet.db)));
}

export async function repairSpending(wallet: AtHome, session: Session): Promise<void> {
  await repairAllowance(spenderOf(wallet, session), await ownLimits(wallet.db), await spentHere(wallet));
}
