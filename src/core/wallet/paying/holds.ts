// Taking, and giving back, what a payment must hold on the node before it may leave.
import { hasCode } from '../../errors.ts';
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
import type { AtHome } from '../home/context.ts';
import { HOLDS, type Hold } from '../records/hold.ts';
import type { FailedIntent, QuotedIntent } from '../records/intent.ts';
import { adoptLimits, ownLimits } from '../records/settings.ts';
import type { Transaction } from '../storage/database.ts';
import type { Payer } from './context.ts';
import { claimPurpose, purposesOf, releasePurpose } from './once.ts';
import { spentHere } from './spending.ts';

/** After this, a hold that was never used belongs to a process that died. */
const TAKING_LASTS = 120_000;

const spenderOf = ({ tag, clock }: AtHome, { rpc }: Session): Spender => ({ rpc, walletTag: tag, clock });

/** Runs `begin` with a hold for this intent, which it must use with `useHold`, or else it is given back. */
export async function withHold<Result>(
  wallet: Payer,
  session: Session,
  intent: QuotedIntent | FailedIntent,
  begin: (holdId: string) => Promise<Result>,
): Promise<Result> {
  const { db, clock } = wallet;
  await returnHolds(wallet, session);
  const [id, purposes] = [newId(wallet), purposesOf(intent)];
  await db.put(HOLDS, id, { id, nodeId: session.id, purposes, state: 'taking', since: clock.now() });
  try {
    await take(wallet, session, id, intent);
    return await begin(id);
  } finally {
    if (await closeUnused(wallet, id)) await returnHolds(wallet, session).catch(() => undefined);
  }
}

async function take(
  wallet: Payer,
  session: Session,
  id: string,
  intent: QuotedIntent | FailedIntent,
): Promise<void> {
  const { paymentHash, expiresAt, mostMsat, series } = intent.quote;
  const [limits, purposes] = [await ownLimits(wallet.db), purposesOf(intent)];
  try {
    for (const purpose of purposes)
      await claimPurpose(wallet, session, purpose, {
        holdId: id,
        paymentHash,
        expiresAt,
        seriesId: series?.id,
      });
    const elsewhereMsat = (): Promise<bigint> => spentHere(wallet, session.id);
    await reserveSpending(spenderOf(wallet, session), { id, mostMsat, limits, elsewhereMsat });
  } catch (cause) {
    if (!hasCode(cause, 'RuneRefused', 'UnknownMethod', 'DamagedBackup')) throw cause;
    const message = `Your limits and your other devices' payments cannot be checked. ${cause.message} Nothing was paid.`;
    throw new PayError('PaymentRefused', message, { cause, details: { reason: cause.code } });
  }
}

/** In the transaction that makes the intent pending. */
export async function useHold(tx: Transaction, id: string): Promise<void> {
  const hold = await tx.get(HOLDS, id);
  if (hold?.state !== 'taking')
    throw new PayError('NotConfirmed', 'The confirmation took too long. Nothing was paid.');
  tx.put(HOLDS, id, { ...hold, state: 'sent' });
}

function closeUnused({ db }: Pick<AtHome, 'db'>, id: string): Promise<Hold | undefined> {
  return db.transact(async (tx) => {
    const hold = await tx.get(HOLDS, id);
    if (hold?.state !== 'taking') return undefined;
    const closed = { ...hold, state: 'closed', spentMsat: 0n } as const;
    tx.put(HOLDS, id, closed);
    return closed;
  });
}

/** Tells the node of each attempt that is over. Until then it counts in full. */
export async function returnHolds(wallet: AtHome, session: Session): Promise<void> {
  const { db, clock } = wallet;
  for (const stored of await db.all(HOLDS)) {
    const isStranded = stored.state === 'taking' && clock.now() > stored.since + TAKING_LASTS;
    const hold = isStranded ? await closeUnused(wallet, stored.id) : stored;
    if (hold?.state !== 'closed' || hold.nodeId !== session.id) continue;
    const released = hold.spentMsat === 0n ? hold.purposes : [];
    await Promise.all([
      settleSpending(spenderOf(wallet, session), hold.id, hold.spentMsat),
      ...released.map((purpose) => releasePurpose(wallet, session, purpose, hold.id)),
    ]).catch((error: unknown) => {
      // The hold was never taken, or went with what is damaged.
      if (!hasCode(error, 'RuneRefused', 'UnknownMethod', 'DamagedBackup')) throw error;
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
