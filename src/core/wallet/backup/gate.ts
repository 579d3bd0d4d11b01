import { hasCode } from '../../errors.ts';
import type { Session } from '../../reach/session.ts';
import type { BackupKeeper } from './context.ts';
import { fetchBackup } from './on-node.ts';

/**
 * Gives a wait that resolves once this connection's backup is merged, or is known to be out of reach for
 * good: then the wallet goes on with what it has. It rejects if that is not known yet.
 */
export function backupGate(wallet: BackupKeeper, session: Session): () => Promise<void> {
  let fetched: Promise<unknown> | undefined;
  // While the link was down, another device may have had it.
  session.link.onStatus(({ state }) => state !== 'online' && (fetched = undefined));
  return async () => {
    if (session.link.status().state !== 'online') await session.link.ready();
    await (fetched ??= fetchBackup(wallet, session).catch((error: unknown) => {
      if (hasCode(error, 'RuneRefused', 'UnknownMethod', 'DamagedBackup', 'ForeignBackup')) return;
      fetched = undefined;
      throw error;
    }));
  };
}
