// Whether a rune's restrictions allow a call, as Core Lightning decides it.
import { compareBytes, utf8ToBytes } from '../wire/bytes.ts';
import { stringifyExact } from './exact-json.ts';
import type { RuneAlternative, Rune, RuneRestriction } from './rune-format.ts';

/** What is left out is not judged, so a screen can ask about a method before it has parameters. */
export interface RuneCall {
  readonly method?: string;
  /** Hex. */
  readonly peerId?: string;
  /** Seconds since 1970. */
  readonly time?: number;
  readonly params?: Readonly<Record<string, unknown>> | readonly unknown[];
  /** For `rate` and `per`: the time since this rune was last used. */
  readonly secondsSinceLastUse?: number;
}

/** A field's value; undefined where the call lacks it. Only a bigint can be compared by size. */
type FieldValue = string | bigint | undefined;

const SECONDS: Readonly<Record<string, number>> = {
  nsec: 1e-9,
  usec: 1e-6,
  msec: 1e-3,
  sec: 1,
  min: 60,
  hour: 3600,
  day: 86_400,
};

/** The first restriction that forbids the call. Conditions on an invoice's contents (`pinv`) are not judged. */
export function failedRestriction(rune: Rune, call: RuneCall): RuneRestriction | undefined {
  return rune.restrictions.find(
    (restriction) => !restriction.some((alternative) => allows(alternative, call)),
  );
}

export function runeAllows(rune: Rune, call: RuneCall): boolean {
  return failedRestriction(rune, call) === undefined;
}

function allows(alternative: RuneAlternative, call: RuneCall): boolean {
  const { field } = alternative;
  if (alternative.condition === '#' || field.startsWith('pinv')) return true;
  if (field === 'rate' || field === 'per')
    return (call.secondsSinceLastUse ?? Infinity) >= leastGap(alternative);
  if (field === 'method') return call.method === undefined || holds(alternative, call.method);
  if (field === 'id') return call.peerId === undefined || holds(alternative, call.peerId);
  if (field === 'time') return call.time === undefined || holds(alternative, BigInt(Math.floor(call.time)));
  if (!/^p(?:num$|name|arr)/.test(field)) return holds(alternative, undefined);
  return call.params === undefined || holds(alternative, parameter(field, call.params));
}

/** Not a number for a malformed limit, which then allows nothing. */
function leastGap({ field, condition, value }: RuneAlternative): number {
  const [, count, unit] = /^(\d+)([num]?sec|min|hour|day)?$/.exec(value) ?? [];
  if (condition !== '=' || !Number(count) || (unit && field === 'rate')) return NaN;
  return field === 'rate' ? 60 / Number(count) : Number(count) * SECONDS[unit ?? 'sec']!;
}

function parameter(field: string, params: NonNullable<RuneCall['params']>): FieldValue {
  const entries = Object.entries(params).filter(([, value]) => value !== undefined);
  if (field === 'pnum') return BigInt(entries.length);
  const namesOf = (key: string): string[] =>
    Array.isArray(params) ? [`parr${key}`] : [`pname${key}`, `pname${key.replace(/[!-/:-@[-`{-~]/g, '')}`];
  const value = entries.find(([key]) => namesOf(key).includes(field))?.[1];
  if (value === undefined) return undefined;
  // The node compares a value's JSON text, escapes and all.
  const json = stringifyExact(value);
  return typeof value === 'string' ? json.slice(1, -1) : (signed64(json) ?? json);
}

function signed64(text: string): bigint | undefined {
  const value = /^[+-]?\d{1,19}$/.test(text) ? BigInt(text) : undefined;
  return value !== undefined && BigInt.asIntN(64, value) === value ? value : undefined;
}

function holds({ condition, value }: RuneAlternative, actual: FieldValue): boolean {
  if (actual === undefined || condition === '!') return actual === undefined && condition === '!';
  if (condition === '<' || condition === '>') {
    const limit = signed64(value);
    if (typeof actual !== 'bigint' || limit === undefined) return false;
    return condition === '<' ? actual < limit : actual > limit;
  }
  const text = String(actual);
  if (condition === '^') return text.startsWith(value);
  if (condition === '$') return text.endsWith(value);
  if (condition === '~') return text.includes(value);
  if (condition === '{') return compareBytes(utf8ToBytes(text), utf8ToBytes(value)) < 0;
  if (condition === '}') return compareBytes(utf8ToBytes(text), utf8ToBytes(value)) > 0;
  return (text === value) === (condition === '=');
}
