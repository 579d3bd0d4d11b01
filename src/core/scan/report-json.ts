import { toHex } from '../wire/bytes.ts';

/** JSON, in which a whole number above 2^53 is a `bigint`. `stringifyExact` writes it. */
export type ReportValue = string | number | bigint | boolean | readonly ReportValue[] | ReportFields;

export interface ReportFields {
  readonly [name: string]: ReportValue;
}

/** Bytes become hex, and absent values are left out. */
export function toReportFields(fields: object): ReportFields {
  const present = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([name, value]) => [name, toReportValue(value)]));
}

function toReportValue(value: unknown): ReportValue {
  if (typeof value === 'bigint') return value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
  if (value instanceof Uint8Array) return toHex(value);
  if (Array.isArray(value)) return value.map(toReportValue);
  return typeof value === 'object' ? toReportFields(value!) : (value as ReportValue);
}
