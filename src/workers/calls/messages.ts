// Calls between threads, as messages. The same ones go from a page to its worker and from tab to tab.
import type { Failure } from '../../core/errors.ts';

/** Where a function or an abort signal stood: an argument's index, then its field if it was in an object. */
export interface Slot {
  readonly kind: 'callback' | 'signal';
  readonly index: number;
  readonly field: string | undefined;
}

export interface Call {
  readonly type: 'call';
  readonly id: number;
  readonly path: readonly string[];
  readonly args: unknown[];
  readonly slots: readonly Slot[];
}

export type CallerMessage = Call | { readonly type: 'abort'; readonly id: number };

export type CalleeMessage =
  | { readonly type: 'result'; readonly id: number; readonly value: unknown }
  | { readonly type: 'failure'; readonly id: number; readonly failure: Failure }
  | { readonly type: 'callback'; readonly id: number; readonly slot: number; readonly args: unknown[] };

export type Invoke = (path: readonly string[], args: unknown[]) => Promise<unknown>;
