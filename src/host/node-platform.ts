// The core's platform in Node: TCP and WebSocket, through Tor for onion addresses.
import type { Socket } from 'node:net';
import { dialWebSocket, type WebSocketClass } from '../core/peer/websocket.ts';
import type { ByteStream, Endpoint, Platform } from '../core/platform.ts';
import { standardPlatform } from '../core/standard-platform.ts';
import { openTcp, webSocketOptions } from './sockets.ts';

export interface NodePlatformOptions {
  /** Tor's SOCKS5 proxy, as `HOST:PORT`. `TENDER_SOCKS` unless given. */
  readonly socks?: string;
}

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

export function nodePlatform({ socks = process.env.TENDER_SOCKS }: NodePlatformOptions = {}): Platform {
  return standardPlatform(async (endpoint: Endpoint, signal) => {
    if (endpoint.kind === 'tcp') return socketStream(await openTcp(endpoint, socks, signal));
    const { WebSocket } = await import('ws');
    const Socket = WebSocket.bind(
      undefined,
      endpoint.url,
      [],
      await webSocketOptions(endpoint.url, socks, signal),
    );
    const stream = await dialWebSocket(Socket as unknown as WebSocketClass, endpoint.url, signal);
    // Its frames have no mask to garble.
    return { ...stream, longestBurst: undefined };
  });
}
