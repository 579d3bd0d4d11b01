// The kinds of check that BOLT 12's readers share.
import type { BlindedPath } from '../wire/blinded-path.ts';
import { unknownRequiredBit, type Feature } from '../wire/features.ts';
import type { TlvRecord } from '../wire/tlv.ts';
import { Bolt12Error, fieldError } from './errors.ts';
import type { Having } from './fields.ts';

export function requireFields<Fields extends object, Name extends keyof Fields & string>(
  fields: Fields,
  names: readonly Name[],
): asserts fields is Having<Fields, Name> {
  const missing = names.find((name) => fields[name] === undefined);
  if (missing) throw fieldError('MissingField', missing, `The field ${missing} is missing.`);
}

export function forbidFields<Fields extends object>(
  fields: Fields,
  names: readonly (keyof Fields & string)[],
  reason: string,
): void {
  const present = names.find((name) => fields[name] !== undefined);
  if (present) throw fieldError('UnexpectedField', present, `The field ${present} is not allowed ${reason}.`);
}

export function checkTypeRange(records: readonly TlvRecord[], allowed: (type: bigint) => boolean): void {
  const type = records.find((record) => !allowed(record.type))?.type;
  if (type !== undefined) {
    throw new Bolt12Error('UnexpectedField', `Field ${type} does not belong in it.`, { details: { type } });
  }
}

export function checkFeatures(field: string, features?: Uint8Array, known: readonly Feature[] = []): void {
  const bit = features && unknownRequiredBit(features, known);
  if (bit !== undefined) {
    throw new Bolt12Error(
      'UnsupportedFeature',
      `It requires feature ${bit}, which this version does not know.`,
      {
        details: { field, bit },
      },
    );
  }
}

export function checkPaths(field: string, paths?: readonly BlindedPath[]): void {
  if (paths?.length === 0) throw fieldError('InvalidField', field, `The field ${field} lists no path.`);
  if (paths?.some(({ path }) => path.length === 0)) {
    throw fieldError('InvalidField', field, `A path in ${field} has no hops.`);
  }
}
