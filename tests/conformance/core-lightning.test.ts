// The same scripts against Core Lightning, which checks the scripts.
import { randomBytes } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { nodePlatform } from '../../src/cli/node-platform.ts';
import { commando } from '../../src/core/node/commando.ts';
import { openLink } from '../../src/core/peer/link.ts';
import { keyIdentity } from '../../src/core/peer/noise-handshake.ts';
import { fromHex } from '../../src/core/wire/bytes.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { describeMessageRules } from './message-scripts.ts';
import { describeOnionRules } from './onion-scripts.ts';
import { callPort, rawPeer } from './raw-peer.ts';
import { describeTransportRules } from './transport-scripts.ts';

/** Commando to `node`. `wrap` stands between the link and its socket. */
function rpcTo(node, wrap, options) {
  const usual = nodePlatform();
  const platform = { ...usual, dial: async (...args) => wrap(await usual.dial(...args)) };
  const endpoint = { kind: 'tcp', host: '127.0.0.1', port: node.port };
  const link = openLink({
    platform,
    endpoint,
    identity: keyIdentity(randomBytes(32)),
    remoteId: fromHex(node.id),
    ...options,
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

  it('talks to a node that pads with pings, and pads in the same way', async () => {
    const [written, read] = [[], []];
    const watch = (stream) => ({
      ...stream,
      write: (bytes) => written.push(bytes.length) && stream.write(bytes),
      listen: (onData, onClose) =>
        stream.listen((bytes) => read.push(bytes.length) && onData(bytes), onClose),
    });
    const rpc = rpcTo(network.home, watch, { padWithPings: true });
    for (let i = 0; i < 5; i++) expect((await rpc.call('getinfo', {})).id).toBe(network.home.id);
    // The handshake and init come before any padding.
    expect(new Set(written.slice(3))).toEqual(new Set([1460]));
    expect(read.reduce((sum, length) => sum + length)).toBeGreaterThan(5 * 1460);
  });
}

describeRealNodes('Conformance', suite, { homeArgs: ['--message-padding=true'] });
