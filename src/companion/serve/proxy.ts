// A WebSocket at /proxy/HOST:PORT, joined to that node. All that passes is Noise, which the proxy cannot read.
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { pipeline, Transform, type Duplex } from 'node:stream';
import { createWebSocketStream, WebSocket, WebSocketServer } from 'ws';
import { toFailure } from '../../core/errors.ts';
import { hostAndPort } from '../../core/node/connection-string.ts';
import { earlyActIn } from '../../core/peer/early-act.ts';
import { LinkError } from '../../core/peer/errors.ts';
import type { Endpoint } from '../../core/platform.ts';
import { openTcp, placeOf, webSocketOptions } from '../../host/sockets.ts';
import { ServeError } from './gate.ts';

export type Proxy = (path: string, request: IncomingMessage, client: Duplex, head: Buffer) => Promise<void>;

/** The path only selects among known nodes: nothing in a request is ever dialled. */
export type FindEndpoint = (path: string) => Endpoint | undefined;

const MOST_CONNECTIONS = 64;
const LONGEST_FRAME = 256 * 1024;
const DIAL_DEADLINE = 30_000;

export const proxyPath = (endpoint: Endpoint): string => `/proxy/${hostAndPort(placeOf(endpoint))}`;

async function reach(endpoint: Endpoint, socks: string | undefined, signal: AbortSignal): Promise<Duplex> {
  if (endpoint.kind === 'tcp') return openTcp(endpoint, socks, signal);
  const socket = new WebSocket(endpoint.url, await webSocketOptions(endpoint.url, socks, signal));
  const stream = createWebSocketStream(socket).on('error', () => undefined);
  signal.addEventListener('abort', () => socket.terminate());
  await once(socket, 'open');
  return stream;
}

function skipping(count: number): Transform {
  let left = count;
  return new Transform({
    transform(chunk: Buffer, _, done) {
      const rest = chunk.subarray(left);
      left = Math.max(0, left - chunk.length);
      done(null, rest.length > 0 ? rest : undefined);
    },
  });
}

export function amongEndpoints(nodes: readonly Endpoint[]): FindEndpoint {
  return (path) => nodes.findLast((endpoint) => proxyPath(endpoint) === path);
}

export function createProxy(findEndpoint: FindEndpoint, socks: string | undefined): Proxy {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LONGEST_FRAME, clientTracking: false });
  let open = 0;

  return async (path, request, client, head) => {
    const endpoint = findEndpoint(path.toLowerCase());
    if (!endpoint)
      throw new ServeError('UnknownNode', 'This proxy reaches only the nodes that it was started with.');
    if (open >= MOST_CONNECTIONS)
      throw new ServeError('TooManyRequests', 'The proxy has no connection to spare.');
    const ended = new AbortController();
    open++;
    client.once('close', () => {
      open--;
      ended.abort();
    });
    const deadline = setTimeout(() => ended.abort(), DIAL_DEADLINE);
    const node = await reach(endpoint, socks, ended.signal)
      .catch((cause: unknown) => {
        throw new LinkError(
          'SocketFailed',
          `The proxy could not reach the node (${toFailure(cause).message}).`,
        );
      })
      .finally(() => clearTimeout(deadline));
    sockets.handleUpgrade(request, client, head, (socket) => {
      const phone = createWebSocketStream(socket);
      const early = earlyActIn(request.url ?? '');
      if (early) node.write(early);
      pipeline(phone, skipping(early?.length ?? 0), node, () => node.destroy());
      pipeline(node, phone, () => socket.close());
    });
  };
}
