// A peer at the other end of a line in memory, on a clock that the test moves.
import { randomBytes } from 'node:crypto';
import { openConnection } from '../../src/core/peer/connection.ts';
import { openLink } from '../../src/core/peer/link.ts';
import { keyIdentity } from '../../src/core/peer/noise-handshake.ts';
import { manualClock } from './manual-clock.ts';

export const random = (length) => new Uint8Array(randomBytes(length));

/** Two ends of a line. `carry(bytes, deliver, from)` decides what arrives, and when. */
export function streamPair(carry = (bytes, deliver) => deliver(bytes)) {
  const listeners = [deferred(), deferred()];
  let open = true;
  return [0, 1].map((from) => ({
    write(bytes) {
      if (open) carry(bytes, (part) => listeners[1 - from].promise.then(({ onData }) => onData(part)), from);
    },
    listen: (onData, onClose) => listeners[from].resolve({ onData, onClose }),
    close() {
      if (open) for (const { promise } of listeners) void promise.then(({ onClose }) => onClose());
      open = false;
    },
  }));
}

function deferred() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

/** Keeps one connection for each id, as a real node does. Set `down`, `carry` or `onMessage` at any time. */
export function memoryNode() {
  const clock = manualClock();
  const identity = keyIdentity(random(32));
  const connections = new Map();
  const node = {
    clock,
    dials: [],
    down: false,
    carry: (bytes, deliver) => deliver(bytes),
    onMessage: () => undefined,
    onGreeted: () => undefined,
    hangUp: () => connections.forEach((connection) => connection.close()),
    platform: { clock, random, dial },
    link: (options = {}) =>
      openLink({
        platform: node.platform,
        endpoint: { kind: 'tcp', host: 'memory', port: 1 },
        identity: keyIdentity(random(32)),
        remoteId: identity.nodeId,
        ...options,
      }),
  };

  function accept(connection) {
    connections.get(String(connection.remoteId))?.close();
    connections.set(String(connection.remoteId), connection);
    node.onGreeted(connection);
  }

  async function dial() {
    node.dials.push(clock.now());
    if (node.down) throw new Error('refused');
    const [near, far] = streamPair((...args) => node.carry(...args));
    const onMessage = (...args) => node.onMessage(...args);
    // Its own clock stands still: only the side under test keeps time.
    const options = { identity, network: 'regtest', clock: manualClock(), random, onMessage };
    openConnection(far, options).then(accept, () => undefined);
    return near;
  }

  return node;
}
