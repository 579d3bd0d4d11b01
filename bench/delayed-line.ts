// A TCP relay on loopback that holds each byte back, and counts them. TCP's own handshake is not delayed.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

export interface DelayedLine {
  readonly port: number;
  roundTripMs: number;
  /** Both ways, above TCP. */
  bytes: number;
  close(): void;
}

export async function delayedLine(targetPort: number): Promise<DelayedLine> {
  const sockets = new Set<Socket>();

  function carry(from: Socket, to: Socket): void {
    let last = Promise.resolve();
    const later = (action: () => void): void => {
      const due = line.roundTripMs > 0 && new Promise((resolve) => setTimeout(resolve, line.roundTripMs / 2));
      last = last.then(() => due).then(action);
    };
    sockets.add(from.setNoDelay());
    from.on('data', (chunk: Buffer) => {
      line.bytes += chunk.length;
      later(() => to.write(chunk));
    });
    from.on('error', () => undefined);
    from.on('close', () => later(() => (sockets.delete(from), to.end())));
  }

  const server = createServer((near) => {
    const far = connect(targetPort, '127.0.0.1');
    carry(near, far);
    carry(far, near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const line: DelayedLine = {
    port: (server.address() as AddressInfo).port,
    roundTripMs: 0,
    bytes: 0,
    close() {
      server.close();
      sockets.forEach((socket) => socket.destroy());
    },
  };
  return line;
}
