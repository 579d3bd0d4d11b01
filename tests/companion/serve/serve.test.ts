import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { encodeOffer } from '../../../src/core/bolt12/offer.ts';
import { curve } from '../../../src/core/crypto/curve.ts';
import { parseConnectionString } from '../../../src/core/node/connection-string.ts';
import { toHex } from '../../../src/core/wire/bytes.ts';
import { readPng } from '../../support/browser/read-back.ts';
import { scratchFolder, tender } from '../../support/cli.ts';
import { selfSigned } from './certificate.ts';
import { serve, socksServer, tcpServer } from './serving.ts';

const key = curve().publicKey(new Uint8Array(32).fill(1));
const ID = toHex(key);
const OFFER = encodeOffer({ offer_description: '<b>tea</b>', offer_issuer_id: key });
const folder = scratchFolder();
const APP = ['--app', join(folder, 'app')];
/** With it, the server has no reason to dial a node by itself. */
const REGTEST = ['--network', 'regtest'];
mkdirSync(APP[1]);
writeFileSync(join(APP[1], 'index.html'), 'the app');
writeFileSync(join(folder, 'outside.txt'), 'not the app');

/** An open WebSocket, or the status with which it was refused. */
function openSocket(url, options) {
  const socket = new WebSocket(url, options).on('error', () => undefined);
  onTestFinished(() => socket.terminate());
  return new Promise((resolve) => {
    socket.once('open', () => resolve(socket));
    socket.once('unexpected-response', (_, { statusCode }) => resolve(statusCode));
  });
}

async function expectEcho(socket, chunks = [randomBytes(9)]) {
  const back = [];
  socket.on('message', (bytes) => back.push(bytes));
  for (const chunk of chunks) socket.send(chunk);
  await expect.poll(() => Buffer.concat(back).equals(Buffer.concat(chunks))).toBe(true);
}

const proxyUrl = (pairing) => parseConnectionString(pairing).endpoint.url;

describe('tender serve, with no node', () => {
  let server;
  beforeAll(async () => {
    server = await serve([
      ...APP,
      '--url',
      'https://wallet.example/',
      '--allow-origin',
      'https://pages.example',
    ]);
  });

  it('serves the app, and no file beside it', async () => {
    expect(await server.ask('/')).toMatchObject({ status: 200, body: 'the app' });
    for (const path of [
      '/../outside.txt',
      '/%2e%2e/outside.txt',
      '/..%2foutside.txt',
      '/..\\outside.txt',
      '//',
      '/%00',
    ]) {
      expect([path, (await server.ask(path)).status]).toEqual([path, 404]);
    }
  });

  it('decodes as the command does', async () => {
    const { status, headers, json } = await server.ask(`/decode/${OFFER}`);
    expect([status, json]).toEqual([200, (await tender(['decode', OFFER])).json]);
    expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'cache-control': 'no-store' });
    expect((await server.ask(`/decode/${encodeURIComponent(`bitcoin:?lno=${OFFER}`)}`)).json.type).toBe(
      'payment uri',
    );
    expect((await server.ask('/decode/lno1q')).json.valid).toBe(false);
  });

  it.each([
    [503, 'NoNode', '/status', {}],
    [503, 'NoNode', `/fetchinvoice/${OFFER}/1`, { method: 'POST' }],
    [400, 'BadRequest', `/fetchinvoice/${OFFER}/1.5`, {}],
    [400, 'BadRequest', `/fetchinvoice/${OFFER}/18446744073709551616`, {}],
    [400, 'BadRequest', `/fetchinvoice/${OFFER}/1/1/1`, {}],
    [400, 'BadRequest', `/fetchinvoicerecurring/${OFFER}/${'11'.repeat(32)}/0`, {}],
    [400, 'BadRequest', `/rawinvreq/${OFFER}/${ID}`, {}],
    [400, 'BadRequest', '/decode/%zz', {}],
    [404, 'NotFound', `/pay/${OFFER}`, { method: 'POST' }],
    [405, 'WrongMethod', '/status', { method: 'DELETE' }],
    [413, 'BodyTooLarge', '/status', { method: 'POST', body: 'x'.repeat(2000) }],
    [403, 'UnknownHost', '/', { headers: { host: 'rebound.example' } }],
    [403, 'UnknownHost', '/decode/x', { headers: { host: 'localhost.rebound.example' } }],
    [403, 'ForeignOrigin', '/decode/x', { headers: { origin: 'https://other.example' } }],
    [403, 'ForeignOrigin', '/decode/x', { headers: { origin: 'null' } }],
    [403, 'ForeignOrigin', '/decode/x', { headers: { 'sec-fetch-site': 'cross-site' } }],
  ])('answers %i %s to request %#', async (status, code, path, settings) => {
    expect(await server.ask(path, settings)).toMatchObject({ status, json: { error: { code } } });
  });

  it('admits the names and the sites that it was given', async () => {
    for (const origin of ['https://wallet.example', 'https://pages.example']) {
      const { status, headers } = await server.ask('/decode/x', {
        headers: { host: 'wallet.example', origin },
      });
      expect([status, headers['access-control-allow-origin']]).toEqual([200, origin]);
    }
  });

  it('takes a path of 64 KiB, and refuses one of 80', async () => {
    expect((await server.ask(`/decode/${'q'.repeat(65_536)}`)).status).toBe(200);
    expect((await server.ask(`/decode/${'q'.repeat(81_920)}`)).status).toBe(431);
  });

  it('says so when its port is taken', async () => {
    const { status, stderr } = await tender(['serve', '--port', String(server.port)]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('EADDRINUSE')]);
  });

  it('listens on loopback, leaves REST out when told to, and ends when interrupted', async () => {
    const bare = await serve([...APP, '--no-rest']);
    expect([bare.url, (await bare.ask('/decode/x')).status]).toEqual([`http://127.0.0.1:${bare.port}/`, 404]);
    expect((await bare.stop()).status).toBe(0);
  });
});

describe('the proxy', () => {
  it('carries bytes both ways, and closes each side when the other does', async () => {
    const node = await tcpServer();
    const { pairing } = await serve([...REGTEST, '--node', `${ID}@127.0.0.1:${node.port}`]);
    const [first, second] = [await openSocket(proxyUrl(pairing[0])), await openSocket(proxyUrl(pairing[0]))];
    await expectEcho(
      first,
      Array.from({ length: 40 }, () => randomBytes(65_569)),
    );
    first.close();
    await once(node.sockets[0], 'close');
    node.sockets[1].destroy();
    await once(second, 'close');
  });

  it('reaches no address but those that it was told of, and for no other site', async () => {
    const [told, other] = [await tcpServer(), await tcpServer()];
    const { port, pairing } = await serve([...REGTEST, '--node', `${ID}@127.0.0.1:${told.port}`]);
    expect(await openSocket(`ws://127.0.0.1:${port}/proxy/127.0.0.1:${other.port}`)).toBe(403);
    expect(await openSocket(proxyUrl(pairing[0]), { origin: 'https://other.example' })).toBe(403);
    expect(await openSocket(proxyUrl(pairing[0]), { headers: { host: 'rebound.example' } })).toBe(403);
    await expectEcho(await openSocket(proxyUrl(pairing[0]), { origin: `http://127.0.0.1:${port}` }));
    expect([told.sockets.length, other.sockets.length]).toEqual([1, 0]);
  });

  it('holds 64 connections, and frees the place of one that ends', async () => {
    const node = await tcpServer();
    const url = proxyUrl((await serve([...REGTEST, '--node', `${ID}@127.0.0.1:${node.port}`])).pairing[0]);
    const sockets = await Promise.all(Array.from({ length: 64 }, () => openSocket(url)));
    expect(await openSocket(url)).toBe(429);
    sockets[0].terminate();
    await expect.poll(() => openSocket(url)).toBeInstanceOf(WebSocket);
  });

  it('hands an onion address to SOCKS5 by name, for TCP and for a WebSocket', async () => {
    const webSockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    webSockets.on('connection', (socket) => socket.on('message', (bytes) => socket.send(bytes)));
    onTestFinished(() => webSockets.close());
    await once(webSockets, 'listening');
    for (const [address, port] of [
      ['node.onion:9735', (await tcpServer()).port],
      ['node.onion:7272', webSockets.address().port],
    ]) {
      const tor = await socksServer(port);
      const { pairing } = await serve([...REGTEST, '--node', `${ID}@${address}`], {
        env: { TENDER_SOCKS: tor.address },
      });
      await expectEcho(await openSocket(proxyUrl(pairing[0])));
      expect(tor.asked).toEqual([address]);
    }
  });

  it('says on its terminal why it cannot reach a node', async () => {
    const { pairing, output } = await serve(['--node', `${ID}@node.onion:9735`]);
    expect(await openSocket(proxyUrl(pairing[0]))).toBe(502);
    await expect.poll(() => output.stderr).toContain('set TENDER_SOCKS');
  });
});

describe('pairing', () => {
  /** The last QR code in a terminal's text, as a picture. */
  function pictureOf(text) {
    const rows = text.trimEnd().split(/:\n/).at(-1).split('\n');
    const png = new PNG({ width: rows[0].length * 4, height: rows.length * 8 });
    for (let at = 0; at < png.data.length / 4; at++) {
      const [x, y] = [(at % png.width) >> 2, Math.floor(at / png.width) >> 2];
      png.data.writeUInt32BE((y % 2 ? '█▄' : '█▀').includes(rows[y >> 1][x]) ? 0xffffffff : 0xff, at * 4);
    }
    return PNG.sync.write(png);
  }

  it('serves the app and the proxy over TLS, and prints a code that leads to them without the rune', async () => {
    const [{ cert, key: secret }, node] = [selfSigned('wallet.example'), await tcpServer()];
    writeFileSync(join(folder, 'cert.pem'), cert);
    writeFileSync(join(folder, 'key.pem'), secret);
    const env = { TENDER_NODE: `${ID}@127.0.0.1:${node.port}`, CLN_COMMANDO_RUNE: 'hush' };
    const server = await serve(
      [...APP, '--cert', join(folder, 'cert.pem'), '--key', join(folder, 'key.pem')],
      { env },
    );
    const trusting = { ca: cert, servername: 'wallet.example', headers: { host: 'wallet.example' } };
    expect((await server.ask('/', trusting)).body).toBe('the app');
    await expectEcho(await openSocket(proxyUrl(server.pairing[0]), trusting));
    const { stdout, stderr } = await server.stop();
    const expected = `commando+wss://127.0.0.1:${server.port}/proxy/127.0.0.1:${node.port}?pubkey=${ID}`;
    expect([await readPng(pictureOf(stderr)), server.pairing]).toEqual([expected, [expected]]);
    expect(stdout + stderr).not.toContain('hush');
  });

  it("adds the home node's rune when asked to, and gives it to no other node", async () => {
    const env = { TENDER_NODE: `${ID}@home.onion:9735`, CLN_COMMANDO_RUNE: 'hush' };
    const { pairing } = await serve(
      ['--pair-rune', '--url', 'https://wallet.example/tender/', '--node', `${ID}@other.onion:1`],
      { env },
    );
    expect(pairing).toEqual([
      `commando+wss://wallet.example/tender/proxy/home.onion:9735?pubkey=${ID}&rune=hush`,
      `commando+wss://wallet.example/tender/proxy/other.onion:1?pubkey=${ID}`,
    ]);
  });
});
