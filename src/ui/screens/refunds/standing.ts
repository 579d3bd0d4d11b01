import type { Refund } from '../../../core/wallet/refunds/publish.ts';
import { useLoad, useTicks, type Loaded } from '../../state/async.ts';
import { useRevision, wallet } from '../../state/wallet.ts';

/** A code expires by the clock alone, which the wallet does not announce. */
const LOOK_EVERY_MS = 15_000;

export const TONES = {
  open: 'warn',
  paying: 'warn',
  paid: 'good',
  withdrawn: 'plain',
  expired: 'plain',
} as const;

export function useRefunds(): Loaded<Refund[]> {
  return useLoad(
    () => wallet.refunds.list(),
    '',
    useRevision(['refunds', 'payments']) + useTicks(LOOK_EVERY_MS),
  );
}
