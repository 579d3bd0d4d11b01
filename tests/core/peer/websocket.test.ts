// Core Lightning's WebSocket drops continuation frames, and garbles a masked frame that arrives in pieces.
import { build } from 'esbuild';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { tcpServer } from '../../companion/serve/serving.ts';
import { startBrowser } from '../../support/browser.ts';
import { tender } from '../../support/cli.ts';
import { settingsFor } from '../../support/node-settings.ts';
import { describeRealNodes } from '../../support/real-nodes.ts';

/** Passes what the client sends on to `port` in pieces of `size`, each in a packet of its own. */
async function cuttingLine(port, size) {
  const line = await tcpServer((client) => {
    const node = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => client.destroy());
    node.pipe(client.once('close', () => node.destroy()));
    let queue = Promise.resolve();
    client.on('data', (chunk) => {
      for (let at = 0; at < chunk.length; at += size)
        queue = queue.then(() => sleep(2, node.write(chunk.subarray(at, at + size))));
    });
  });
  return line.port;
}

const LIBRARY = `
  export { fromHex } from './src/library/index.ts';
  export * from './src/library/link.ts';
  export * from './src/library/commando.ts';`;

async function storeInPage({ id, wsPort, rune, lengths, padWithPings }) {
  const { commando, fromHex, keyIdentity, openLink, webPlatform } = globalThis.library;
  const platform = webPlatform();
  const endpoint = { kind: 'websocket', url: `ws://127.0.0.1:${wsPort}` };
  const identity = keyIdentity(platform.random(32));
  const link = openLink({ platform, endpoint, identity, remoteId: fromHex(id), padWithPings });
  const rpc = commando(link, rune, platform);
  const store = (length, i) =>
    rpc.call('datastore', { key: [`page${i}`], string: 'x'.repeat(length), mode: 'create-or-replace' });
  const replies = await Promise.all(lengths.map(store)).finally(link.close);
  return replies.map(({ string }) => string.length);
}

describeRealNodes("A node's own WebSocket", (network) => {
  it('takes frames from Node that TCP cuts anywhere', async () => {
    const { id, rune } = network.home;
    const env = settingsFor({ id, rune, wsPort: await cuttingLine(network.home.wsPort, 13) });
    expect((await tender(['call', 'getinfo'], { env })).json?.id).toBe(id);
  });

  it.each([false, true])(
    'takes long calls side by side from a browser, with padding %s',
    async (padWithPings) => {
      const { outputFiles } = await build({
        stdin: { contents: LIBRARY, resolveDir: '.' },
        ...{ bundle: true, write: false, globalName: 'globalThis.library', logLevel: 'error' },
      });
      const browser = await startBrowser();
      onTestFinished(() => browser.close());
      const site = await tcpServer((socket) =>
        socket.once('data', () => socket.end('HTTP/1.0 200 OK\r\n\r\na page')),
      );
      const { page } = await browser.newPhone(`http://127.0.0.1:${site.port}/`);
      await page.evaluate(outputFiles[0].text);
      const { id, wsPort, rune } = network.home;
      const lengths = [900_001, 3, 200_002, 70_003, 500_000];
      expect(await page.evaluate(storeInPage, { id, wsPort, rune, lengths, padWithPings })).toEqual(lengths);
    },
  );
});
