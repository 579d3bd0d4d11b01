// What the plugin does by the clock.
import { RpcError } from '../../core/node/errors.ts';
import { sleep } from '../../core/time.ts';
import { hangUpIfFrozen } from './devices.ts';
import type { Plugin, PluginPart } from './part.ts';

const DEADLINES_EVERY = 1000;
const DEAD_KEYS_EVERY = 60_000;
const FROZEN_EVERY = 5000;

/** Now, and again after each pause, until the plugin ends. */
export async function repeat(plugin: Plugin, everyMs: number, work: () => Promise<unknown>): Promise<void> {
  while (!plugin.ended.aborted) {
    await work().catch((error: unknown) => plugin.ended.aborted || plugin.warn(error));
    await sleep(plugin.platform.clock, everyMs, plugin.ended);
  }
}

/** Disables the node's own offers whose grace period has run out. */
async function keepDeadlines({ rpc, delegations, platform }: Plugin): Promise<void> {
  const due = delegations.ends().filter(({ until }) => until <= platform.clock.now());
  if (due.length === 0) return;
  for (const { offer_id } of due) {
    await rpc.call('disableoffer', { offer_id }).catch((error: unknown) => {
      // The node refuses for an offer that is unknown, spent or disabled, and none of those can be paid.
      if (!(error instanceof RpcError && error.code === 'NodeRefused')) throw error;
    });
  }
  await delegations.tidy(due);
}

function hangUpOnFrozenPages(plugin: Plugin): Promise<unknown> {
  const devices = plugin.delegations.walletTags().flatMap((tag) => plugin.delegations.devices(tag));
  const walletIds = new Set(devices.map(({ wallet_id }) => wallet_id));
  return Promise.all(Array.from(walletIds, (id) => hangUpIfFrozen(plugin, id)));
}

export const upkeep: PluginPart = {
  feature: 'ends',
  start(plugin) {
    void repeat(plugin, DEADLINES_EVERY, () => keepDeadlines(plugin));
    void repeat(plugin, DEAD_KEYS_EVERY, () => plugin.delegations.tidy([]));
    void repeat(plugin, FROZEN_EVERY, () => hangUpOnFrozenPages(plugin));
  },
};
