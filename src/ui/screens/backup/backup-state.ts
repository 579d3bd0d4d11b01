import type { Failure } from '../../../core/errors.ts';
import { useStatus } from '../../state/status.ts';
import { useWallet, wallet } from '../../state/wallet.ts';

export interface BackupState {
  readonly state: 'unknown' | 'no-node' | 'saved' | 'waiting' | 'failing';
  readonly savedAt?: number;
  readonly failure?: Failure;
}

export function useBackupState(): BackupState {
  const { status } = useStatus();
  const backup = useWallet(() => wallet.backup.status(), ['status', 'outbox']).value;
  if (!status || !backup) return { state: 'unknown' };
  if (!status.home) return { state: 'no-node' };
  const failure = status.problems.backup;
  return {
    state: failure ? 'failing' : backup.upToDate ? 'saved' : 'waiting',
    savedAt: backup.savedAt,
    failure,
  };
}
