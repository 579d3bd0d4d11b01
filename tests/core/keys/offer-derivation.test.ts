import { describe, expect, it } from 'vitest';
import { encodeOffer, offerBytes } from '../../../src/core/bolt12/offer.ts';
import { curve } from '../../../src/core/crypto/curve.ts';
import { keySigner, seedSigner } from '../../../src/core/keys/signer.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { describeVectors } from '../../support/vectors.ts';

function recipeOf({ kind, eclair, amount_msat, description, path_id, index, nonce }, introduction) {
  const route = { nodes: [fromHex(introduction)], eclair };
  if (kind === 'compact')
    return { kind, route, ...(index === undefined ? { nonce: fromHex(nonce) } : { index }) };
  const terms = { offer_amount: amount_msat && BigInt(amount_msat), offer_description: description };
  return { kind: 'terms', route, terms, pathId: path_id && fromHex(path_id) };
}

describeVectors('Offers from a seed', 'derivation.json', ({ lightning_kmp: kmp, wallets }) => {
  it("gives lightning-kmp's default offer", async () => {
    const signer = keySigner(fromHex(kmp.node_private_key), kmp.network);
    expect(encodeOffer((await signer.deriveOffer(recipeOf(kmp, kmp.introduction_node))).offer)).toBe(
      kmp.bolt12,
    );
  });

  it.each(wallets)('gives the id and every offer of the wallet on $network', async (wallet) => {
    const signer = seedSigner(wallet, wallet.network);
    expect(toHex(signer.nodeId)).toBe(wallet.wallet_id);
    for (const expected of wallet.offers) {
      const { offer, signingKey, pathKey } = await signer.deriveOffer(
        recipeOf(expected, wallet.introduction_node),
      );
      expect([encodeOffer(offer), offerBytes(offer).length]).toEqual([expected.bolt12, expected.bytes]);
      expect(toHex(signingKey)).toBe(expected.signing_pubkey);
      expect(curve().publicKey(await signer.exportOfferKey(pathKey))).toEqual(signingKey);
    }
  });
});

describe('a derived offer', () => {
  const signer = keySigner(new Uint8Array(32).fill(1), 'mainnet');
  const route = { nodes: [curve().publicKey(new Uint8Array(32).fill(2))] };

  it('has another key as soon as any of its terms is stripped', async () => {
    const terms = {
      offer_amount: 5n,
      offer_description: 'tea',
      offer_currency: 'EUR',
      offer_issuer: 'shop',
      offer_absolute_expiry: 2_000_000_000n,
    };
    const variants = [terms, ...Object.keys(terms).map((name) => ({ ...terms, [name]: undefined }))];
    variants.push({ offer_amount: 5n, offer_description: 'tea' });
    const offers = await Promise.all(
      variants.map((each) => signer.deriveOffer({ kind: 'terms', terms: each, route })),
    );
    expect(new Set(offers.map(({ signingKey }) => toHex(signingKey))).size).toBe(variants.length);
  });

  it('is found again from the seed by its index, when it is compact', async () => {
    const { offer } = await signer.deriveOffer({ kind: 'compact', index: 5, route });
    const search = {
      introduction: route.nodes[0],
      firstPathKey: offer.offer_paths[0].first_path_key,
      from: 0,
    };
    expect(await signer.findCompactIndex({ ...search, to: 6 })).toBe(5);
    expect(await signer.findCompactIndex({ ...search, to: 5 })).toBeUndefined();
  });

  it('has 166 bytes when it is compact and names its node by a channel', async () => {
    const channel = { short_channel_id: '800000x1x0', direction: 1 };
    const { offer } = await signer.deriveOffer({ kind: 'compact', index: 0, route: { ...route, channel } });
    expect(offerBytes(offer)).toHaveLength(166);
  });
});
