// Keeping the book, and the limits, in step with their copy on the home node.
import type { Session } from '../../reach/session.ts';
import { isWriteConflict } from '../../spending/node-value.ts';
import { markFirstSight } from '../activity/follow.ts';
import { repairSpending, syncLimits } from '../paying/holds.ts';
import { DOUBTS } from '../records/backup-state.ts';
import { shareEarlierRefunds } from '../refunds/publish.ts';
import { BACKUP_OUTBOX } from '../storage/outbox.ts';
import type { BackupKeeper } from './context.ts';
import { LAST_SEEN, pull } from './pull.ts';
import { push } from './push.ts';
import { repair } from './repair.ts';

export interface BackupStatus {
  /** Whether the home node has every change. */
  readonly upToDate: boolean;
  readonly savedAt?: number;
}

const ATTEMPTS = 10;

/** Takes in other devices' changes, as far as they can be read. */
export function fetchBackup(wallet: BackupKeeper, session: Session): Promise<unknown> {
  return wallet.backupTurns(() => pull({ wallet, session }));
}

/**
 * Merges both ways, and then throws if a part is damaged. `overwriteDamaged` gives up what cannot be
 * read on the node, and puts this device's book there.
 */
export function syncBackup(wallet: BackupKeeper, session: Session, overwriteDamaged = false): Promise<void> {
  const access = { wallet, session };
  const mergeBothWays = async (attempt = 1): Promise<void> => {
    try {
      if (overwriteDamaged) await repair(access, await pull(access));
      const pulled = await pull(access);
      await push(access, pulled);
      if (pulled.damaged[0]) throw pulled.damaged[0].damage;
    } catch (error) {
      if (attempt === ATTEMPTS || !isWriteConflict(error)) throw error;
      await mergeBothWays(attempt + 1);
    }
  };
  return wallet.backupTurns(async () => {
    if (overwriteDamaged) await repairSpending(wallet, session);
    const results = await Promise.allSettled([
      mergeBothWays(),
      syncLimits(wallet, session),
      markFirstSight(wallet, session),
      shareEarlierRefunds(wallet, session),
    ]);
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  });
}

export async function backupStatus({ db, home }: Pick<BackupKeeper, 'db' | 'home'>): Promise<BackupStatus> {
  const seen = await db.get(LAST_SEEN);
  const unsaved = await db.scan(BACKUP_OUTBOX, { batch: 1 }).next();
  const sameNode = seen !== undefined && seen.nodeId === (home.current?.id ?? seen.nodeId);
  return { upToDate: sameNode && unsaved.done === true && !(await db.get(DOUBTS)), savedAt: seen?.savedAt };
}
