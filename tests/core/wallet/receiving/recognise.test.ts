// These checks overlap, so that no message from outside can tell one from the next. Here each stands alone.
import { beforeEach, expect, it } from 'vitest';
import { decodeOffer } from '../../../../src/core/bolt12/offer.ts';
import { seedSigner } from '../../../../src/core/keys/signer.ts';
import { recogniseOffer } from '../../../../src/core/wallet/receiving/recognise.ts';
import { COMPACT_OFFER_KEYS } from '../../../../src/core/wallet/records/offer-book.ts';
import { Database } from '../../../../src/core/wallet/storage/database.ts';
import { finalNodeId } from '../../../../src/core/wire/blinded-path.ts';
import { chainHash } from '../../../../src/core/wire/networks.ts';
import { keyOf } from '../../../support/codes.ts';
import { offlineWallet, random, SOME_NODE as via } from '../../../support/wallets.ts';

let wallet, context;

beforeEach(async () => {
  wallet = await offlineWallet();
  const signer = seedSigner(wallet.seed, 'regtest');
  const db = new Database(wallet.store, await signer.dataKey('storage'), random, () => {});
  context = { signer, db, clock: wallet.clock };
});

/** The id of the offer that is recognised, for an honest request and delivery with these changes. */
async function recognised({ bolt12 }, { request, delivery } = {}) {
  const offer = decodeOffer(bolt12);
  const [path] = offer.offer_paths;
  const { encrypted_recipient_data } = path.path.at(-1);
  const data = encrypted_recipient_data.length > 0 ? {} : undefined;
  const delivered = {
    contents: { encrypted_recipient_data },
    data,
    blindedId: finalNodeId(path),
    ...delivery,
  };
  return (await recogniseOffer(context, { ...offer, ...request }, delivered, { peerId: via, homeId: via }))
    ?.id;
}

const madeElsewhere = async () =>
  (await offlineWallet({ seed: wallet.seed })).offers.create({ description: 'tea', via });

it("takes a request only with the data of its offer's own path", async () => {
  const offer = await wallet.offers.create({ description: 'tea', via });
  const delivery = { contents: { encrypted_recipient_data: random(16) } };
  expect([await recognised(offer, { delivery }), await recognised(offer)]).toEqual([undefined, offer.id]);
});

it('takes empty data only for a card whose key is held', async () => {
  const card = await wallet.offers.createCard({ via });
  expect(await recognised(card)).toBe(card.id);
  await context.db.transact(async (tx) => tx.delete(COMPACT_OFFER_KEYS, card.id));
  expect(await recognised(card)).toBeUndefined();
});

it("derives an offer again only for a message that came to that offer's key", async () => {
  const [offer, delivery] = [await madeElsewhere(), { blindedId: keyOf('another path') }];
  expect([await recognised(offer, { delivery }), await recognised(offer)]).toEqual([undefined, offer.id]);
});

it('derives an offer again only if it comes out as the request has it, chains too', async () => {
  const [offer, request] = [
    await madeElsewhere(),
    { offer_chains: [chainHash('regtest'), chainHash('signet')] },
  ];
  expect([await recognised(offer, { request }), await recognised(offer)]).toEqual([undefined, offer.id]);
});
