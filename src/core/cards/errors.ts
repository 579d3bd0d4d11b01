import { TenderError } from '../errors.ts';

export type CardErrorCode =
  | 'NotACard'
  | 'MissingTap'
  | 'NotOurCard'
  | 'ReceiveOnlyCard'
  | 'CardRefused'
  | 'CardSilent'
  | 'ChargeUnknown'
  | 'PinNeeded'
  | 'DamagedLedger'
  | 'AlreadyProgrammed'
  | 'NoCardCompanion'
  | 'NoReader'
  | 'NoChip'
  | 'WrongChip'
  | 'ChipInUse'
  | 'ChipRefused'
  | 'ChipRemoved';

/** It never quotes a tap or a key. */
export class CardError extends TenderError<CardErrorCode> {
  override readonly name = 'CardError';
}
