// BOLT 4's writer of blinded paths, read back with the keys of the nodes on them.
import { expect, it } from 'vitest';
import { paymentPaths } from '../../src/core/answer/payment-paths.ts';
import { curve, ecdh } from '../../src/core/crypto/curve.ts';
import { keySigner } from '../../src/core/keys/signer.ts';
import { decryptRecipientData } from '../../src/core/onion/route-blinding.ts';
import { nextHopKey } from '../../src/core/onion/sphinx.ts';
import { toHex } from '../../src/core/wire/bytes.ts';
import { random } from '../support/memory-node.ts';

const secrets = [random(32), random(32), random(32)];
const [peer, home, wallet] = secrets.map((secret) => curve().publicKey(secret));

function dataAlong({ first_path_key, path }) {
  let publicKey = first_path_key;
  return path.map(({ encrypted_recipient_data }, i) => {
    const sharedSecret = ecdh(secrets[i], publicKey);
    publicKey = nextHopKey({ publicKey, sharedSecret });
    return decryptRecipientData(sharedSecret, encrypted_recipient_data);
  });
}

it("names the next node, and no payment terms, at each hop of an offer's path", async () => {
  const recipe = { kind: 'terms', terms: {}, pathId: Uint8Array.of(7), route: { nodes: [peer, home] } };
  const [path] = (await keySigner(secrets[2], 'regtest').deriveOffer(recipe)).offer.offer_paths;
  expect(path.first_node_id).toEqual(peer);
  expect(dataAlong(path)).toEqual([
    { next_node_id: home },
    { next_node_id: wallet },
    { path_id: Uint8Array.of(7) },
  ]);
});

it("gives the hop of a payment's path its channel, fees and limits, and the payer their totals", () => {
  const [fees, htlc_minimum_msat] = [{ fee_base_msat: 1000, fee_proportional_millionths: 50 }, 5n];
  const remote = {
    ...fees,
    fee_base_msat: 1000n,
    cltv_expiry_delta: 34,
    htlc_minimum_msat,
    htlc_maximum_msat: 9000n,
  };
  const channel = { peer_id: toHex(peer), short_channel_id: '1x2x3', updates: { remote } };
  const invoice = { paymentSecret: random(32), finalDelay: 18, memo: { height: 800_000, expiry: 3600 } };
  const [{ path, payInfo }] = paymentPaths(toHex(home), invoice, [{ channel }]);
  const [relay, last] = dataAlong(path);
  expect(relay).toEqual({
    short_channel_id: '1x2x3',
    payment_relay: { ...fees, cltv_expiry_delta: 34 },
    payment_constraints: { max_cltv_expiry: 800_000 + 12 + 2016 + 18 + 34, htlc_minimum_msat },
  });
  expect(last.path_id).toEqual(invoice.paymentSecret);
  expect(payInfo).toMatchObject({ ...fees, cltv_expiry_delta: 52, htlc_minimum_msat });
});
