// `tender serve` on a loopback port of its own, and the servers that tests put behind it.
import { once } from 'node:events';
import { request as plainRequest } from 'node:http';
import { request as tlsRequest } from 'node:https';
import { connect, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { parseExact } from '../../../src/core/node/exact-json.ts';
import { startTender } from '../../support/cli.ts';

export async function serve(args = [], options = {}) {
  const running = await startTender(['serve', '--port', '0', ...args], options);
  const ready = await running.nextLine();
  /** The path goes as it is written, and any header can be set. */
  async function ask(path, settings = {}) {
    const send = settings.ca ? tlsRequest : plainRequest;
    const outgoing = send({ host: '127.0.0.1', port: ready.port, path, agent: false, ...settings });
    const [response] = await once(outgoing.end(settings.body), 'response');
    const body = await text(response);
    const isJson = response.headers['content-type']?.startsWith('application/json');
    return {
      status: response.statusCode,
      headers: response.headers,
      body,
      json: isJson ? parseExact(body) : undefined,
    };
  }
  return { ...running, ...ready, ask };
}

/** A TCP server for the length of a test. `sockets` has all who came. */
export async function tcpServer(onSocket = (socket) => socket.pipe(socket)) {
  const sockets = [];
  const server = createServer(
    (socket) => sockets.push(socket) && onSocket(socket.on('error', () => undefined)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { port: server.address().port, sockets };
}

/** Stands in for Tor: whatever name it is asked for leads to `port` on loopback. */
export async function socksServer(port) {
  const asked = [];
  const server = await tcpServer(async (client) => {
    await once(client, 'data');
    client.write(Uint8Array.of(5, 0));
    const [request] = await once(client, 'data');
    asked.push(`${request.subarray(5, 5 + request[4])}:${request.readUInt16BE(5 + request[4])}`);
    client.write(Uint8Array.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0));
    client.pipe(connect(port, '127.0.0.1').on('error', () => client.destroy())).pipe(client);
  });
  return { address: `127.0.0.1:${server.port}`, asked };
}
