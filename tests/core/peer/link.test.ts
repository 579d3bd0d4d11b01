import { describe, expect, it } from 'vitest';
import { keyIdentity } from '../../../src/core/peer/noise-handshake.ts';
import { joinBytes } from '../../../src/core/wire/bytes.ts';
import { memoryNode, random, streamPair } from '../../support/memory-node.ts';

const HELLO = { type: 40_001, payload: Uint8Array.of(1, 2, 3) };
const lose = () => undefined;

async function onlineLink(options) {
  const node = memoryNode();
  const link = node.link(options);
  await link.ready();
  await node.clock.advance(0);
  return { node, link, clock: node.clock };
}

describe('a link that cannot connect', () => {
  it('waits twice as long after each failure, up to 30 seconds', async () => {
    const node = Object.assign(memoryNode(), { down: true });
    node.link();
    await node.clock.advance(200_000);
    const waits = node.dials.slice(1).map((at, i) => at - node.dials[i]);
    expect(waits.length).toBeGreaterThan(10);
    for (const [i, wait] of waits.entries()) {
      const full = Math.min(250 * 2 ** i, 30_000);
      expect(wait).toBeGreaterThanOrEqual(full * 0.75);
      expect(wait).toBeLessThanOrEqual(full);
    }
  });

  it.each([
    ['SocketFailed', { down: true }, {}],
    ['HandshakeFailed', {}, { remoteId: keyIdentity(random(32)).nodeId }],
    ['WrongNetwork', {}, { network: 'mainnet' }],
  ])('names the step that failed: %s', async (reason, state, options) => {
    const link = Object.assign(memoryNode(), state).link(options);
    await expect(link.ready()).rejects.toMatchObject({ code: 'Offline', details: { reason } });
    expect(link.status()).toMatchObject({ state: 'waiting', failure: { code: reason } });
    expect(() => link.send(HELLO)).toThrow('not connected');
  });

  it('gives up on a handshake that stalls', async () => {
    const node = Object.assign(memoryNode(), { carry: lose });
    const link = node.link();
    await node.clock.advance(20_000);
    expect(link.status().failure.code).toBe('HandshakeFailed');
  });

  it('closes a socket that opens after it has given up', async () => {
    const node = memoryNode();
    const [near, far] = streamPair();
    const dial = () => new Promise((resolve) => node.clock.after(20_100, () => resolve(near)));
    const link = node.link({ platform: { ...node.platform, dial } });
    let closed = false;
    far.listen(lose, () => (closed = true));
    await node.clock.advance(20_100);
    expect([link.status().failure.code, closed]).toEqual(['SocketFailed', true]);
  });

  it('dials at once when woken', async () => {
    const node = Object.assign(memoryNode(), { down: true });
    const link = node.link();
    await node.clock.advance(100_000);
    node.down = false;
    link.wake();
    await node.clock.advance(0);
    expect(link.status().state).toBe('online');
  });
});

describe('a link that is online', () => {
  it('stays on one connection for as long as its pings are answered, whatever the date does', async () => {
    const { node, link, clock } = await onlineLink();
    for (const jump of [86_400_000, -172_800_000]) {
      clock.jump(jump);
      await clock.advance(300_000);
    }
    expect([link.status().state, node.dials.length]).toEqual(['online', 1]);
  });

  it('comes back after the node restarts', async () => {
    const { node, link, clock } = await onlineLink();
    const states = [];
    link.onStatus(({ state }) => states.push(state));
    node.hangUp();
    await clock.advance(250);
    expect(states).toEqual(['waiting', 'connecting', 'online']);
  });

  it('notices a half-open line within 35 seconds', async () => {
    const { node, link, clock } = await onlineLink();
    node.carry = lose;
    await clock.advance(34_999);
    expect(link.status().state).toBe('online');
    await clock.advance(1);
    expect(link.status().failure.message).toBe('The node stopped answering.');
  });

  it('notices a half-open line within 3 seconds of being woken', async () => {
    const { node, link, clock } = await onlineLink();
    node.carry = lose;
    link.wake();
    await clock.advance(3000);
    expect(link.status().state).toBe('waiting');
  });

  it('waits out one long message on a slow line', async () => {
    const { node, link, clock } = await onlineLink();
    const [queue, received] = [[], []];
    node.onMessage = (_, connection) => connection.send({ type: 40_001, payload: new Uint8Array(60_000) });
    node.carry = (bytes, deliver, from) => {
      if (from === 0) return deliver(bytes);
      for (let at = 0; at < bytes.length; at += 500) queue.push(() => deliver(bytes.subarray(at, at + 500)));
    };
    link.onMessage(({ payload }) => received.push(payload.length));
    link.send(HELLO);
    for (let second = 0; second < 130; second++) await clock.advance(1000).then(() => queue.shift()?.());
    expect([received, node.dials.length]).toEqual([[60_000], 1]);
  });

  it('keeps a line on which every write takes half a minute, when it is told to be patient', async () => {
    const node = memoryNode();
    node.carry = (bytes, deliver) => node.clock.after(30_000, () => deliver(bytes));
    const [hasty, patient] = [node.link(), node.link({ patienceMs: 180_000 })];
    const seen = [];
    patient.onStatus(({ state }) => seen.push(state));
    await node.clock.advance(1_000_000);
    expect([hasty.status().state === 'online', seen]).toEqual([false, ['online']]);
  });

  it('can answer a message that arrives in one piece with init', async () => {
    const node = memoryNode();
    const [held, answers] = [[], []];
    node.carry = (bytes, deliver, from) => {
      if (from === 0 || bytes.length === 50) deliver(bytes);
      else if (held.push(bytes) === 2) deliver(joinBytes(held));
    };
    node.onGreeted = (connection) => connection.send(HELLO);
    node.onMessage = (message) => answers.push(message);
    const link = node.link();
    link.onMessage((message) => link.send(message));
    await node.clock.advance(0);
    expect(answers).toEqual([HELLO]);
  });

  it('drops a connection on which a byte was changed, and makes a new one', async () => {
    const { node, link, clock } = await onlineLink();
    const sound = node.carry;
    node.onMessage = (message, connection) => connection.send(message);
    node.carry = (bytes, deliver, from) => deliver(bytes.with(20, bytes[20] ^ from));
    link.send(HELLO);
    await clock.advance(0);
    expect(link.status().failure.code).toBe('ProtocolViolation');
    node.carry = sound;
    await clock.advance(250);
    expect(link.status().state).toBe('online');
  });

  it('leaves the node to a second device with the same key, and says so', async () => {
    const identity = keyIdentity(random(32));
    const { node, link, clock } = await onlineLink({ identity });
    const rival = node.link({ identity });
    let contested = false;
    for (const each of [link, rival]) each.onStatus((status) => (contested ||= status.contested));
    await clock.advance(120_000);
    const before = node.dials.length;
    await clock.advance(120_000);
    expect(contested).toBe(true);
    expect(node.dials.length - before).toBeLessThanOrEqual(12);
  });

  it('leaves no timer behind and never dials again once closed', async () => {
    const { node, link, clock } = await onlineLink();
    link.close();
    await clock.advance(0);
    expect(clock.pending()).toBe(0);
    await expect(link.ready()).rejects.toMatchObject({ code: 'Offline' });
    expect([link.status().state, node.dials.length]).toEqual(['closed', 1]);
  });
});
