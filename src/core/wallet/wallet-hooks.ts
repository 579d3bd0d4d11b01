// The wallet's hook chains. Each room holds its own built-in hooks.
import { requestChain, type RequestChain, type RequestRates } from '../answer/policies.ts';
import { HookChain } from '../hooks.ts';
import type { Message } from '../peer/messages.ts';
import type { Clock } from '../time.ts';
import type { CustomMessage } from './jobs/context.ts';
import { spendingChain, type Spending, type SpendingDecision } from './paying/spending.ts';
import type { Database } from './storage/database.ts';

export interface WalletHooks {
  readonly invoice_request: RequestChain;
  readonly before_pay: HookChain<Spending, SpendingDecision>;
  /** `reply` goes back to the same peer. */
  readonly custom_message: HookChain<CustomMessage, { readonly reply?: Message }>;
}

export function walletHooks(db: Database, clock: Clock, rates?: RequestRates): WalletHooks {
  return {
    invoice_request: requestChain(clock, rates),
    before_pay: spendingChain(db, clock),
    custom_message: new HookChain(clock, () => ({})),
  };
}
