import { TenderError } from '../errors.ts';

export type NameErrorCode =
  /** The resolver or the service gave no usable answer. Trying again may help. */
  | 'Unreachable'
  | 'TimedOut'
  | 'Cancelled'
  | 'ReplyTooLarge'
  | 'ForbiddenUrl'
  | 'InvalidProof'
  | 'UnsignedRecord'
  | 'AmbiguousRecord'
  | 'InvalidRecord'
  | 'NameNotFound'
  | 'UnsupportedLnurl'
  | 'UnsupportedSuccessAction'
  | 'BlockedByBrowser'
  | 'ServiceRefused'
  | 'UnexpectedReply'
  | 'AmountOutOfRange'
  | 'CommentTooLong'
  | 'InvoiceMismatch';

/** A name or an LNURL that led to nothing payable. No money has moved. */
export class NameError extends TenderError<NameErrorCode> {
  override readonly name = 'NameError';
}

export function invalidProof(reason: string, cause?: unknown): NameError {
  return new NameError(
    'InvalidProof',
    `The name's DNSSEC proof failed, so it cannot be trusted: ${reason}.`,
    { cause },
  );
}
