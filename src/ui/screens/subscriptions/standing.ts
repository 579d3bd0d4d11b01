import type { Subscription } from '../../../core/wallet/subscriptions/subscriptions.ts';
import { useLoad, useTicks, type Loaded } from '../../state/async.ts';
import { useRevision, wallet } from '../../state/wallet.ts';

/** A period falls due by the clock alone, which the wallet does not announce. */
const LOOK_EVERY_MS = 5000;

export const TONES = {
  upcoming: 'good',
  payable: 'good',
  due: 'warn',
  missed: 'bad',
  ended: 'plain',
  cancelled: 'plain',
} as const;

export function useSubscriptions(): Loaded<Subscription[]> {
  return useLoad(
    () => wallet.subscriptions.list(),
    '',
    useRevision(['subscriptions']) + useTicks(LOOK_EVERY_MS),
  );
}

export const isRunning = ({ status }: Subscription): boolean =>
  status === 'upcoming' || status === 'payable' || status === 'due';
