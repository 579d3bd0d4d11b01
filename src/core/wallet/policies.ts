// The wallet's hook chains, and the built-in policy on spending. Those on requests are in `receiving/policies.ts`.
import type { Message } from '../peer/messages.ts';
import type { Clock } from '../time.ts';
import { spentSince } from './activity/ledger.ts';
import { PayError } from './errors.ts';
import { HookChain, type Hook } from './hooks.ts';
import { requestChain, type RequestChain, type RequestRates } from './receiving/policies.ts';
import { readSettings } from './settings.ts';
import type { Database } from './storage/database.ts';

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

export interface CustomMessage extends Message {
  readonly peerId: string;
}

export interface WalletHooks {
  readonly invoice_request: RequestChain;
  readonly before_pay: HookChain<Spending, SpendingDecision>;
  /** `reply` goes back to the same peer. */
  readonly custom_message: HookChain<CustomMessage, { readonly reply?: Message }>;
}

const DAY = 86_400_000;

export function walletHooks(db: Database, clock: Clock, rates?: RequestRates): WalletHooks {
  const before_pay = new HookChain<Spending, SpendingDecision>(clock, (name, cause) => ({
    action: 'refuse',
    reason: `The hook "${name}" failed: ${cause instanceof Error ? cause.message : 'no reason given'}.`,
  }));
  before_pay.register(spendingLimit(db, clock));
  return {
    invoice_request: requestChain(clock, rates),
    before_pay,
    custom_message: new HookChain(clock, () => ({})),
  };
}

export async function checkSpending({ before_pay }: WalletHooks, spending: Spending): Promise<void> {
  const decision = await before_pay.decide(spending);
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
