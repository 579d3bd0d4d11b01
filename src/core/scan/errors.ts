import type { Bolt11ErrorCode } from '../bolt11/errors.ts';
import type { Bolt12ErrorCode } from '../bolt12/errors.ts';
import { TenderError } from '../errors.ts';
import type { ConnectionStringErrorCode } from '../node/connection-string.ts';
import type { WireErrorCode } from '../wire/errors.ts';

export type ScanErrorCode =
  | 'Empty'
  | 'TooLarge'
  | 'NotText'
  | 'Unrecognised'
  | 'CutOff'
  | 'SeveralStrings'
  | 'UnclearBounds'
  | 'InvalidUri'
  | 'UnknownRequiredParameter'
  | 'InvalidName'
  | 'InvalidLnurl'
  | 'InvalidCard'
  | 'TooLargeForCard'
  | 'InvalidRune'
  | 'InvalidRestriction'
  | Bolt11ErrorCode
  | Bolt12ErrorCode
  | ConnectionStringErrorCode
  | WireErrorCode;

/** Whatever `decode` refuses. It keeps the code of the parser that found the fault, and never quotes a secret. */
export class ScanError extends TenderError<ScanErrorCode> {
  override readonly name = 'ScanError';
}

/** Runs a parser, and puts `lead` in front of its complaint. */
export function explained<T>(lead: string, parse: () => T): T {
  try {
    return parse();
  } catch (cause) {
    if (!(cause instanceof TenderError)) throw cause;
    const message = `${lead} ${cause.message}`.trimStart();
    throw new ScanError(cause.code as ScanErrorCode, message, { cause, details: cause.details });
  }
}
