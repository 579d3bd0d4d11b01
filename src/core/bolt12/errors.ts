import { TenderError } from '../errors.ts';

export type Bolt12ErrorCode =
  | 'UnexpectedPrefix'
  | 'ObsoleteOffer'
  | 'MissingField'
  | 'UnexpectedField'
  | 'InvalidField'
  | 'UnsupportedFeature'
  | 'InvalidSignature'
  | 'InvalidProof'
  | 'InvoiceMismatch';

/** A message that parses, but breaks one of BOLT 12's rules. `details.field` names the field, if one is to blame. */
export class Bolt12Error extends TenderError<Bolt12ErrorCode> {
  override readonly name = 'Bolt12Error';
}

export function fieldError(code: Bolt12ErrorCode, field: string, message: string): Bolt12Error {
  return new Bolt12Error(code, message, { details: { field } });
}
