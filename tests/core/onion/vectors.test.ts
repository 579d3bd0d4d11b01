import { expect, it } from 'vitest';
import { ecdh } from '../../../src/core/crypto/curve.ts';
import { multiplyScalars } from '../../../src/core/crypto/scalar.ts';
import { buildOnionMessage, onionMessage, openOnionMessage } from '../../../src/core/onion/onion-message.ts';
import {
  blindingTweak,
  blindPath,
  decryptRecipientData,
  encryptedDataTlv,
  withLeadIn,
} from '../../../src/core/onion/route-blinding.ts';
import { buildOnion, nextHopKey, onionPacket, peelOnion } from '../../../src/core/onion/sphinx.ts';
import { keyIdentity } from '../../../src/core/peer/noise-handshake.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { bigLength, readAll, restBytes, sized } from '../../../src/core/wire/codec.ts';
import { describeVectors } from '../../support/vectors.ts';

const dataOf = (hex) => readAll(encryptedDataTlv, fromHex(hex));

function pathOf({ first_node_id, first_path_key, hops }) {
  return {
    first_node_id: fromHex(first_node_id),
    first_path_key: fromHex(first_path_key),
    path: hops.map((hop) => ({
      blinded_node_id: fromHex(hop.blinded_node_id),
      encrypted_recipient_data: fromHex(hop.encrypted_data ?? hop.encrypted_recipient_data),
    })),
  };
}

describeVectors('Sphinx', 'bolts/bolt04-onion-test.json', ({ generate, onion, decode }) => {
  const associatedData = fromHex(generate.associated_data);
  const hops = generate.hops.map(({ pubkey, payload }) => ({
    nodeId: fromHex(pubkey),
    payload: readAll(sized(bigLength, restBytes), fromHex(payload)),
  }));

  it('builds the onion of the vector', () => {
    const packet = buildOnion(hops, fromHex(generate.session_key), { size: 1300, associatedData });
    expect(toHex(onionPacket.write(packet))).toBe(onion);
  });

  it('gives each hop its payload, and the last no further packet', () => {
    let packet = readAll(onionPacket, fromHex(onion));
    for (const [i, secret] of decode.entries()) {
      const peeled = peelOnion(packet, ecdh(fromHex(secret), packet.public_key), associatedData);
      expect(peeled.payload).toEqual(hops[i].payload);
      packet = peeled.next;
    }
    expect(packet).toBeUndefined();
  });
});

describeVectors('Route blinding', 'bolts/bolt04-route-blinding-test.json', ({ generate, route, unblind }) => {
  it('blinds the route of the vector', () => {
    const halves = [generate.hops.slice(0, 2), generate.hops.slice(2)].map((hops) => {
      const plain = hops.map((hop) => ({ nodeId: fromHex(hop.node_id), data: dataOf(hop.encoded_tlvs) }));
      return blindPath(fromHex(hops[0].session_key), plain).path;
    });
    expect({ ...halves[0], path: halves.flatMap(({ path }) => path) }).toEqual(pathOf(route));
  });

  it('lets each node find its blinded key, its data and the next path key', () => {
    for (const [i, hop] of unblind.hops.entries()) {
      const [secret, publicKey] = [fromHex(hop.node_privkey), fromHex(hop.path_key)];
      const sharedSecret = ecdh(secret, publicKey);
      const data = decryptRecipientData(sharedSecret, fromHex(route.hops[i].encrypted_data));
      expect(toHex(multiplyScalars(secret, blindingTweak(sharedSecret)))).toBe(hop.blinded_privkey);
      expect(toHex(encryptedDataTlv.write(data))).toBe(hop.decrypted_data);
      expect(data.payment_relay).toEqual(
        generate.hops[i].tlvs.payment_relay && { fee_base_msat: 0, ...generate.hops[i].tlvs.payment_relay },
      );
      expect(toHex(nextHopKey({ publicKey, sharedSecret }))).toBe(hop.next_path_key);
    }
  });
});

describeVectors('Onion messages', 'bolts/bolt04-blinded-onion-message-onion-test.json', (vector) => {
  const { generate, route, onionmessage, decrypt } = vector;
  const nodes = decrypt.hops.map(({ privkey }) => keyIdentity(fromHex(privkey)));
  const hello = { unknown: [{ type: 1n, value: fromHex(onionmessage.unknown_tag_1) }] };

  it("puts a lead-in before the recipient's path as the vector does", () => {
    const [first, ...rest] = generate.hops;
    const hops = rest.map((hop, i) => ({
      nodeId: nodes[i + 1].nodeId,
      data: dataOf(hop.encrypted_data_tlv),
    }));
    const { path } = blindPath(fromHex(rest[0].path_key_secret), hops);
    const whole = withLeadIn(path, nodes[1].nodeId, [nodes[0].nodeId], fromHex(first.path_key_secret));
    expect(whole).toEqual(pathOf(route));
  });

  it('builds the message of the vector', () => {
    const { packet } = buildOnionMessage(pathOf(route), hello, fromHex(generate.session_key));
    expect(toHex(onionPacket.write(packet))).toBe(onionmessage.onion_message_packet);
  });

  it('opens the message of the vector hop by hop', async () => {
    const messages = decrypt.hops.map((hop) => readAll(onionMessage, fromHex(hop.onion_message).subarray(2)));
    for (const [i, message] of messages.entries()) {
      expect(await openOnionMessage(message, nodes[i].ecdh)).toMatchObject(
        messages[i + 1]
          ? { kind: 'forward', data: { next_node_id: nodes[i + 1].nodeId }, next: messages[i + 1] }
          : { kind: 'final', data: { path_id: fromHex(generate.hops[i].tlvs.path_id) }, contents: hello },
      );
    }
  });
});
