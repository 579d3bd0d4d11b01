import { TenderError } from '../core/errors.ts';

export class CompanionError extends TenderError<
  | 'NodeNotFound'
  | 'NodeGone'
  | 'CannotAttach'
  | 'AlreadyRunning'
  | 'NotRunning'
  | 'DamagedState'
  | 'NewerFormat'
  | 'InvalidRequest'
  | 'NotPaired'
  | 'NoSuchDevice'
> {
  override readonly name = 'CompanionError';
}
