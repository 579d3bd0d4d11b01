import type { HookChain } from '../../hooks.ts';
import type { Platform } from '../../platform.ts';
import { createQueue, SharedWork, type Queue } from '../../queue.ts';
import type { Ledger } from '../activity/context.ts';
import type { AtHome } from '../home/context.ts';
import type { Intent } from '../records/intent.ts';
import type { Spending, SpendingDecision } from './spending.ts';

export interface NameSettings {
  /** A DNS-over-HTTPS address, in place of the stored setting. */
  readonly resolver?: string;
  /** DS records, in place of the DNS root's. */
  readonly trustAnchors?: readonly string[];
}

/** The payments that this process is working on right now. */
export interface Checkout {
  readonly preparing: SharedWork<Intent>;
  /** Being confirmed or sent. */
  readonly underWay: SharedWork<Intent>;
  /** One at a time, so that two payments cannot both fit under what is left of a limit. */
  readonly inTurn: Queue;
}

/** For use cases that can send money. */
export interface Payer extends AtHome, Ledger, Pick<Platform, 'random' | 'web'> {
  readonly beforePay: HookChain<Spending, SpendingDecision>;
  readonly checkout: Checkout;
  readonly names?: NameSettings;
}

export function openCheckout(): Checkout {
  return { preparing: new SharedWork(), underWay: new SharedWork(), inTurn: createQueue() };
}
