// tender-plugin on a real node.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtPlugin } from './cli.ts';
import { until } from './until.ts';

export const pluginStatePath = (node) => join(node.dir, 'regtest', 'tender-plugin.json');

export async function startPlugin(node) {
  await node.rpc('plugin', { subcommand: 'start', plugin: await builtPlugin() });
}

export async function stopPlugin(node) {
  await node.rpc('plugin', { subcommand: 'stop', plugin: await builtPlugin() });
}

/** Kills it without warning. It is found among the children of the node that this test started. */
export async function killPlugin(node) {
  const [pid, path] = [node.pid(), await builtPlugin()];
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim().split(' ');
  const plugin = children.find((child) => readFileSync(`/proc/${child}/cmdline`, 'utf8').includes(path));
  process.kill(Number(plugin), 'SIGKILL');
  await until('the node to miss its plugin', async () => {
    const { plugins } = await node.rpc('plugin', { subcommand: 'list' });
    return plugins.every(({ name }) => name !== path);
  });
}

/** Closes a wallet, and waits until the node has noticed: only then does the plugin get its messages. */
export async function goAway(wallet, node) {
  await wallet.close();
  await until(
    'the wallet to be gone',
    async () => !(await node.rpc('listpeers', { id: wallet.id })).peers[0]?.connected,
  );
}

/** Restarts home, and waits until payments reach it again. */
export async function restartHome({ home, hub, payer }) {
  await home.restart();
  await home.rpc('connect', { id: hub.id, host: '127.0.0.1', port: hub.port });
  await until(
    'a route to home',
    async () => {
      const { bolt11 } = await home.rpc('invoice', {
        amount_msat: 1000,
        label: `probe ${Math.random()}`,
        description: '',
      });
      return payer.rpc('xpay', { invstring: bolt11, retry_for: 1 });
    },
    { everyMs: 300 },
  );
  // For an hour, the payer would take a payment that failed meanwhile for a sign that the channel is drained.
  await payer.rpc('askrene-age', { layer: 'xpay', cutoff: Math.ceil(Date.now() / 1000) + 1 });
}
