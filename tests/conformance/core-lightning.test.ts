// The same scripts against Core Lightning, which checks the scripts.
import { randomBytes } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { commando } from '../../src/core/node/commando.ts';
import { openLink } from '../../src/core/peer/link.ts';
import { keyIdentity } from '../../src/core/peer/noise-handshake.ts';
import { fromHex } from '../../src/core/wire/bytes.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { connectTo, nodePays, offlineWallet, takeEvent } from '../support/wallets.ts';
import { describeMessageRules } from './message-scripts.ts';
import { describeOnionRules } from './onion-scripts.ts';
import { callPort, rawPeer } from './raw-peer.ts';
import { describeTransportRules } from './transport-scripts.ts';

/** A `dial` that counts the bytes that it reads, and keeps the size of each write of each connection. */
function watchedLine() {
  const line = { read: 0, connections: [], dial };
  async function dial(endpoint, signal) {
    const [stream, writes] = [await nodePlatform().dial(endpoint, signal), []];
    line.connections.push(writes);
    return {
      ...stream,
      write: (bytes) => writes.push(bytes.length) && stream.write(bytes),
      listen: (onData, onClose) =>
        stream.listen((bytes) => (line.read += bytes.length) && onData(bytes), onClose),
    };
  }
  return line;
}

function rpcTo(node, dial = nodePlatform().dial) {
  const platform = { ...nodePlatform(), dial };
  const endpoint = { kind: 'tcp', host: '127.0.0.1', port: node.port };
  const link = openLink({
    platform,
    endpoint,
    identity: keyIdentity(randomBytes(32)),
    remoteId: fromHex(node.id),
  });
  onTestFinished(() => link.close());
  return commando(link, node.rune, platform);
}

function suite(network) {
  const call = async () => ({ wire: callPort(network.hub.port), remoteId: fromHex(network.hub.id) });
  const meet = async () => rawPeer(callPort(network.hub.port), { remoteId: fromHex(network.hub.id) });
  describeMessageRules(meet);
  describeTransportRules(call, meet);
  describeOnionRules(meet, ['ignores a hop that allows an unknown feature']);

  it('answers other calls while some wait, although the node stops reading during each', async () => {
    const rpc = rpcTo(network.home);
    const labels = ['first', 'second'];
    for (const label of labels) await rpc.call('invoice', { amount_msat: 1000n, label, description: label });
    const waits = labels.map((label) => rpc.callUnchecked('waitinvoice', { label }));
    for (const label of labels) {
      const [{ bolt11 }] = (await rpc.call('listinvoices', { label })).invoices;
      await network.payer.rpc('xpay', { invstring: bolt11 });
    }
    expect((await Promise.all(waits)).map(({ status }) => status)).toEqual(['paid', 'paid']);
  });

  it('sees every reply of a node that pads come at one size, and those of another at their own', async () => {
    async function replySizes(node) {
      const [sizes, line] = [[], watchedLine()];
      const rpc = rpcTo(node, line.dial);
      // This takes the handshake and init out of the count.
      await rpc.call('getinfo', {});
      for (const string of ['a', 'b'.repeat(300)]) {
        const before = line.read;
        await rpc.call('datastore', { key: [string.slice(0, 1)], string, mode: 'create-or-replace' });
        sizes.push(line.read - before);
      }
      return sizes;
    }
    const [plain, padded] = [await replySizes(network.hub), await replySizes(network.home)];
    expect(padded.map((size) => size % 1460)).toEqual([0, 0]);
    expect(plain.map((size) => size % 1460)).not.toEqual([0, 0]);
  });

  it('is paid through a node that pads, with every write padded once the setting is on', async () => {
    const line = watchedLine();
    const wallet = await offlineWallet({ dial: line.dial });
    await wallet.settings.update({ padTraffic: true });
    await connectTo(wallet, network.home);
    await nodePays(network.payer, (await wallet.offers.default()).bolt12, { amount_msat: 7000 });
    expect((await takeEvent(wallet)).payment.amountMsat).toBe(7000n);
    // Acts one and three, and init, come before any padding.
    const writes = line.connections.flatMap((connection) => connection.slice(3));
    expect(writes.length).toBeGreaterThan(5);
    expect(writes.filter((size) => size % 1460 !== 0)).toEqual([]);
  });
}

describeRealNodes('Conformance', suite, { homeArgs: ['--message-padding=true'] });
