import { canReceive, canSend } from '../../reach/room.ts';
import type { Session } from '../../reach/session.ts';
import { savedHome, saveStanding } from '../records/saved-nodes.ts';
import type { Table } from '../storage/database.ts';
import type { AtHome } from './context.ts';

export interface Balance {
  /** The node's side of its open channels. */
  readonly totalMsat: bigint;
  /** Less than the total by reserves, and by channels whose peer is away or leads nowhere. */
  readonly spendableMsat: bigint;
  /** The most that a stranger can pay to an offer. */
  readonly receivableMsat: bigint;
  /** When the node said so. */
  readonly at: number;
}

const BALANCES: Table<Balance> = { name: 'meta', prefix: 'balance/', hidden: true, topic: 'balance' };

/** The last known balance. It needs no link. */
export async function readBalance({ db }: Pick<AtHome, 'db'>): Promise<Balance | undefined> {
  const home = await savedHome(db);
  return home && db.get(BALANCES, home.nodeId);
}

/** With `fresh` it asks the node first. */
export async function currentBalance(
  wallet: Pick<AtHome, 'db' | 'clock' | 'home'>,
  { fresh = false } = {},
): Promise<Balance | undefined> {
  if (fresh) await refreshBalance(wallet, wallet.home.session());
  return readBalance(wallet);
}

/** Stores the node's standing too: a payment can use up the room that offers depend on. */
export async function refreshBalance(
  { db, clock }: Pick<AtHome, 'db' | 'clock'>,
  { id, standing }: Pick<Session, 'id' | 'standing'>,
): Promise<void> {
  const survey = await standing({ fresh: true });
  const { channels } = survey;
  await db.put(BALANCES, id, {
    totalMsat: channels.reduce((total, { to_us_msat = 0n }) => total + to_us_msat, 0n),
    spendableMsat: canSend(channels),
    receivableMsat: canReceive(channels),
    at: clock.now(),
  });
  await saveStanding(db, id, survey);
}
