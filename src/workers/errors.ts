import { TenderError } from '../core/errors.ts';

export { TenderError };

export type WorkerErrorCode =
  | 'Locked'
  | 'NoWallet'
  | 'WalletExists'
  | 'WrongPasskey'
  | 'LastKey'
  | 'InvalidSetting'
  /** Nothing was done. Call `session.approve`, then try again. */
  | 'ApprovalNeeded'
  /** The worker or the leading tab went away. The call may or may not have been carried out. */
  | 'Interrupted'
  | 'WorkerFailed'
  | 'UnknownCall'
  | 'UnreadableCommand'
  | 'StorageFull'
  | 'StorageBlocked'
  | 'StorageLost'
  /** The data is still there, but this page can no longer reach it. */
  | 'StorageDropped'
  | 'NewerVersion';

export class WorkerError extends TenderError<WorkerErrorCode> {
  override readonly name = 'WorkerError';
}

export const lockedError = (): WorkerError => new WorkerError('Locked', 'The wallet is locked.');

export const interruptedError = (): WorkerError =>
  new WorkerError(
    'Interrupted',
    'The wallet restarted before it could answer. Check whether this went through.',
  );

export const approvalNeeded = (): WorkerError =>
  new WorkerError('ApprovalNeeded', 'This needs your passphrase or passkey. Nothing was done.');
