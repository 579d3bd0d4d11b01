import { create } from 'zustand';
import type { LinkStatus } from '../../core/peer/link.ts';
import type { WalletStatus } from '../../core/wallet/home/nodes.ts';

interface Status {
  readonly status?: WalletStatus;
  /** A link's last failure, until it is online again. */
  readonly lost?: Extract<LinkStatus, { state: 'waiting' }>;
}

/** Kept up to date while the wallet is unlocked, so that every screen has it from its first frame. */
export const useStatus = create<Status>(() => ({}));

export function setStatus(status: WalletStatus | undefined): void {
  const link = status?.home && status.link;
  useStatus.setState(({ lost }) => ({
    status,
    lost: link?.state === 'waiting' ? link : link?.state === 'connecting' ? lost : undefined,
  }));
}
