import { create } from 'zustand';
import type { WalletStatus } from '../../core/wallet/home/nodes.ts';

interface Status {
  readonly status?: WalletStatus;
  /** From a link's failure until it is online again. */
  readonly lost: boolean;
}

/** Kept up to date while the wallet is unlocked, so that every screen has it from its first frame. */
export const useStatus = create<Status>(() => ({ lost: false }));

export function setStatus(status: WalletStatus | undefined): void {
  const state = status?.home && status.link?.state;
  useStatus.setState(({ lost }) => ({
    status,
    lost: state === 'waiting' || (lost && state === 'connecting'),
  }));
}
