// `multiply` takes a time that follows its scalar, so nothing that guards a key may go through it.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { curve, useCurve } from '../../../src/core/crypto/curve.ts';
import { keySigner } from '../../../src/core/keys/signer.ts';
import { buildOnionMessage, openOnionMessage } from '../../../src/core/onion/onion-message.ts';
import { blindPath } from '../../../src/core/onion/route-blinding.ts';
import { memoryNode, random } from '../../support/memory-node.ts';

const usual = curve();
const signer = keySigner(random(32), 'regtest');

function multiply() {
  throw new Error('A secret went through the multiplication whose time varies.');
}

beforeAll(() => useCurve({ ...usual, multiply }));
afterAll(() => useCurve(usual));

it('shakes hands without it', async () => {
  const link = memoryNode().link({ identity: signer });
  await expect(link.ready()).resolves.toBeUndefined();
  link.close();
});

it("derives an offer and the offer's key without it", async () => {
  const route = { nodes: [usual.publicKey(random(32))] };
  const { pathKey, signingKey } = await signer.deriveOffer({ kind: 'compact', index: 0, route });
  expect(usual.publicKey(await signer.exportOfferKey(pathKey))).toEqual(signingKey);
});

it('sends and opens an onion message without it', async () => {
  const { path } = blindPath(random(32), [{ nodeId: signer.nodeId, data: {} }]);
  const message = buildOnionMessage(path, { invoice: Uint8Array.of(1) }, random(32));
  expect((await openOnionMessage(message, signer.ecdh)).contents.invoice).toEqual(Uint8Array.of(1));
});
