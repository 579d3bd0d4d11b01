// How a JSON-RPC method is declared: its parameters, in Core Lightning's order, and what it does.
import * as v from 'valibot';
import { fromDecimal } from '../../core/bolt12/currency.ts';
import { msat } from '../../core/node/methods/types.ts';
import { PracticeError } from '../errors.ts';
import type { LedgerNode } from '../network.ts';

export interface Method {
  readonly usage: string;
  /** `signal` aborts when the caller has gone. */
  run(node: LedgerNode, params: unknown, signal: AbortSignal): object | Promise<object>;
}

export type MethodTable = Readonly<Record<string, Method>>;

export type Params<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;

export function method<const Entries extends v.ObjectEntries>(
  entries: Entries,
  run: (node: LedgerNode, params: Params<Entries>, signal: AbortSignal) => object | Promise<object>,
): Method {
  const names = Object.keys(entries);
  return {
    usage: names.map((name) => (entries[name]!.type === 'optional' ? `[${name}]` : name)).join(' '),
    run(node, params, signal) {
      const named = Array.isArray(params)
        ? Object.fromEntries(params.map((value, i) => [names[i], value]))
        : params;
      return run(node, checkParams(entries, named), signal);
    },
  };
}

export function checkParams<Entries extends v.ObjectEntries>(
  entries: Entries,
  params: unknown,
): Params<Entries> {
  const checked = v.safeParse(v.object(entries), params);
  if (checked.success) return checked.output;
  const [issue] = checked.issues;
  const name = v.getDotPath(issue) ?? 'params';
  const problem =
    issue.input === undefined ? `missing required parameter: ${name}` : `${name}: ${issue.message}`;
  throw new PracticeError('InvalidParameters', problem);
}

const UNIT_DECIMALS: Readonly<Record<string, number>> = { '': 0, msat: 0, sat: 3, btc: 11 };

/** "21", "21msat", "21sat" or "0.5btc". */
export function parseMsat(text: string): bigint | undefined {
  const [, digits = '', unit = ''] = /^([\d.]+)(msat|sat|btc)?$/.exec(text) ?? [];
  return fromDecimal(digits, UNIT_DECIMALS[unit]!);
}

export const amount = v.pipe(
  v.union([msat, v.pipe(v.string(), v.transform(parseMsat), v.bigint())], 'should be a millisatoshi amount'),
  v.minValue(0n),
  v.maxValue(2n ** 64n - 1n),
);

export const positiveAmount = v.pipe(amount, v.minValue(1n, 'should be more than zero'));
export const natural = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const indexName = v.picklist(['created', 'updated']);
export const page = { index: v.optional(indexName), start: v.optional(natural), limit: v.optional(natural) };

/** An absent filter lets everything through. */
export function matches(filter: string | undefined, value: string | undefined): boolean {
  return filter === undefined || filter === value;
}
