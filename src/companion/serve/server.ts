// One origin for the app, the proxy and the REST routes.
import { once } from 'node:events';
import {
  createServer,
  STATUS_CODES,
  type IncomingMessage,
  type Server,
  type ServerResponse,
} from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { json } from 'node:stream/consumers';
import { hasCode, TenderError, toFailure } from '../../core/errors.ts';
import { jsonText, oneLine, printNotice } from '../../host/output.ts';
import { sendAppFile } from './app-files.ts';
import type { Certificate } from './certificate.ts';
import { clientOf, ServeError, type Gate } from './gate.ts';
import type { Proxy } from './proxy.ts';
import { statusOf, type Routes } from './routes.ts';

export interface ServerOptions {
  readonly host: string;
  readonly port: number;
  readonly certificate?: Certificate;
  readonly appDirectory: string;
  readonly gate: Gate;
  readonly proxy: Proxy;
  readonly routes: Routes;
}

type Site = Pick<ServerOptions, 'gate' | 'routes' | 'appDirectory'>;

/** Room for the longest invoice that an onion message can carry. */
const LONGEST_HEAD = 80 * 1024;
const MOST_CONNECTIONS = 512;

const JSON_HEADERS = {
  'content-type': 'application/json; charset=utf-8',
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
};

function refusal(error: unknown): { status: number; body: string } {
  const { code, message } = toFailure(error);
  return { status: statusOf(error), body: `${jsonText({ error: { code, message } }, 2)}\n` };
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch (cause) {
    throw new ServeError('BadRequest', 'The path has a broken percent escape.', { cause });
  }
}

/** Without dot segments, and still percent-encoded. */
function pathOf({ url = '' }: IncomingMessage): string {
  if (!url.startsWith('/')) throw new ServeError('BadRequest', 'The request names no path.');
  return new URL(`http://localhost${url}`).pathname;
}

function jsonBody(request: IncomingMessage): Promise<unknown> {
  return json(request).catch((cause: unknown) => {
    throw new ServeError('BadRequest', 'The body is not JSON.', { cause });
  });
}

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  { gate, routes, appDirectory }: Site,
): Promise<void> {
  gate.checkHost(request);
  const [path, { method = '', headers }] = [pathOf(request), request];
  const [, name = '', ...parts] = path.replace(/\/$/, '').split('/');
  const route = routes.get(name);
  if (!route) {
    if (['GET', 'HEAD'].includes(method) && (await sendAppFile(appDirectory, path, response))) return;
    throw new ServeError('NotFound', 'There is nothing at this address.');
  }
  gate.admit(request, route);
  if (headers.origin) response.setHeader('access-control-allow-origin', headers.origin);
  if (!['GET', 'POST'].includes(method)) throw new ServeError('WrongMethod', 'The routes take GET and POST.');
  const [fewest, most] = route.parts;
  if (parts.length < fewest || parts.length > most)
    throw new ServeError('BadRequest', `The route is ${route.form}.`);
  const body = route.takesJson && method === 'POST' ? await jsonBody(request) : undefined;
  const result = await route.answer(parts.map(decoded), body, clientOf(request));
  response.writeHead(200, JSON_HEADERS).end(`${jsonText(result, 2)}\n`);
}

export function serveRequest(request: IncomingMessage, response: ServerResponse, site: Site): void {
  respond(request, response, site).catch((error: unknown) => {
    const { status, body } = refusal(error);
    response.writeHead(status, { ...JSON_HEADERS, connection: 'close' }).end(body);
  });
}

async function upgrade(
  request: IncomingMessage,
  client: Duplex,
  head: Buffer,
  options: ServerOptions,
): Promise<void> {
  client.on('error', () => undefined);
  try {
    options.gate.checkHost(request);
    options.gate.admit(request);
    await options.proxy(decoded(pathOf(request)), request, client, head);
  } catch (error) {
    // A browser tells its page nothing of why a WebSocket failed, so the reason is shown here.
    if (hasCode(error, 'SocketFailed')) printNotice(oneLine(error.message));
    const { status, body } = refusal(error);
    client.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\n\r\n${body}`, () =>
      client.destroy(),
    );
  }
}

function httpServer({ certificate }: ServerOptions): Server {
  if (!certificate) return createServer({ maxHeaderSize: LONGEST_HEAD });
  const server = createTlsServer({ ...certificate.current(), maxHeaderSize: LONGEST_HEAD });
  certificate.onRenewal((pair) => server.setSecureContext(pair));
  return server;
}

/** Resolves with the port once it listens. It serves until the process ends. */
export async function startServer(options: ServerOptions): Promise<number> {
  const server = httpServer(options);
  server.maxConnections = MOST_CONNECTIONS;
  server.on('upgrade', (request, client, head) => void upgrade(request, client, head, options));
  server.on('request', (request, response) => serveRequest(request, response, options));
  await once(server.listen(options.port, options.host), 'listening').catch((cause: unknown) => {
    const reason = toFailure(cause).message;
    throw new TenderError(
      'CannotServe',
      `The server cannot listen (${reason}). Try another --port or --host.`,
      {
        cause,
      },
    );
  });
  return (server.address() as AddressInfo).port;
}
