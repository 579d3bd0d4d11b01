import { TenderError } from '../errors.ts';

export type WireErrorCode =
  | 'Truncated'
  | 'TrailingBytes'
  | 'NotMinimal'
  | 'OutOfRange'
  | 'InvalidPoint'
  | 'InvalidUtf8'
  | 'InvalidCharacter'
  | 'InvalidPadding'
  | 'MixedCase'
  | 'UnorderedFields'
  | 'UnknownEvenField';

/** Bytes or characters that break the syntax, or a value that the syntax cannot hold. */
export class WireError extends TenderError<WireErrorCode> {
  override readonly name = 'WireError';
}
