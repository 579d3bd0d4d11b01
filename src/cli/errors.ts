import { TenderError, type ErrorOptions } from '../core/errors.ts';

export type CliErrorCode =
  | 'WrongUsage'
  | 'MissingSetting'
  | 'InputTooLarge'
  | 'InvalidInput'
  | 'NoAnswer'
  | 'Declined'
  | 'FileExists'
  | 'FileUnreadable'
  | 'FileUnwritable'
  | 'CallFailed'
  | 'CannotServe';

export class CliError extends TenderError<CliErrorCode> {
  override readonly name = 'CliError';
}

/** Ends the command with exit status 2 and its usage lines. */
export function wrongUsage(message: string, options?: ErrorOptions): CliError {
  return new CliError('WrongUsage', message, options);
}
