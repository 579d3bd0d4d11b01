// BOLT 8 as any peer must follow it. `call` gives a socket to a peer that waits for act one.
import { describe, expect, it } from 'vitest';
import { keyIdentity } from '../../src/core/peer/noise-handshake.ts';
import { joinBytes } from '../../src/core/wire/bytes.ts';
import { random } from '../support/memory-node.ts';
import { initMessage, pingMessage, rawPeer } from './raw-peer.ts';

const flip = (at) => (bytes) => bytes.with(at, bytes.at(at) ^ 1);

export const SPOILED_ACTS = [
  ['an unknown version', flip(0)],
  ['a bad key', (bytes) => bytes.with(1, bytes[1] ^ 4)],
  ['a bad tag', flip(-1)],
  ['a byte missing', (bytes) => bytes.subarray(0, -1)],
];

/** A wire on which the write numbered `index` is spoiled, and after which nothing more is sent or read. */
export function spoiling(wire, index, spoil) {
  let writes = 0;
  return {
    read: (length) => (writes > index ? Promise.reject(new Error('spoiled')) : wire.read(length)),
    write(bytes) {
      const sent = writes++ === index ? spoil(bytes) : bytes;
      wire.write(sent);
      if (sent.length < bytes.length) wire.end();
    },
  };
}

export function describeTransportRules(call, meet) {
  describe('the handshake', () => {
    for (const [index, act] of ['one', 'three'].entries()) {
      it.each(SPOILED_ACTS)(`hangs up without a word on act ${act} with %s`, async (_, spoil) => {
        const { wire, remoteId } = await call();
        await rawPeer(spoiling(wire, index, spoil), { remoteId }).catch(() => undefined);
        expect(await wire.rest()).toBe(0);
      });
    }

    it('hangs up on a caller who asks for another node', async () => {
      const calling = rawPeer((await call()).wire, { remoteId: keyIdentity(random(32)).nodeId });
      await expect(calling).rejects.toThrow('act 2: the other side hung up');
    });

    it('hangs up on a caller who claims a key that is not theirs', async () => {
      const { wire, remoteId } = await call();
      const identity = { ...keyIdentity(random(32)), nodeId: keyIdentity(random(32)).nodeId };
      await rawPeer(wire, { remoteId, identity });
      expect(await wire.rest()).toBe(0);
    });
  });

  describe('the transport', () => {
    it('rotates its keys in both directions', async () => {
      const peer = await (await meet()).greet();
      for (let i = 0; i < 1100; i++) peer.send(pingMessage(i % 7));
      for (let i = 0; i < 1100; i++) expect((await peer.next(19)).payload).toHaveLength(2 + (i % 7));
    });

    it('reads messages that come a byte at a time', async () => {
      const peer = await meet();
      for (const byte of joinBytes([peer.encrypt(initMessage()), peer.encrypt(pingMessage(9))])) {
        peer.wire.write(Uint8Array.of(byte));
        await new Promise(setImmediate);
      }
      expect((await peer.next(19)).payload).toHaveLength(11);
    });

    it.each([
      ['a damaged length', flip(0)],
      ['a damaged body', flip(-1)],
    ])('hangs up on %s', async (_, spoil) => {
      const peer = await (await meet()).greet();
      peer.wire.write(spoil(peer.encrypt(pingMessage(1))));
      expect(await peer.fate()).toBe('closed');
    });

    it('hangs up on a message that is played again', async () => {
      const peer = await (await meet()).greet();
      const once = peer.encrypt(pingMessage(65_535));
      peer.wire.write(joinBytes([once, once]));
      expect(await peer.fate()).toBe('closed');
    });
  });
}
