import { create } from 'zustand';
import type { WithdrawalTerms } from '../../../core/wallet/cards/withdraw.ts';
import { onSession } from '../../../workers/client.ts';
import { navigate, useRoute } from '../../routing/router.ts';
import { wallet } from '../../state/wallet.ts';
import { asFailure } from '../../text/failure.ts';

/** Whoever has these terms can claim the money, so they stay out of the address. */
export const useWithdrawing = create<{ terms?: WithdrawalTerms }>(() => ({}));

onSession(({ state }) => state === 'unlocked' || useWithdrawing.setState({}, true));

/** Most LNURLs show what they are for only once they are fetched, which reviewing them does. */
export function unlessWithdrawal(error: unknown): undefined {
  const { code, details } = asFailure(error);
  if (code === 'UnsupportedLnurl' && ['withdraw', 'withdrawRequest'].includes(String(details.purpose)))
    return undefined;
  throw error;
}

/** Opens the screen that claims an LNURL-withdraw code. */
export async function startWithdrawing(code: string, { replace = false } = {}): Promise<void> {
  const from = useRoute.getState().name;
  const terms = await wallet.withdrawals.terms(code);
  if (useRoute.getState().name !== from) return;
  useWithdrawing.setState({ terms });
  navigate('/withdraw', { replace });
}
