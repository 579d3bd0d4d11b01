import { execFile } from 'node:child_process';
import {
  chownSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { layShim, SHIM_NAME } from '../../../src/companion/attach/shim.ts';
import { commandOf, descendantsOf, describeBareNodes, hasEnded } from '../../support/bare-nodes.ts';
import { builtPlugin, scratchFolder, startTender, tender } from '../../support/cli.ts';
import { startCompanion } from '../../support/companion.ts';
import { goAway, pluginStatePath, restartHome, startPlugin } from '../../support/plugin.ts';
import { describeRealNodes } from '../../support/real-nodes.ts';
import { until } from '../../support/until.ts';
import { newSeed, nodePays, offlineWallet, onlineWallet } from '../../support/wallets.ts';
import { serve } from '../serve/serving.ts';

const MAINNET_OFFER = 'lno1zcss9mk8y3wkklfvevcrszlmu23kfrxh49px20665dqwmn4p72pksese';

const pluginsOf = async (node) =>
  (await node.rpc('plugin', { subcommand: 'list' })).plugins.map(({ name }) => name);
const hasShim = async (node) => (await pluginsOf(node)).some((name) => name.endsWith(SHIM_NAME));

async function companionFor(node, options) {
  const companion = await startCompanion(node, options);
  onTestFinished(companion.stop);
  return companion;
}

describe('the shim', () => {
  const runShim = (folder) => promisify(execFile)(join(folder, SHIM_NAME), { env: { PATH: '' } });

  it('carries bytes both ways from a folder with an odd name, and each side sees the other end', async () => {
    const folder = join(scratchFolder(), `the node's "$folder"`);
    const pipes = await layShim(folder);
    const shim = runShim(folder);
    shim.child.stdin.end('from the node');
    pipes.fromNode.once('readable', pipes.handOver);
    expect(await text(pipes.fromNode)).toBe('from the node');
    pipes.toNode.write('to the node', pipes.close);
    expect((await shim).stdout).toBe('to the node');
  });

  it.runIf(process.getuid() === 0)("runs as the node's user when root has laid it", async () => {
    const [node, nobody] = [scratchFolder(), { uid: 65_534, gid: 65_534 }];
    chownSync(node, nobody.uid, nobody.gid);
    const pipes = await layShim(join(node, 'tender-companion'));
    onTestFinished(pipes.close);
    const shim = promisify(execFile)(join(node, 'tender-companion', SHIM_NAME), nobody);
    shim.child.stdin.end('from the node');
    pipes.fromNode.once('readable', pipes.handOver);
    expect(await text(pipes.fromNode)).toBe('from the node');
  });

  it('ends at once where no companion listens', async () => {
    const folder = scratchFolder();
    (await layShim(folder)).close();
    const shim = runShim(folder);
    shim.child.stdin.end();
    expect((await shim).stdout).toBe('');
  });
});

describe('finding the node', () => {
  function folderWith(...networks) {
    const base = scratchFolder();
    for (const network of networks) {
      mkdirSync(join(base, network));
      writeFileSync(join(base, network, 'hsm_secret'), '');
    }
    return base;
  }

  it('names the folder that has none, and never guesses between two', async () => {
    const [empty, two] = [folderWith(), folderWith('bitcoin', 'signet')];
    expect(await tender(['companion', '--lightning-dir', empty])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`no Core Lightning node in ${empty}`),
    });
    expect((await tender(['companion', 'devices', '--lightning-dir', two])).stderr).toContain(
      `${two}/bitcoin, ${two}/signet`,
    );
  });

  it('waits for a node that is stopped, and ends when interrupted', async () => {
    const running = await startTender(['companion', '--port', '0', '--lightning-dir', folderWith('bitcoin')]);
    await until('the notice', () => running.output.stderr.includes('Waiting for the node'));
    expect(await running.stop()).toMatchObject({ status: 0, stdout: '' });
  });
});

describeBareNodes('tender companion', (network) => {
  it('finds the node at home, and pairs the command line, which then needs no setting', async () => {
    const { home, payer } = network;
    const HOME = scratchFolder();
    symlinkSync(home.dir, join(HOME, '.lightning'));
    const running = await startTender(['companion', '--port', '0'], { env: { HOME } });
    onTestFinished(running.stop);
    const ready = await running.nextLine();
    const url = `http://127.0.0.1:${ready.port}/`;
    expect(ready).toEqual({
      event: 'ready',
      url,
      port: ready.port,
      pairing: expect.stringContaining(`${url}#pair=1.regtest.${home.id}.`),
    });
    expect(running.output.stderr).toContain('█');

    const env = { TENDER_DIR: scratchFolder(), TENDER_MNEMONIC: newSeed().mnemonic };
    const { json: paired } = await tender(['pair', ready.pairing, '--name', 'shop'], { env });
    expect(paired).toMatchObject({ node_id: home.id, network: 'regtest', manage: false });
    const { json: offer } = await tender(['offer', '--amount', '5sat', '--description', 'Tea'], { env });
    expect(await nodePays(payer, offer.bolt12)).toMatchObject({ amount_msat: 5000 });
    expect(await tender(['pair', ready.pairing], { env })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('used, expired or wrong'),
    });

    expect((await tender(['pay', MAINNET_OFFER, '--amount', '1sat', '--yes'], { env })).stderr).toMatch(
      /mainnet|network/,
    );
    expect((await tender(['call', 'getinfo'], { env })).json.id).toBe(home.id);
    const { zbase } = await network.hub.rpc('signmessage', { message: 'hello' });
    expect((await tender(['checkmessage', 'hello', zbase], { env })).json).toEqual({
      pubkey: network.hub.id,
      verified: true,
    });

    // A lost phone can be ended while the companion is stopped.
    await running.stop();
    const shell = (...words) => tender(['companion', ...words], { env: { HOME } });
    expect((await shell('pair')).stderr).toContain('No companion is attached');
    expect((await shell('devices')).json.devices).toMatchObject([{ id: paired.device_id, name: 'shop' }]);
    expect((await shell('unpair', paired.device_id.slice(0, 10))).status).toBe(0);
    expect((await shell('devices')).json).toEqual({ devices: [] });
    expect((await home.rpc('showrunes')).runes.at(-1).blacklisted).toBe(true);
  });

  it('leaves no process and no setting behind, and keeps its files private', async () => {
    const { home } = network;
    const before = await home.rpc('listconfigs');
    const companion = await companionFor(home);
    const cats = descendantsOf(home.pid()).filter((pid) => commandOf(pid) === 'cat');
    expect(cats).toHaveLength(2);
    expect(statSync(join(companion.directory, 'tender-companion')).mode & 0o777).toBe(0o700);
    await companion.kill();
    await until('the shim to end', async () => cats.every(hasEnded) && !(await hasShim(home)));
    expect(await home.rpc('listconfigs')).toEqual(before);
    expect([home.dir, companion.directory].some((folder) => existsSync(join(folder, 'config')))).toBe(false);
  });

  it('comes back after the node restarts, and after its shim is stopped', async () => {
    const { home, payer } = network;
    const wallet = await (await companionFor(home)).pair(await offlineWallet());
    const { bolt12 } = await wallet.offers.default();
    await goAway(wallet, home);
    await restartHome(network);
    await until('the shim', () => hasShim(home));
    await home.rpc('plugin', { subcommand: 'stop', plugin: SHIM_NAME });
    await until('the shim again', () => home.rpc('help', { command: 'tender-delegate' }));
    expect(await nodePays(payer, bolt12, { amount_msat: 7000 })).toMatchObject({ amount_msat: 7000 });
  });

  it('refuses to run twice, never stalls the node when frozen, and then gives way to a new one', async () => {
    const { home, payer } = network;
    const first = await startCompanion(home);
    onTestFinished(first.kill);
    const wallet = await first.pair(await offlineWallet());
    const { bolt12 } = await wallet.offers.default();
    await goAway(wallet, home);
    await expect(startCompanion(home, { args: ['--port', String(first.port)] })).rejects.toThrow(
      'already attached',
    );
    first.child.kill('SIGSTOP');
    await expect(payer.rpc('fetchinvoice', { offer: bolt12, amount_msat: 1000, timeout: 1 })).rejects.toThrow(
      'Timeout',
    );
    expect(
      await nodePays(payer, (await home.rpc('offer', { amount: '3sat', description: 'own' })).bolt12),
    ).toMatchObject({ amount_msat: 3000 });
    await companionFor(home);
    expect(await nodePays(payer, bolt12, { amount_msat: 8000 })).toMatchObject({ amount_msat: 8000 });
  });

  it('goes on for a phone that tender serve connected, whose code names the network', async () => {
    const { home } = network;
    const server = await serve(['--node', `${home.id}@127.0.0.1:${home.port}`]);
    const wallet = await offlineWallet();
    const connection = await wallet.nodes.read(server.pairing[0]);
    expect(connection.network).toBe('regtest');
    await server.stop();
    await companionFor(home, { args: ['--port', String(server.port)] });
    expect(await wallet.nodes.connect({ ...connection, rune: home.rune })).toMatchObject({ alias: 'home' });
  });
});

describeRealNodes('taking over', (network) => {
  it('stops a running tender-plugin, and answers the offers that it had', async () => {
    const { home, payer } = network;
    await startPlugin(home);
    const wallet = await onlineWallet(home);
    const { bolt12 } = await wallet.offers.default();
    await wallet.offers.delegate();
    await goAway(wallet, home);
    const companion = await companionFor(home);
    expect(companion.output.stderr).toContain('Took over');
    expect(await pluginsOf(home)).not.toContain(await builtPlugin());
    expect(await nodePays(payer, bolt12, { amount_msat: 9000 })).toMatchObject({ amount_msat: 9000 });
  });

  it('names a damaged file, and leaves it as it is', async () => {
    const path = pluginStatePath(network.home);
    writeFileSync(path, '{"version":1,"wall');
    onTestFinished(() => rmSync(path));
    await expect(startCompanion(network.home)).rejects.toThrow('tender-plugin.json is damaged');
    expect(readFileSync(path, 'utf8')).toBe('{"version":1,"wall');
  });
});
