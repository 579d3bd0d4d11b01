// Three real Core Lightning nodes with funded channels: payer - hub - home. The nodes, channels and
// onions are real. The chain is not, so nothing here can show that a transaction is valid.
import { bech32 } from '@scure/base';
import { build } from 'esbuild';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { until } from '../support/until.ts';
import { Chain } from './chain.ts';
import { launchNode } from './node.ts';

function p2wpkhScript(address) {
  return Buffer.from([0, 20, ...bech32.fromWords(bech32.decode(address).words.slice(1))]);
}

async function writeChainPlugin(root) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('chain-plugin.ts', import.meta.url))],
    banner: { js: `#!${process.execPath}` },
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  });
  writeFileSync(join(root, 'chain-plugin.mjs'), outputFiles[0].text, { mode: 0o755 });
}

/** A chain with no nodes yet. `rates` (msat for one unit, by currency) gives nodes `currencyconvert`. */
export async function startChain({ rates = undefined } = {}) {
  const root = mkdtempSync(join(tmpdir(), 'regtest-'));
  writeFileSync(join(root, 'chain'), '\n'.repeat(120));
  await writeChainPlugin(root);
  const chain = new Chain(join(root, 'chain'));
  const children = [];
  const addNode = (name, args = [], options = {}) =>
    launchNode(root, name, { ...options, args, rates, onSpawn: (child) => children.push(child) });
  const stop = async () => {
    await Promise.all(children.filter((child) => child.kill()).map((child) => once(child, 'exit')));
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  };

  async function fund(node, sats = 20_000_000) {
    chain.fund(p2wpkhScript((await node.rpc('newaddr', { addresstype: 'bech32' })).bech32), sats);
    await until('funds', async () =>
      (await node.rpc('listfunds')).outputs.some((o) => o.amount_msat === sats * 1000),
    );
  }

  return { addNode, fund, mine: (count) => chain.mine(count), height: () => chain.blocks().length - 1, stop };
}

/**
 * Resolves once payments route in either direction. `privateHome` leaves home's channel unannounced, and
 * `homeArgs` are more flags for home.
 */
export async function startNetwork({ privateHome = false, homeArgs = [], rates = undefined } = {}) {
  const { addNode, fund, mine, stop } = await startChain({ rates });

  async function openChannel(from, to, announce) {
    await fund(from);
    await from.rpc('connect', { id: to.id, host: '127.0.0.1', port: to.port });
    await from.rpc('fundchannel', { id: to.id, amount: 10_000_000, push_msat: 5_000_000_000, announce });
  }

  async function knowsNetwork(node) {
    const [{ channels }, { nodes }] = [await node.rpc('listchannels'), await node.rpc('listnodes')];
    const own = (await node.rpc('listpeerchannels')).channels;
    const usable = own.every(({ state, updates }) => state === 'CHANNELD_NORMAL' && updates?.remote);
    const named = nodes.filter(({ alias }) => alias).length;
    return usable && channels.length === (privateHome ? 2 : 4) && named === (privateHome ? 2 : 3);
  }

  try {
    const [payer, hub, home] = [
      await addNode('payer'),
      await addNode('hub'),
      await addNode('home', homeArgs),
    ];
    await Promise.all([openChannel(payer, hub, true), openChannel(home, hub, !privateHome)]);
    mine(6);
    for (const node of [payer, hub, home]) await until('gossip', () => knowsNetwork(node));
    return { payer, hub, home, addNode, fund, mine, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
