// The background's work, on demand and to its end, for a caller that will not stay.
import { catchUp } from '../activity/follow.ts';
import { INCOMING } from '../activity/incoming.ts';
import { OUTGOING } from '../activity/outgoing.ts';
import { syncBackup } from '../backup/on-node.ts';
import { updateNode } from '../delegation/delegation.ts';
import { readNodeSwitches } from '../delegation/node-switches.ts';
import { refreshBalance } from '../home/balance.ts';
import type { WholeWallet } from './context.ts';

/** Brings the backup, the plugin, the history and the balance up to date. `history: false` leaves out the last two. */
export async function syncNow(wallet: WholeWallet, { history = true } = {}): Promise<void> {
  const session = await wallet.home.online();
  // A backup that cannot be written must not keep a revocation from the plugin.
  const failure = await syncBackup(wallet, session).then(
    () => undefined,
    (error: unknown) => ({ error }),
  );
  await updateNode(wallet, session);
  await readNodeSwitches(wallet, session);
  await session.seat.settled();
  if (history) {
    await Promise.all([catchUp(wallet, session, INCOMING), catchUp(wallet, session, OUTGOING)]);
    await refreshBalance(wallet, session);
  }
  if (failure) throw failure.error;
}

/** Replaces what is damaged in the node's backup with this device's book. What only the damaged part held is lost. */
export async function repairBackup(wallet: WholeWallet): Promise<void> {
  await syncBackup(wallet, await wallet.home.online(), true);
  if (wallet.home.problems.delete('backup')) wallet.changes.emit({ topic: 'status' });
}
