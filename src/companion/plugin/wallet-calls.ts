// The part of the plugin that wallets talk to.
import { readPluginMark, writePluginMark } from '../../core/answer/plugin-mark.ts';
import { STARTED_TYPE } from '../../core/answer/relay.ts';
import { onAbort } from '../../core/abort.ts';
import { DELEGATION_VERSION, LONGEST_WAIT } from '../../core/node/methods/delegate.ts';
import { sleep } from '../../core/time.ts';
import { parseRequest } from './delegate-request.ts';
import { sendToDevices, takeBack } from './devices.ts';
import type { Plugin, PluginPart } from './part.ts';

/** `features` is told to each wallet, which hands over only what they cover. */
export function walletCalls(features: readonly string[]): PluginPart {
  async function run(params: unknown, plugin: Plugin): Promise<object> {
    const { rpc, delegations } = plugin;
    const request = parseRequest(params);
    const { wallet: tag, turn, offers, wait } = request;
    // The note comes first: no key is held without it.
    const mayBegin =
      turn === 'on' || (offers.length > 0 && !(request.device && delegations.standingOf(tag).off));
    if (turn === 'on' || (mayBegin && !delegations.standingOf(tag).instance))
      await writePluginMark(rpc, tag, 'on');
    await delegations.apply(request);
    if (wait === delegations.standingOf(tag).revision) await nextChange(plugin, tag);
    return { ...delegations.standingOf(tag), features };
  }

  return {
    start,
    methods: {
      'tender-delegate': {
        usage: 'version wallet offers [device] [ends] [turn] [wait]',
        description: "Takes a Tender wallet's offers",
        run,
      },
    },
  };
}

/** A wallet may have turned the plugin off while it was stopped. The others' devices hear that it is back. */
async function start(plugin: Plugin): Promise<void> {
  const { rpc, delegations } = plugin;
  for (const wallet of delegations.walletTags()) {
    const mark = await readPluginMark(rpc, wallet);
    if (mark === 'off')
      await delegations.apply({ version: DELEGATION_VERSION, wallet, offers: [], turn: 'off' });
    else if (mark !== 'on') await writePluginMark(rpc, wallet, 'on');
    const devices = delegations.devices(wallet);
    sendToDevices(plugin, devices, { type: STARTED_TYPE, payload: new Uint8Array(0) })
      .then(() => takeBack(plugin, devices))
      .catch(plugin.warn);
  }
}

/** A held call costs no traffic, and the node fails it the moment that the plugin stops. */
async function nextChange({ delegations, platform, ended }: Plugin, walletTag: string): Promise<void> {
  const changed = new AbortController();
  const stops = [
    delegations.onChange((tag) => tag === walletTag && changed.abort()),
    onAbort(ended, () => changed.abort()),
  ];
  await sleep(platform.clock, LONGEST_WAIT, changed.signal);
  stops.forEach((stop) => stop());
}
