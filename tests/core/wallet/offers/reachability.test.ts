import { expect, it, onTestFinished } from 'vitest';
import { decodeOffer, encodeOffer } from '../../../../src/core/bolt12/offer.ts';
import { curve } from '../../../../src/core/crypto/curve.ts';
import { sha256 } from '../../../../src/core/crypto/hashes.ts';
import { createEmitter } from '../../../../src/core/emitter.ts';
import { seedSigner } from '../../../../src/core/keys/signer.ts';
import { recentSurvey } from '../../../../src/core/reach/survey.ts';
import { refreshBalance } from '../../../../src/core/wallet/home/balance.ts';
import { watchChannels } from '../../../../src/core/wallet/home/watch-channels.ts';
import { deriveRecord, enter } from '../../../../src/core/wallet/offers/create.ts';
import { routeBy } from '../../../../src/core/wallet/offers/route.ts';
import { recogniseOffer } from '../../../../src/core/wallet/receiving/recognise.ts';
import { changeSavedNodes } from '../../../../src/core/wallet/records/saved-nodes.ts';
import { Database } from '../../../../src/core/wallet/storage/database.ts';
import { finalNodeId } from '../../../../src/core/wire/blinded-path.ts';
import { toHex } from '../../../../src/core/wire/bytes.ts';
import { graphNode } from '../../../support/graph-node.ts';
import { manualClock } from '../../../support/manual-clock.ts';
import { offlineWallet, random } from '../../../support/wallets.ts';

const ids = (name) => toHex(curve().publicKey(sha256(String(name))));
const hidden = (peer, more = {}) => ({ peer, announced: false, ...more });

/** A wallet whose home has these channels. `becomes` gives it others. */
async function homeWith(own, { address = 'clearnet', seed = undefined } = {}) {
  const wallet = await offlineWallet({ seed });
  const signer = seedSigner(wallet.seed, 'regtest');
  const db = new Database(wallet.store, await signer.dataKey('storage'), random, () => {});
  const context = { db, signer, clock: wallet.clock };
  const homeId = ids('home');
  await changeSavedNodes(db, () => ({ nodes: [{ nodeId: homeId }], homeId }));
  async function becomes(channels) {
    const nodes = { home: { address }, lnd: { relays: false } };
    const { rpc } = graphNode({
      nodes,
      own: channels,
      links: [
        ['a', 'b'],
        ['a', 'lnd'],
      ],
      ids,
    });
    await refreshBalance(context, { id: homeId, standing: recentSurvey(rpc, wallet.clock) });
  }
  await becomes(own);
  return { offers: wallet.offers, sales: wallet.sales, seed: wallet.seed, context, homeId, becomes };
}

it.for([
  ['no-channel', [{ peer: 'a' }], []],
  ['unreachable', [], [hidden('a')]],
  ['unreachable', [{ peer: 'a' }, hidden('b')], [hidden('b')]],
  ['unreachable', [hidden('lnd')], [hidden('lnd')]],
  ['peer-gone', [hidden('a')], [hidden('b')]],
  ['peers-offline', [hidden('a')], [hidden('a', { online: false }), hidden('b')]],
  ['no-room', [{ peer: 'a' }], [{ peer: 'a', room: 0 }]],
])('shows offers and cards as unpayable, for the reason %s (%#)', async ([problem, before, after]) => {
  const { offers, becomes } = await homeWith(before);
  const made = [await offers.default(), await offers.createCard()];
  await becomes(after);
  for (const { id } of made) expect(await offers.get(id)).toMatchObject({ problem, payable: 'never' });
});

it('does not call a home payable that only Tor leads to', async () => {
  const { offers } = await homeWith([{ peer: 'lnd' }], { address: 'tor' });
  expect(await offers.default()).toMatchObject({ problem: 'needs-tor', payable: 'never' });
});

it('shows a price above the room as unpayable, and a lower one as payable', async () => {
  const { offers } = await homeWith([{ peer: 'a', room: 10 }]);
  const problemAt = async (msat) => (await offers.create({ price: { msat }, description: 'tea' })).problem;
  expect([await problemAt(10_000n), await problemAt(10_001n)]).toEqual([undefined, 'no-room']);
});

it('shows a sale above the room as unpayable', async () => {
  const { sales } = await homeWith([{ peer: 'a', room: 10 }]);
  expect(await sales.create({ price: { msat: 10_001n } })).toMatchObject({
    payable: 'never',
    problem: 'no-room',
  });
});

it.for([
  [206, [{ peer: 'a' }], 'clearnet'],
  [294, [hidden('a')], 'none'],
  [498, [{ peer: 'a' }], 'none'],
  [619, [hidden('a'), hidden('b')], 'none'],
])('makes a default offer of %i bytes, and 34 for the chain', async ([bytes, own, address]) => {
  expect((await (await homeWith(own, { address })).offers.default()).bytes).toBe(bytes + 34);
});

it('keeps the default offer until it is renewed, and keeps the old one active', async () => {
  const { offers, becomes } = await homeWith([hidden('a')]);
  const first = await offers.default();
  await becomes([hidden('a'), { peer: 'b' }]);
  expect(await offers.default()).toMatchObject({
    bolt12: first.bolt12,
    betterWayIn: true,
    problem: undefined,
  });
  const second = await offers.renewDefault();
  expect(second).toMatchObject({ start: 'home', betterWayIn: false });
  expect([(await offers.default()).id, (await offers.get(first.id)).payable]).toEqual([
    second.id,
    'while-open',
  ]);
});

it('never renews the default offer into one that was revoked', async () => {
  const { offers, becomes } = await homeWith([{ peer: 'a' }]);
  const revoked = await offers.revoke((await offers.default()).id);
  await becomes([hidden('a')]);
  await offers.renewDefault();
  await becomes([{ peer: 'a' }]);
  const renewed = await offers.renewDefault();
  expect(renewed).toMatchObject({ kind: 'default', start: 'home', state: { status: 'active' } });
  expect(renewed.id).not.toBe(revoked.id);
});

it('goes on showing the default offer that an earlier version left in the book', async () => {
  const { offers, context, homeId } = await homeWith([{ peer: 'a' }], { address: 'none' });
  const earlier = await enter(
    context,
    await deriveRecord(context, { kind: 'terms', terms: {} }, { route: routeBy([homeId], homeId), homeId }),
  );
  expect(await offers.default()).toMatchObject({ id: earlier.id, limit: 'no-address', betterWayIn: true });
});

it('knows an offer with two paths from the seed alone, and not once a path is stripped', async () => {
  const own = [hidden('a'), hidden('b')];
  const maker = await homeWith(own);
  const { bolt12, id } = await maker.offers.default();
  const offer = decodeOffer(bolt12);
  const [first, second] = offer.offer_paths;
  expect(second.path.slice(1)).toEqual(first.path.slice(1));
  const { context, homeId, offers } = await homeWith(own, { seed: maker.seed });
  const delivery = { contents: first.path.at(-1), data: {}, blindedId: finalNodeId(first) };
  const recognised = async (request) =>
    (await recogniseOffer(context, request, delivery, { peerId: homeId, homeId }))?.id;
  const stripped = { ...offer, offer_paths: [first] };
  await expect(offers.recover(encodeOffer(stripped))).rejects.toMatchObject({ code: 'NotOurOffer' });
  expect([await recognised(stripped), await recognised(offer)]).toEqual([undefined, id]);
});

it('starts a card at a home on Tor, and gives it a longer form that is the same card', async () => {
  const own = [{ peer: 'a' }];
  const { offers, seed } = await homeWith(own, { address: 'tor' });
  const card = await offers.createCard({ index: 3 });
  expect(card).toMatchObject({ start: 'home', limit: 'tor-only', payable: 'while-open' });
  const { longerForm, bolt12 } = await offers.lengthen(card.id);
  expect([bolt12, toHex(decodeOffer(longerForm).offer_paths[0].first_node_id)]).toEqual([
    card.bolt12,
    ids('a'),
  ]);
  const restored = await homeWith(own, { address: 'tor', seed });
  expect(await restored.offers.recover(longerForm)).toMatchObject({ id: card.id, bolt12, longerForm });
});

it('watches 50 idle channels for under 2.5 KB a minute, and notices a peer that goes', async () => {
  const { context, homeId, offers } = await homeWith([]);
  const own = Array.from({ length: 50 }, (_, peer) => ({ peer, room: peer === 0 ? 1000 : 0 }));
  const [{ rpc, traffic }, clock, ending] = [graphNode({ own, ids }), manualClock(), new AbortController()];
  onTestFinished(() => ending.abort());
  const session = { id: homeId, rpc, standing: recentSurvey(rpc, clock) };
  await refreshBalance(context, session);
  void watchChannels({ ...context, clock, changes: createEmitter() }, session, ending.signal, () => {});
  traffic.bytes = 0;
  await clock.advance(600_000);
  expect(traffic.bytes / 10).toBeLessThan(2500);
  expect((await offers.default()).problem).toBeUndefined();
  own[0].online = false;
  await clock.advance(125_000);
  await expect.poll(async () => (await offers.default()).problem).toBe('peers-offline');
});
