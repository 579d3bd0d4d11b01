import { TenderError } from '../errors.ts';

export type OnionErrorCode = 'InvalidOnion' | 'OnionTooLarge';

export class OnionError extends TenderError<OnionErrorCode> {
  override readonly name = 'OnionError';
}

export function invalidOnion(reason: string, cause?: unknown): OnionError {
  return new OnionError('InvalidOnion', `The onion is invalid: ${reason}.`, { cause });
}
