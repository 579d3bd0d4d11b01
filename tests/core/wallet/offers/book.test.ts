import { expect, it } from 'vitest';
import { decodeOffer } from '../../../../src/core/bolt12/offer.ts';
import { toHex } from '../../../../src/core/wire/bytes.ts';
import { offlineWallet, random, SOME_NODE } from '../../../support/wallets.ts';

const via = SOME_NODE;
const PRICED = { via, price: { msat: 1000n }, description: 'a thing' };
const EVERYTHING = { above: '', below: '\x7f', limit: 100, reverse: false };

it('makes a default offer of 206 bytes and a card of 190, with no network', async () => {
  const { offers } = await offlineWallet({ network: 'mainnet' });
  expect([await offers.default({ via }), await offers.createCard({ via })]).toMatchObject([
    { bytes: 206, fitsCard: false },
    { bytes: 190, fitsCard: true },
  ]);
  expect(await offers.sizes({ via })).toEqual({ offer: 206, card: 190, onCard: 190 });
});

it("shows no card whose key could not be stored, and drops a revoked card's key", async () => {
  const { offers, store } = await offlineWallet();
  const keys = async () => (await store.range('compactOfferKeys', EVERYTHING)).map(({ key }) => key);
  const { id } = await offers.createCard({ via });
  expect(await keys()).toEqual([id]);
  await offers.revoke(id);
  store.commit = () => Promise.reject(new Error('full'));
  await expect(offers.createCard({ via, index: 3 })).rejects.toMatchObject({ code: 'StorageFailed' });
  expect(await keys()).toEqual([]);
});

it('never uses an index twice, nor hands out a revoked card again', async () => {
  const { offers } = await offlineWallet();
  const cards = await Promise.all(Array.from({ length: 30 }, () => offers.createCard({ via })));
  const rotated = await Promise.all([1, 2].map(() => offers.rotate(cards[0].id)));
  expect(rotated[1].id).toBe(rotated[0].id);
  expect(new Set([...cards, rotated[0]].map(({ index }) => index)).size).toBe(31);
  await expect(offers.createCard({ via, index: cards[0].index })).rejects.toMatchObject({
    code: 'OfferRevoked',
  });
});

it('gives the same terms the same offer until it is revoked, and a new one after', async () => {
  const { offers } = await offlineWallet();
  const first = await offers.create(PRICED);
  expect((await offers.create(PRICED)).bolt12).toBe(first.bolt12);
  await offers.revoke(first.id);
  expect((await offers.create(PRICED)).id).not.toBe(first.id);
});

it('stores a description exactly as it was typed', async () => {
  const description = ' OCEAN Payouts for bc1q  \u00a0e\u0301\r\n';
  const { offers } = await offlineWallet();
  expect(decodeOffer((await offers.create({ via, description })).bolt12).offer_description).toBe(description);
});

it.for([
  ['price', { price: { msat: 0n } }],
  ['price', { price: { currency: 'ABC', units: 1n } }],
  ['description', { description: undefined }],
  ['description', { description: 'é'.repeat(4097) }],
  ['expiresAt', { expiresAt: 1 }],
  ['quantityMax', { quantityMax: -1n }],
  ['recurrence', { recurrence: { every: 0, unit: 'days' } }],
  ['recurrence', { recurrence: { every: 1, unit: 'days' }, singleUse: true }],
  ['recurrence', { recurrence: { every: 1, unit: 'days', proportional: true } }],
  ['path id', { pathId: 'ab' }],
])('refuses a bad %s by name', async ([field, terms]) => {
  const { offers } = await offlineWallet();
  await expect(offers.create({ ...PRICED, ...terms })).rejects.toMatchObject({
    code: 'InvalidTerms',
    details: { field },
  });
});

it('finds the last of 10,000 cards from the seed alone, with progress, and holds it until told', async () => {
  const lost = await offlineWallet();
  const { bolt12 } = await lost.offers.createCard({ via, index: 9999 });
  const [{ offers }, progress] = [await offlineWallet({ seed: lost.seed }), []];
  const found = await offers.recover(`lightning:${bolt12.toUpperCase()}`, {
    onProgress: (done) => progress.push(done),
  });
  expect(found).toMatchObject({ index: 9999, state: { status: 'found' }, payable: 'never' });
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBeGreaterThan(0.9);
});

it("imports a card of lightning-kmp's with its nonce, and finds no other seed's card", async () => {
  const [lost, nonce] = [await offlineWallet(), toHex(random(32))];
  const { bolt12, id } = await lost.offers.createCard({ via, nonce, eclair: true });
  const { offers } = await offlineWallet({ seed: lost.seed });
  await expect(offers.recover(bolt12, { nonce: toHex(random(32)) })).rejects.toMatchObject({
    code: 'NotOurOffer',
  });
  expect((await offers.recover(bolt12, { nonce })).id).toBe(id);
  const foreign = await (await offlineWallet()).offers.createCard({ via, index: 0 });
  await expect(offers.recover(foreign.bolt12)).rejects.toMatchObject({ code: 'NotOurOffer' });
});

it('writes the DNS record for a name', async () => {
  const { offers } = await offlineWallet();
  const { id, bolt12 } = await offers.default({ via });
  const record = await offers.dnsRecord(id, '₿till@shop.test');
  expect(record).toMatch(/^till\.user\._bitcoin-payment\.shop\.test\.\s.*TXT/);
  expect([...record.matchAll(/"([^"]{1,255})"/g)].map(([, part]) => part).join('')).toBe(
    `bitcoin:?lno=${bolt12}`,
  );
});
