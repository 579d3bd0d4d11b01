// The `before_pay` chain, and its built-in limits on spending.
import { HookChain, type Hook } from '../../hooks.ts';
import { LIMIT_WINDOW, passedLimit } from '../../spending/limits.ts';
import type { Clock } from '../../time.ts';
import { PayError } from '../../wallet-errors.ts';
import { INTENTS, openIntents, type Intent } from '../records/intent.ts';
import { PAYMENTS } from '../records/payment.ts';
import { readSettings } from '../records/settings.ts';
import { orderedKey, type Database } from '../storage/database.ts';
import type { Stored } from '../storage/watch.ts';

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

/** By what this device knows, so that it needs no link. The node's count, of every device, is asked last of all. */
function spendingLimit(db: Database, clock: Clock): Hook<Spending, SpendingDecision> {
  return {
    name: 'spending_limit',
    async run({ amountMsat, feeLimitMsat }) {
      const limits = await readSettings({ db });
      const error = await passedLimit(limits, amountMsat + feeLimitMsat, () => spentHere({ db, clock }));
      return error && { action: 'refuse', reason: error.message, error };
    },
  };
}

/** What this device has paid in the last day, or may still pay, leaving out what `countedOn` has counted. */
export async function spentHere(
  { db, clock }: Pick<Stored, 'db' | 'clock'>,
  countedOn?: string,
): Promise<bigint> {
  const counts = (intent?: Intent): boolean => countedOn === undefined || intent?.countedOn !== countedOn;
  let spent = 0n;
  for await (const { value } of db.scan(PAYMENTS, { after: orderedKey(clock.now() - LIMIT_WINDOW) })) {
    const mayHaveLeft = value.status !== 'failed' || value.failure?.code === 'OutcomeUnknown';
    if (value.intentId && mayHaveLeft && counts(await db.get(INTENTS, value.intentId)))
      spent += value.amountMsat + value.feeMsat;
  }
  // A keysend has no hash, and so no place in the history, until it ends.
  for (const intent of await openIntents({ db }))
    if (intent.status === 'pending' && !intent.quote.paymentHash && counts(intent))
      spent += intent.quote.mostMsat;
  return spent;
}
