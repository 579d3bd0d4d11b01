import { LinkError } from '../core/peer/errors.ts';
import { dialWebSocket } from '../core/peer/websocket.ts';
import type { Platform } from '../core/platform.ts';
import { standardPlatform } from '../core/standard-platform.ts';

/** For a page, a worker, or any other host that has a global `WebSocket`. */
export function webPlatform(): Platform {
  return standardPlatform(async (endpoint, signal) => {
    if (endpoint.kind === 'websocket') return dialWebSocket(WebSocket, endpoint.url, signal);
    throw new LinkError(
      'SocketFailed',
      "A browser cannot open TCP. Use the node's WebSocket port, or a proxy.",
    );
  });
}
