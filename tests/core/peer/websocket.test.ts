import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { dialWebSocket } from '../../../src/core/peer/websocket.ts';

describe('a dialled WebSocket', () => {
  it('answers a frame with an empty one, so that the node does not hold back its next', async () => {
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    onTestFinished(() => server.close());
    await once(server, 'listening');
    const url = `ws://127.0.0.1:${server.address().port}`;
    const [[socket], stream] = await Promise.all([
      once(server, 'connection'),
      dialWebSocket(WebSocket, url, new AbortController().signal),
    ]);
    onTestFinished(() => stream.close());
    socket.send(Uint8Array.of(1, 2, 3));
    const [frame, isBinary] = await once(socket, 'message');
    expect([frame.length, isBinary]).toEqual([0, true]);
  });
});
