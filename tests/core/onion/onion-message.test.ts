import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TenderError } from '../../../src/core/errors.ts';
import { buildOnionMessage, onionMessage, openOnionMessage } from '../../../src/core/onion/onion-message.ts';
import { blindPath, hopsAlong } from '../../../src/core/onion/route-blinding.ts';
import { buildOnion } from '../../../src/core/onion/sphinx.ts';
import { keyIdentity } from '../../../src/core/peer/noise-handshake.ts';
import { readAll } from '../../../src/core/wire/codec.ts';
import { thrownBy } from '../../support/failures.ts';

const key = (byte) => new Uint8Array(32).fill(byte);
const nodes = [1, 2, 3, 4].map((byte) => keyIdentity(key(byte)));
const pathTo = (count, lastData) =>
  blindPath(
    key(9),
    hopsAlong(
      nodes.slice(0, count).map(({ nodeId }) => nodeId),
      lastData,
    ),
  ).path;
const direct = pathTo(1, {});
const open = async (bytes, node = nodes[0]) => openOnionMessage(readAll(onionMessage, bytes), node.ecdh);
const sent = (path, contents) => onionMessage.write(buildOnionMessage(path, contents, key(8)));

describe('an onion message', () => {
  it('carries any contents along any path, at one size all the way', async () => {
    const contents = fc.uint8Array({ maxLength: 2500, size: 'max' });
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 4 }), contents, async (count, invoice) => {
      let bytes = sent(pathTo(count, { path_id: key(7) }), { invoice });
      for (const node of nodes.slice(0, count - 1)) {
        const next = onionMessage.write((await open(bytes, node)).next);
        expect(next).toHaveLength(bytes.length);
        bytes = next;
      }
      expect(await open(bytes, nodes[count - 1])).toMatchObject({
        data: { path_id: key(7) },
        contents: { invoice },
      });
    });
    await fc.assert(property, { seed: 4, numRuns: 20 });
  });

  it('has a packet of 1,366 or 32,834 bytes, and refuses contents that fit neither', () => {
    const sizeFor = (length) => sent(direct, { invoice: new Uint8Array(length) }).length - 35;
    expect([1243, 1244, 32_711].map(sizeFor)).toEqual([1366, 32_834, 32_834]);
    expect(thrownBy(() => sizeFor(32_712)).code).toBe('OnionTooLarge');
  });

  it('is refused when any bit of it was changed', async () => {
    const whole = sent(direct, { invoice: key(5) });
    const position = fc.oneof(fc.nat(70), fc.nat(whole.length - 1));
    const property = fc.asyncProperty(position, fc.nat(7), async (at, bit) => {
      await expect(open(whole.with(at, whole[at] ^ (1 << bit)))).rejects.toBeInstanceOf(TenderError);
    });
    await fc.assert(property, { seed: 4, numRuns: 100 });
  });

  it('is refused with a typed error whatever a sender puts under a valid HMAC', async () => {
    const property = fc.asyncProperty(fc.uint8Array({ maxLength: 40 }), async (payload) => {
      const hops = [{ nodeId: direct.path[0].blinded_node_id, payload }];
      const message = { path_key: direct.first_path_key, packet: buildOnion(hops, key(8), { size: 80 }) };
      await expect(open(onionMessage.write(message))).rejects.toBeInstanceOf(TenderError);
    });
    await fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it('is refused by its last node when it has two payloads', async () => {
    await expect(open(sent(direct, { invoice: key(5), invoice_error: key(6) }))).rejects.toThrow(
      'more than one',
    );
  });

  it("may have no recipient's data at its last hop, and at no other", async () => {
    expect(await open(sent(pathTo(1, undefined), {}))).not.toHaveProperty('data');
    const { path } = blindPath(key(9), [{ nodeId: nodes[0].nodeId }, { nodeId: nodes[1].nodeId, data: {} }]);
    await expect(open(sent(path, {}))).rejects.toMatchObject({ code: 'InvalidOnion' });
  });
});
