// Running the home node: its funds, peers and channels.
import { checkedNodeId } from '../../node/connection-string.ts';
import type { Reply } from '../../node/methods/index.ts';
import type { Channel } from '../../reach/standing.ts';
import { WalletError } from '../../wallet-errors.ts';
import type { AtHome } from './context.ts';

export interface OnChainFunds {
  readonly confirmedMsat: bigint;
  readonly pendingMsat: bigint;
}

export interface ChannelOpening {
  /** `ID`, or `ID@HOST:PORT` for a node that home cannot look up. */
  readonly peer: string;
  /** Whole sats. */
  readonly amountMsat: bigint;
  readonly announce?: boolean;
}

export interface ChannelClosing {
  readonly type: 'mutual' | 'unilateral' | 'unopened';
  readonly txid?: string;
}

/** Two days. */
export const DEFAULT_CLOSE_TIMEOUT = 172_800;

export async function nodeInfo({ home }: Pick<AtHome, 'home'>): Promise<Reply<'getinfo'>> {
  return home.session().rpc.call('getinfo', {});
}

export async function nodePeers({
  home,
}: Pick<AtHome, 'home'>): Promise<(Reply<'listpeers'>['peers'][number] & { alias?: string })[]> {
  const { rpc } = home.session();
  const { peers } = await rpc.call('listpeers', {});
  return Promise.all(
    peers.map(async (peer) => ({
      ...peer,
      alias: (await rpc.call('listnodes', { id: peer.id })).nodes[0]?.alias,
    })),
  );
}

export async function nodeChannels({ home }: Pick<AtHome, 'home'>): Promise<readonly Channel[]> {
  return (await home.session().rpc.call('listpeerchannels', {})).channels;
}

export async function onChainFunds({ home }: Pick<AtHome, 'home'>): Promise<OnChainFunds> {
  const outputs = (await home.session().rpc.call('listfunds', {})).outputs.filter(
    ({ reserved }) => !reserved,
  );
  const sum = (confirmed: boolean): bigint =>
    outputs
      .filter(({ status }) => (status === 'confirmed') === confirmed)
      .reduce((total, { amount_msat }) => total + amount_msat, 0n);
  return { confirmedMsat: sum(true), pendingMsat: sum(false) };
}

export async function depositAddress({ home }: Pick<AtHome, 'home'>): Promise<string> {
  return (await home.session().rpc.call('newaddr', { addresstype: 'bech32' })).bech32;
}

export async function openChannel(
  { home }: Pick<AtHome, 'home'>,
  { peer, amountMsat, announce }: ChannelOpening,
): Promise<{ txid: string; channelId: string }> {
  if (amountMsat <= 0n || amountMsat % 1000n !== 0n)
    throw new WalletError('InvalidInput', "A channel's size is a whole number of sats.");
  const id = checkedNodeId(peer.trim().split('@')[0]);
  const { rpc } = home.session();
  await rpc.call('connect', { id: peer.trim() });
  const { txid, channel_id } = await rpc.call(
    'fundchannel',
    { id, amount: `${amountMsat / 1000n}sat`, announce },
    { timeoutMs: Infinity },
  );
  return { txid, channelId: channel_id };
}

/** `id` is a peer's, a channel's or a short one. After the timeout the close is forced; 0 waits for the peer for ever. */
export async function closeChannel(
  { home }: Pick<AtHome, 'home'>,
  id: string,
  { timeoutSeconds = DEFAULT_CLOSE_TIMEOUT }: { readonly timeoutSeconds?: number } = {},
): Promise<ChannelClosing> {
  const params = { id: id.trim(), unilateraltimeout: timeoutSeconds };
  const { type, txids, txid } = await home.session().rpc.call('close', params, { timeoutMs: Infinity });
  return { type, txid: txids?.at(-1) ?? txid };
}
