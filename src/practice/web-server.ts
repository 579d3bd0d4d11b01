// One loopback port for the app, the JSON routes and the node's WebSocket. Pages of other sites get nothing.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import { sendAppFile } from '../companion/serve/app-files.ts';
import { createGate } from '../companion/serve/gate.ts';
import type { Routes as CompanionRoutes } from '../companion/serve/routes.ts';
import { serveRequest } from '../companion/serve/server.ts';
import { webSocketStream, type WebSocketLike } from '../core/peer/websocket.ts';
import type { ByteStream } from '../core/platform.ts';
import type { Clock } from '../core/time.ts';
import { PracticeError, toJsonRpcError } from './errors.ts';
import type { Routes } from './routes.ts';

export interface WebServerOptions {
  readonly port: number;
  readonly appDirectory?: string;
  readonly routes: Routes;
  /** The companion's, which guard themselves as they do in `tender companion`. */
  readonly companionRoutes: CompanionRoutes;
  readonly clock: Clock;
  readonly onStream: (stream: ByteStream) => void;
}

export interface WebServer {
  readonly port: number;
  stop(): Promise<void>;
}

const LONGEST_BODY = 65_536;
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1)(:\d+)?$/;

function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' });
  response.end(JSON.stringify(body));
}

function refuse(response: ServerResponse, status: number, message: string): void {
  sendJson(response, status, { error: toJsonRpcError(new PracticeError('Failed', message)) });
}

/** The Host check defeats a name that is pointed at loopback; the Origin check, a page that posts across sites. */
function isFromOwnPage({ method, headers: { host = '', origin } }: IncomingMessage): boolean {
  return (
    LOOPBACK_HOST.test(host) && (origin === `http://${host}` || (origin === undefined && method === 'GET'))
  );
}

/** A wallet may be served from another local port, or be no page at all. */
function mayOpenSocket({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return LOOPBACK_HOST.test(host) && LOOPBACK_HOST.test(origin?.replace(/^https?:\/\//, '') ?? host);
}

async function readBody(request: IncomingMessage): Promise<unknown> {
  const { 'content-type': type, 'content-length': length } = request.headers;
  if (!type?.startsWith('application/json') || !(Number(length) <= LONGEST_BODY)) {
    throw new PracticeError(
      'InvalidParameters',
      'The body must be application/json, of a stated length up to 64 KiB.',
    );
  }
  return json(request).catch((cause: unknown) => {
    throw new PracticeError('InvalidParameters', 'The body is not valid JSON.', { cause });
  });
}

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  { routes, appDirectory }: WebServerOptions,
): Promise<void> {
  if (!isFromOwnPage(request))
    return refuse(response, 403, 'The practice node serves only its own page, on localhost.');
  const {
    method,
    url = '/',
    headers: { host = '' },
  } = request;
  const { pathname } = new URL(url, `http://${host}`);
  const route = routes.get(`${method} ${pathname}`);
  if (route) {
    const gone = new AbortController();
    response.once('close', () => gone.abort());
    const body = method === 'POST' ? await readBody(request) : undefined;
    return sendJson(response, 200, await route({ host, body, signal: gone.signal }));
  }
  const sent = method === 'GET' && appDirectory && (await sendAppFile(appDirectory, pathname, response));
  if (!sent) refuse(response, 404, 'There is nothing at this address.');
}

export async function startWebServer(options: WebServerOptions): Promise<WebServer> {
  const { companionRoutes: routes, clock, appDirectory = '' } = options;
  const gate = createGate({ urls: [], host: 'localhost', origins: [], clock });
  const server = createServer((request, response) => {
    if (routes.get(request.url?.split(/[/?]/)[1] ?? ''))
      return serveRequest(request, response, { gate, routes, appDirectory });
    respond(request, response, options).catch((error: unknown) =>
      sendJson(response, 400, { error: toJsonRpcError(error) }),
    );
  });
  await once(server.listen(options.port, '127.0.0.1'), 'listening');
  const sockets = new WebSocketServer({
    server,
    verifyClient: ({ req }: { req: IncomingMessage }) => mayOpenSocket(req),
  });
  sockets.on('connection', (socket) => options.onStream(webSocketStream(socket as unknown as WebSocketLike)));
  return {
    port: (server.address() as AddressInfo).port,
    async stop() {
      if (!server.listening) return;
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
