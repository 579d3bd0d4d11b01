// The `before_pay` chain, and its built-in limits on spending.
import { HookChain, type Hook } from '../../hooks.ts';
import type { Clock } from '../../time.ts';
import { PayError } from '../../wallet-errors.ts';
import { spentSince } from '../records/payment.ts';
import { readSettings } from '../records/settings.ts';
import type { Database } from '../storage/database.ts';

export interface Spending {
  /**
   * `confirmation`: a person confirmed this payment. `authorisation`: a person is allowing a later one, by
   * publishing a refund or setting a subscription's cap. `automatic`: that later payment.
   */
  readonly trigger: 'confirmation' | 'authorisation' | 'automatic';
  readonly amountMsat: bigint;
  readonly feeLimitMsat: bigint;
  /** What is being paid, as it was scanned. */
  readonly text: string;
}

export type SpendingDecision =
  | { readonly action: 'allow' }
  /** An `error` is thrown to the caller as it is. */
  | { readonly action: 'refuse'; readonly reason: string; readonly error?: Error };

const DAY = 86_400_000;

export function spendingChain(db: Database, clock: Clock): HookChain<Spending, SpendingDecision> {
  const chain = new HookChain<Spending, SpendingDecision>(clock, (name, cause) => ({
    action: 'refuse',
    reason: `The hook "${name}" failed: ${cause instanceof Error ? cause.message : 'no reason given'}.`,
  }));
  chain.register(spendingLimit(db, clock));
  return chain;
}

export async function checkSpending(
  chain: HookChain<Spending, SpendingDecision>,
  spending: Spending,
): Promise<void> {
  const decision = await chain.decide(spending);
  if (decision === undefined || decision.action === 'allow') return;
  throw decision.error ?? new PayError('PaymentRefused', `${decision.reason} Nothing was paid.`);
}

function spendingLimit(db: Database, clock: Clock): Hook<Spending, SpendingDecision> {
  const over = (reason: string, limitMsat: bigint): SpendingDecision => ({
    action: 'refuse',
    reason,
    error: new PayError('SpendingLimit', `${reason} Nothing was paid.`, { details: { limitMsat } }),
  });
  return {
    name: 'spending_limit',
    async run({ amountMsat, feeLimitMsat }) {
      const { paymentLimitMsat, dailyLimitMsat } = await readSettings({ db });
      const most = amountMsat + feeLimitMsat;
      if (paymentLimitMsat !== undefined && most > paymentLimitMsat) {
        return over('This is above your limit for one payment.', paymentLimitMsat);
      }
      if (dailyLimitMsat !== undefined && most + (await spentSince(db, clock.now() - DAY)) > dailyLimitMsat) {
        return over('This would pass your limit for 24 hours.', dailyLimitMsat);
      }
      return undefined;
    },
  };
}
