// The node's channels as the Node screen draws them, so that it does no sums of its own.
import type { Channel } from '../core/reach/standing.ts';
import type { WalletCalls } from '../core/wallet/wallet.ts';

export type ChannelPhase = 'active' | 'offline' | 'opening' | 'closing' | 'closed';

export interface ChannelReport {
  readonly listed: Channel;
  readonly alias: string | undefined;
  readonly phase: ChannelPhase;
  readonly oursMsat: bigint;
  readonly theirsMsat: bigint;
  /** From 0 to 1, for drawing: our part of this channel, and its size beside the largest. */
  readonly ourShare: number;
  readonly relativeSize: number;
}

export interface ChannelsReport {
  readonly channels: readonly ChannelReport[];
  readonly canSendMsat: bigint;
  readonly canReceiveMsat: bigint;
}

const share = (part: bigint, whole: bigint): number => (whole > 0n ? Number(part) / Number(whole) : 0);

function phaseOf({ state, peer_connected }: Channel): ChannelPhase {
  if (state === 'CHANNELD_NORMAL' || state === 'CHANNELD_AWAITING_SPLICE')
    return peer_connected ? 'active' : 'offline';
  if (/OPEN|LOCKIN/.test(state)) return 'opening';
  return state === 'ONCHAIN' || state === 'CLOSED' ? 'closed' : 'closing';
}

export async function reportChannels({
  node,
  balance,
}: Pick<WalletCalls, 'node' | 'balance'>): Promise<ChannelsReport> {
  // Names are a nicety: a rune that does not allow them still gets its channels.
  const [channels, peers, figures] = await Promise.all([
    node.channels(),
    node.peers().catch(() => []),
    balance({ fresh: true }),
  ]);
  const aliases = new Map(peers.map(({ id, alias }) => [id, alias || undefined]));
  const largest = channels.reduce((most, { total_msat = 0n }) => (total_msat > most ? total_msat : most), 0n);
  return {
    canSendMsat: figures?.spendableMsat ?? 0n,
    canReceiveMsat: figures?.receivableMsat ?? 0n,
    channels: channels.map((listed) => {
      const { to_us_msat: oursMsat = 0n, total_msat: total = 0n } = listed;
      return {
        listed,
        alias: aliases.get(listed.peer_id),
        phase: phaseOf(listed),
        oursMsat,
        theirsMsat: total - oursMsat,
        ourShare: share(oursMsat, total),
        relativeSize: share(total, largest),
      };
    }),
  };
}
