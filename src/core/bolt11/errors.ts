import { TenderError } from '../errors.ts';

export type Bolt11ErrorCode =
  | 'UnexpectedPrefix'
  | 'UnsupportedNetwork'
  | 'CutOff'
  | 'InvalidChecksum'
  | 'InvalidAmount'
  | 'InvalidAddress'
  | 'MissingField'
  | 'UnexpectedField'
  | 'InvalidField'
  | 'FieldTooLong'
  | 'UnsupportedFeature'
  | 'InvalidSignature';

/** A BOLT 11 invoice or an on-chain address that breaks a rule. `details.field` names the field, if one is to blame. */
export class Bolt11Error extends TenderError<Bolt11ErrorCode> {
  override readonly name = 'Bolt11Error';
}

export function tagError(code: Bolt11ErrorCode, field: string, message: string): Bolt11Error {
  return new Bolt11Error(code, message, { details: { field } });
}
