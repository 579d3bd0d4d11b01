// The core's platform in Node: TCP and WebSocket.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { dialWebSocket, type WebSocketClass } from '../core/peer/websocket.ts';
import type { ByteStream, Endpoint, Platform } from '../core/platform.ts';
import { standardPlatform } from '../core/standard-platform.ts';

export function socketStream(socket: Socket): ByteStream {
  let failure: unknown;
  socket.setNoDelay(true).on('error', (error) => (failure = error));
  return {
    write: (bytes) => void socket.write(bytes),
    listen(onData, onClose) {
      if (socket.closed) onClose(failure);
      else socket.on('data', onData).once('close', () => onClose(failure));
    },
    close: () => void socket.destroy(),
  };
}

async function dial(endpoint: Endpoint, signal: AbortSignal): Promise<ByteStream> {
  if (endpoint.kind === 'websocket') {
    const { WebSocket } = await import('ws');
    return dialWebSocket(WebSocket as unknown as WebSocketClass, endpoint.url, signal);
  }
  const socket = connect({ host: endpoint.host, port: endpoint.port, signal });
  const stream = socketStream(socket);
  await once(socket, 'connect');
  return stream;
}

export function nodePlatform(): Platform {
  return standardPlatform(dial);
}
