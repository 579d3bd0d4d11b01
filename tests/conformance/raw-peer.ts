// The other side of a conformance script: a real socket, Noise, and no manners of its own.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { readMessage } from '../../src/core/peer/messages.ts';
import { HEADER_LENGTH } from '../../src/core/peer/noise-cipher.ts';
import { initiateHandshake, keyIdentity, respondToHandshake } from '../../src/core/peer/noise-handshake.ts';
import { StreamReader } from '../../src/core/peer/stream-reader.ts';
import { fromHex, toHex } from '../../src/core/wire/bytes.ts';
import { featureField } from '../../src/core/wire/features.ts';
import { socketStream } from '../../src/host/node-platform.ts';
import { random } from '../support/memory-node.ts';

export const u16 = (value) => value.toString(16).padStart(4, '0');
export const withLength = (hex) => u16(hex.length / 2) + hex;
export const zeros = (count) => '00'.repeat(count);

/** Written out by hand, so that no script depends on the encoder that it tests. */
export function initMessage({ global = [], features = [], tlvs = '' } = {}) {
  return `0010${[global, features].map((bits) => withLength(toHex(featureField(bits)))).join('')}${tlvs}`;
}

export const pingMessage = (pongBytes, ignored = '') => `0012${u16(pongBytes)}${withLength(ignored)}`;

/** A loopback port that lasts as long as the test, and the first socket that comes to it. */
export async function listenOnce() {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return { port: server.address().port, socket: once(server, 'connection').then(([socket]) => socket) };
}

export function rawWire(socket) {
  const stream = socketStream(socket);
  const reader = new StreamReader(stream);
  onTestFinished(() => stream.close());
  return {
    read: (length) => reader.read(length),
    write: (bytes) => stream.write(bytes),
    end: () => socket.end(),
    /** How many bytes still come before the other side hangs up. */
    async rest() {
      for (let count = 0; ; count++) if (!(await reader.read(1).catch(() => false))) return count;
    },
  };
}

export const callPort = (port) => rawWire(connect(port, '127.0.0.1'));

/** Calls `remoteId`, or without one answers. Messages are sent as hex. */
export async function rawPeer(wire, { remoteId = undefined, identity = keyIdentity(random(32)) } = {}) {
  const session = await (remoteId
    ? initiateHandshake(wire, identity, remoteId, random(32))
    : respondToHandshake(wire, identity, random(32)));
  const peer = {
    wire,
    identity,
    remoteId: session.remoteId,
    encrypt: (hex) => session.sending.encrypt(fromHex(hex)),
    send: (hex) => wire.write(peer.encrypt(hex)),
    /** The next message, or undefined once the other side has hung up. */
    async receive() {
      const header = await wire.read(HEADER_LENGTH).catch(() => undefined);
      const body = header && (await wire.read(session.receiving.decryptHeader(header)));
      return body && readMessage(session.receiving.decrypt(body));
    },
    /** Passes over gossip and the like. */
    async next(type) {
      for (let message; (message = await peer.receive());) if (message.type === type) return message;
      return undefined;
    },
    async greet(init = {}) {
      peer.send(initMessage(init));
      peer.theirInit = await peer.receive();
      return peer;
    },
    /** Whether the other side still talks: it either answers one more ping or hangs up. */
    async fate() {
      peer.send(pingMessage(77));
      // Core Lightning's last warning about a feature does not decrypt.
      const pong = await peer.next(19).catch(async () => void (await wire.rest()));
      if (!pong) return 'closed';
      return toHex(pong.payload).startsWith(withLength(zeros(77))) ? 'open' : 'another pong came first';
    },
  };
  return peer;
}
