import type { Random } from '../../platform.ts';
import type { Queue } from '../../queue.ts';
import type { AtHome } from '../home/context.ts';

export interface BackupKeeper extends AtHome {
  readonly random: Random;
  /** One merge or upload at a time. */
  readonly backupTurns: Queue;
}
