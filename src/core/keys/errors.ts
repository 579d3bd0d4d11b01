import { TenderError } from '../errors.ts';

export type KeyErrorCode =
  | 'WrongWordCount'
  | 'UnknownWord'
  | 'WrongChecksum'
  | 'UnclearOrder'
  | 'WrongPassphrase'
  | 'DamagedVault'
  | 'NewerFormat'
  | 'InvalidRecipe'
  | 'MessageTooLong'
  | 'InvalidMessageSignature'
  | 'SignerRefused';

export class KeyError extends TenderError<KeyErrorCode> {
  override readonly name = 'KeyError';
}
