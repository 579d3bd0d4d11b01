import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { createProxy } from '../../../src/companion/serve/proxy.ts';
import { dialPeer } from '../../../src/core/peer/dial-peer.ts';
import { keyIdentity } from '../../../src/core/peer/noise-handshake.ts';
import { fromHex } from '../../../src/core/wire/bytes.ts';
import { nodePlatform } from '../../../src/host/node-platform.ts';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { addressOf } from '../../support/wallets.ts';

async function greetThroughProxy(dial) {
  const { home, stop } = await startPracticeNode();
  const proxy = createProxy(() => addressOf(home).endpoint, undefined);
  const server = createServer().on('upgrade', (...upgrade) => proxy('/proxy/node', ...upgrade));
  onTestFinished(() => (server.close(), stop()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const platform = { ...nodePlatform(), dial };
  const connection = await dialPeer({
    ...{ platform, identity: keyIdentity(platform.random(32)), remoteId: fromHex(home.id), onMessage() {} },
    endpoint: { kind: 'websocket', url: `ws://127.0.0.1:${server.address().port}/proxy/node` },
  });
  connection.close();
  return connection.greeting.networks;
}

test("the companion's proxy brings act two before anything is written to the socket", async () => {
  async function writingOnlyOnceAnswered(endpoint, signal) {
    const [stream, held] = [await nodePlatform().dial(endpoint, signal), []];
    let write = (bytes) => held.push(bytes);
    const release = () => ((write = stream.write), held.splice(0).forEach((bytes) => write(bytes)));
    return {
      ...stream,
      write: (bytes) => write(bytes),
      listen: (onData, onClose) => stream.listen((bytes) => (release(), onData(bytes)), onClose),
    };
  }
  expect(await greetThroughProxy(writingOnlyOnceAnswered)).toEqual(['regtest']);
});

test('the handshake also works where the early act is dropped on the way', async () => {
  const dropping = ({ kind, url }, signal) => nodePlatform().dial({ kind, url: url.split('?')[0] }, signal);
  expect(await greetThroughProxy(dropping)).toEqual(['regtest']);
});
