import { TenderError } from '../errors.ts';

export type CurveErrorCode = 'InvalidCurveInput' | 'UnusableCurve';

export class CurveError extends TenderError<CurveErrorCode> {
  override readonly name = 'CurveError';
}

export function invalidInput(cause?: unknown): CurveError {
  return new CurveError('InvalidCurveInput', 'A key, point or hash is not valid on the curve.', { cause });
}
