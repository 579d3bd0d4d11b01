// What the screens may say of whoever answers on the node.
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { useStatus } from '../../state/status.ts';
import { useWallet, wallet } from '../../state/wallet.ts';

export function useIsPaired(): boolean {
  return useWallet(() => wallet.companion.isPaired(), ['status']).value ?? false;
}

/** The node answered for this offer when it was last in reach, and nobody can tell whether it still does. */
export function useIsUnconfirmed({ payable, kind, start }: OfferView): boolean {
  const [isLost, plugin] = [
    useStatus(({ lost }) => lost !== undefined),
    useStatus(({ status }) => status?.plugin),
  ];
  const isPluginsOwn = plugin === 'active' && start !== 'public-node';
  return isLost && payable !== 'never' && (kind === 'node' || isPluginsOwn);
}
