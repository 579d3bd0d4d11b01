// What the check can find, and how much each finding matters.
import type { Failure } from '../../errors.ts';
import type { OfferLimit, OfferProblem } from '../offers/view.ts';

export type Topic = 'reach' | 'room' | 'companion' | 'rates' | 'backup';

/** `bad`: the default offer cannot be paid now. `warn`: it can, though not always or not by everyone. */
export type Verdict = 'good' | 'warn' | 'bad';

export const VERDICTS = {
  answered: 'good',
  'answered-directly': 'warn',
  'one-path-silent': 'warn',
  silent: 'bad',
  refused: 'bad',
  'not-active': 'bad',
  'old-format': 'bad',
  'other-home': 'bad',
  'channel-closed': 'bad',
  'peer-gone': 'bad',
  unreachable: 'bad',
  'needs-tor': 'bad',
  'no-address': 'warn',
  'tor-only': 'warn',
  'better-way-in': 'warn',
  room: 'good',
  'no-channel': 'bad',
  'peers-offline': 'bad',
  'no-room': 'bad',
  'no-usable-peer': 'bad',
  'companion-answers': 'good',
  'companion-unused': 'warn',
  'companion-stopped': 'warn',
  'no-companion': 'warn',
  rate: 'good',
  'no-rate': 'warn',
  saved: 'good',
  unsaved: 'warn',
  unchecked: 'warn',
} as const satisfies Record<string, Verdict> & Record<OfferProblem | OfferLimit, Verdict>;

export type FindingCode = keyof typeof VERDICTS;

export interface Finding {
  readonly topic: Topic;
  readonly code: FindingCode;
  readonly verdict: Verdict;
  /** For `room`: the most that can come in. */
  readonly amountMsat?: bigint;
  /** For `unchecked`: what stopped the check. */
  readonly failure?: Failure;
}
