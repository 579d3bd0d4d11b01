// The wallet as the page may call it.
import type { Spending, SpendingDecision } from '../../core/wallet/paying/spending.ts';
import type { Wallet } from '../../core/wallet/wallet.ts';
import type { WalletApi } from '../api.ts';
import type { Guard } from './guard.ts';
import { guardedCards } from './guarded-cards.ts';

function askAboveLimit(
  guard: Guard,
  { trigger, amountMsat, feeLimitMsat, text }: Spending,
): SpendingDecision | undefined {
  // An automatic payment was approved when it was authorised, and nobody is there to ask.
  if (trigger === 'automatic') return undefined;
  try {
    // A refund is written anew on each try, so only its amount can name it.
    guard.ifAboveLimit(amountMsat + feeLimitMsat, trigger === 'confirmation' ? ['pay', text] : [trigger]);
    return undefined;
  } catch (error) {
    return { action: 'refuse', reason: (error as Error).message, error: error as Error };
  }
}

export function guardedWallet(wallet: Wallet, guard: Guard): WalletApi {
  const { id, hooks, network: _network, onChange: _onChange, close: _close, ...calls } = wallet;
  const { rune: _rune, callUnchecked: _callUnchecked, ...node } = wallet.node;
  // Last, so that nobody is asked for a key and then refused anyway.
  hooks.before_pay.register({
    name: 'ask_again',
    after: ['spending_limit'],
    run: (spending) => askAboveLimit(guard, spending),
  });
  return {
    ...calls,
    ...guardedCards(calls, guard),
    id: async () => id,
    node: {
      ...node,
      async openChannel(opening) {
        guard.ifAboveLimit(opening.amountMsat, ['open', opening.peer]);
        return node.openChannel(opening);
      },
      async closeChannel(...args) {
        guard.ifLimited(['close', args]);
        return node.closeChannel(...args);
      },
    },
    messages: {
      ...calls.messages,
      async sign(text, as = 'wallet') {
        // Services take a node's signature as a login.
        if (as !== 'wallet') guard.ifLimited(['sign', text]);
        return calls.messages.sign(text, as);
      },
    },
    settings: {
      ...calls.settings,
      async update(changes) {
        if ('paymentLimitMsat' in changes || 'dailyLimitMsat' in changes)
          guard.ifLimited(['settings', changes]);
        return calls.settings.update(changes);
      },
    },
  };
}
