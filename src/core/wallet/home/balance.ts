import type { Session } from '../../reach/session.ts';
import { isOpen, type Channel } from '../../reach/standing.ts';
import { savedHome } from '../records/saved-nodes.ts';
import type { Table } from '../storage/database.ts';
import type { AtHome } from './context.ts';

export interface Balance {
  /** The node's side of its open channels. */
  readonly totalMsat: bigint;
  /** Less than the total by reserves, and by channels whose peer is away. */
  readonly spendableMsat: bigint;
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

export async function refreshBalance(
  { db, clock }: Pick<AtHome, 'db' | 'clock'>,
  { id, rpc }: Session,
): Promise<void> {
  const open = (await rpc.call('listpeerchannels', {})).channels.filter(isOpen);
  const connected = open.filter(({ peer_connected }) => peer_connected);
  const sum = (
    channels: readonly Channel[],
    field: 'to_us_msat' | 'spendable_msat' | 'receivable_msat',
  ): bigint => channels.reduce((total, channel) => total + (channel[field] ?? 0n), 0n);
  await db.put(BALANCES, id, {
    totalMsat: sum(open, 'to_us_msat'),
    spendableMsat: sum(connected, 'spendable_msat'),
    receivableMsat: sum(connected, 'receivable_msat'),
    at: clock.now(),
  });
}
