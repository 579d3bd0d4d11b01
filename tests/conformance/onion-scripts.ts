// BOLT 4's reader of onion messages. Each script sends a message on a path that leads back to it,
// then a sound one, and sees which of the two comes back first.
import { describe, expect, it } from 'vitest';
import { onionMessage, onionmsgTlv, openOnionMessage } from '../../src/core/onion/onion-message.ts';
import { blindPath } from '../../src/core/onion/route-blinding.ts';
import { buildOnion } from '../../src/core/onion/sphinx.ts';
import { fromHex, joinBytes, toHex } from '../../src/core/wire/bytes.ts';
import { readAll } from '../../src/core/wire/codec.ts';
import { random } from '../support/memory-node.ts';

const ONION_FEATURES = { features: [25, 39] };
const record = (type) => ({ unknown: [{ type, value: Uint8Array.of(1) }] });
const flip = (at) => (bytes) => bytes.with(at, bytes.at(at) ^ 1);

/** Each option changes one thing about the hop that the peer under test reads. */
function roundTrip(
  peer,
  mark,
  { data, payload = (bytes) => bytes, wire = (bytes) => bytes, ...options } = {},
) {
  const us = { nodeId: peer.identity.nodeId, data: { path_id: Uint8Array.of(mark) } };
  const rest = options.override && blindPath(random(32), [us]).path;
  const their = { next_node_id: us.nodeId, next_path_key_override: rest?.first_path_key, ...data };
  const { path } = blindPath(random(32), [{ nodeId: peer.remoteId, data: their }, us]);
  const hops = [path.path[0], rest?.path[0] ?? path.path[1]].map((hop) => ({
    nodeId: hop.blinded_node_id,
    payload: onionmsgTlv.write({ encrypted_recipient_data: hop.encrypted_recipient_data }),
  }));
  hops[0].payload = payload(hops[0].payload);
  const packet = buildOnion(hops, random(32), { size: 1300, ...options });
  return `0201${toHex(wire(onionMessage.write({ path_key: path.first_path_key, packet })))}`;
}

const appended = (hex) => (bytes) => joinBytes([bytes, fromHex(hex)]);

const FORWARDED = [
  ['passes a message on with the next path key', {}],
  ['passes a large message on', { size: 32_768 }],
  ['uses a next path key override', { override: true }],
  [
    "passes over padding and unknown odd fields in its recipient's data",
    { data: { padding: new Uint8Array(9), ...record(561n) } },
  ],
];

const IGNORED = [
  ['ignores an onion of an unknown version', { wire: flip(35) }],
  ['ignores an onion whose key is not a point', { wire: (bytes) => bytes.with(36, 5) }],
  ['ignores an onion with a wrong HMAC', { wire: flip(-1) }],
  ['ignores an onion made with associated data', { associatedData: new Uint8Array(32) }],
  ['ignores a payload of less than two bytes', { payload: () => Uint8Array.of(4) }],
  ['ignores a payload that is no TLV stream', { payload: appended('ff') }],
  ['ignores a payload with an unknown even field', { payload: appended('0a0101') }],
  ["ignores a payload without recipient's data", { payload: () => fromHex('0100') }],
  ["ignores recipient's data that does not decrypt", { payload: flip(-1) }],
  ["ignores recipient's data with an unknown even field", { data: record(560n) }],
  ['ignores a hop that names no next node', { data: { next_node_id: undefined } }],
  ['ignores a forwarding hop with a path id', { data: { path_id: Uint8Array.of(1) } }],
  ['ignores a forwarding hop with other fields', { payload: appended('410101') }],
  ['ignores a hop that allows an unknown feature', { data: { allowed_features: Uint8Array.of(2) } }],
];

/** `departures` names the scripts that the peer is known to fail. They are expected to. */
export function describeOnionRules(meet, departures = []) {
  async function firstBack(change) {
    const peer = await (await meet()).greet(ONION_FEATURES);
    peer.send(roundTrip(peer, 1, change));
    peer.send(roundTrip(peer, 2));
    const { payload } = await peer.next(513);
    return (await openOnionMessage(readAll(onionMessage, payload), peer.identity.ecdh)).data.path_id[0];
  }

  describe('onion messages', () => {
    it.each(FORWARDED)('%s', async (_, change) => expect(await firstBack(change)).toBe(1));
    for (const [name, change] of IGNORED) {
      const departs = departures.includes(name);
      it(`${departs ? 'departs from: ' : ''}${name}`, async () =>
        expect(await firstBack(change)).toBe(departs ? 1 : 2));
    }
  });
}
