// The plugin's dealings with a wallet's devices, which are peers of the node.
import { hasCode } from '../../core/errors.ts';
import { writeMessage, type Message } from '../../core/peer/messages.ts';
import { sleep } from '../../core/time.ts';
import { toHex } from '../../core/wire/bytes.ts';
import type { Plugin } from './part.ts';
import type { Device } from './state-file.ts';

const PONG_DEADLINE = 5000;

/** To each that is connected, since any one may be frozen. False if none is. */
export async function sendToDevices(
  { rpc }: Pick<Plugin, 'rpc'>,
  devices: readonly Device[],
  message: Message,
): Promise<boolean> {
  const msg = toHex(writeMessage(message));
  const sent = await Promise.all(
    devices.map(({ id }) =>
      rpc.callUnchecked('sendcustommsg', { node_id: id, msg }).then(
        () => true,
        // Only the node's own "no" shows that a device is away.
        (error: unknown) => !hasCode(error, 'NodeRefused'),
      ),
    ),
  );
  return sent.includes(true);
}

/** A page that was suspended under the wallet's id swallows requests, and the node takes two minutes to notice. */
export async function hangUpIfFrozen(plugin: Plugin, walletId: string): Promise<void> {
  const { rpc, platform, ended } = plugin;
  if (!(await isHeld(plugin, walletId))) return;
  const answered = new AbortController();
  const stop = (): void => answered.abort();
  rpc.callUnchecked('ping', { id: walletId, len: 1, pongbytes: 1 }).then(stop, stop);
  await sleep(platform.clock, PONG_DEADLINE, answered.signal);
  if (!answered.signal.aborted && !ended.aborted) await rpc.callUnchecked('disconnect', { id: walletId });
}

/** A device took the wallet's id while the plugin was away, and may have been suspended since. */
export async function takeBack(plugin: Plugin, devices: readonly Device[]): Promise<void> {
  const walletId = devices[0]?.wallet_id;
  // For a device whose rune is tied to that id, it is the only link.
  if (!walletId || devices.some(({ id }) => id === walletId) || !(await isHeld(plugin, walletId))) return;
  await plugin.rpc.callUnchecked('disconnect', { id: walletId });
}

async function isHeld({ rpc }: Plugin, walletId: string): Promise<boolean> {
  const [peer] = (await rpc.call('listpeers', { id: walletId })).peers;
  // The id is a device's claim, so a peer with channels is never touched.
  return peer !== undefined && peer.connected && peer.num_channels === 0;
}
