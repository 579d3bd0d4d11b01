// For a new version of a format: `npx tsx tests/formats/write-wallet-fixtures.ts wallet-2`. A folder that exists is never written again.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { Delegations } from '../../src/companion/plugin/delegations.ts';
import { decodeOffer } from '../../src/core/bolt12/offer.ts';
import { seedSigner } from '../../src/core/keys/signer.ts';
import { openWallet } from '../../src/core/wallet/wallet.ts';
import { fromHex, toHex } from '../../src/core/wire/bytes.ts';
import { openFileStore } from '../../src/host/lmdb-store.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { startPracticeNode } from '../../src/practice/practice-node.ts';
import { browserImageOf } from './browser-image.ts';
import { contentsOf, FIXTURE_SEED } from './wallet-contents.ts';

const folder = fileURLToPath(new URL(`../fixtures/${process.argv[2]}/`, import.meta.url));
mkdirSync(folder);
const { home, hub, payer, stop } = await startPracticeNode();
const [platform, signer] = [nodePlatform(), seedSigner(FIXTURE_SEED, 'regtest')];
const store = await openFileStore(`${folder}store.lmdb`);
const wallet = await openWallet({ signer, store, platform });
const { offers, payments } = wallet;
const endpoint = { kind: 'websocket', url: `ws://127.0.0.1:${home.wsPort}` };
await wallet.nodes.connect({ nodeId: home.id, endpoint, rune: home.rune });
await wallet.sync();

const priced = { price: { msat: 21_000n }, description: 'café ☕', issuer: 'shop.example' };
const recurrence = {
  every: 1,
  unit: 'months',
  limit: 11,
  payWindow: { secondsBefore: 60, secondsAfter: 3600 },
};
const [plain, card, club] = [
  await offers.default(),
  await offers.createCard({ label: 'Blue card' }),
  await offers.create({ ...priced, recurrence }),
];
const once = await offers.create({ ...priced, singleUse: true, expiresAt: 4_000_000_000 });
const several = await offers.create({
  price: { currency: 'USD', units: 5n },
  description: 'stamps',
  quantityMax: 9n,
});
await offers.pause((await offers.createCard({ nonce: '11'.repeat(32), shortForm: true })).id);
await offers.revoke((await offers.createCard({ introducer: { nodeId: hub.id, endpoint } })).id);
await offers.createOnNode({ ...priced, label: 'Held' });
for (const [{ bolt12 }, more] of [
  [plain, { amount_msat: 1000 }],
  [card, { amount_msat: 2000 }],
  [once],
  [several, { quantity: 2 }],
  [club, { recurrence_counter: 0, recurrence_label: 'club' }],
]) {
  const { invoice } = await payer.rpc('fetchinvoice', {
    offer: bolt12,
    payer_note: 'für dich & =you',
    ...more,
  });
  await payer.rpc('xpay', { invstring: invoice });
}
await offers.rotate(card.id, { graceSeconds: 86_400 });

const bill = async (label) =>
  (await payer.rpc('invoice', { amount_msat: 5_000_000, label, description: label })).bolt11;
const series = (
  await payer.rpc('offer', { amount: '3000msat', description: 'a paper', recurrence: '30days' })
).bolt12;
for (const order of [
  { text: series, note: 'seat 7' },
  { text: payer.id, amountMsat: 700n, note: 'hola' },
  { text: await bill('paid') },
  { text: await bill('failed'), feeLimitMsat: 0n },
]) {
  const { id, quote } = await payments.prepare(order);
  await payments.confirm(id, quote);
}
await wallet.subscriptions.setCap((await wallet.subscriptions.list())[0].id, 4000n);
await payments.prepare({ text: await bill('quoted') });
await payments.saveDraft({ text: await bill('draft') });
await wallet.refunds.publish({ amountMsat: 900n });
await wallet.contacts.save({ name: 'Shop', address: 'till@shop.example' });
await wallet.contacts.remove((await wallet.contacts.save({ name: 'Removed', address: series })).id);
await wallet.settings.update({ padTraffic: true, dailyLimitMsat: 10n ** 9n });
await wallet.rate('USD');
await wallet.sync();
await wallet.close();

const reopened = await openWallet({ signer, store, platform, offline: true });
const below = async (key) => (await home.rpc('listdatastore', { key })).datastore;
const [{ key: ownKey }] = await below(['tender']);
const { invoices } = await home.rpc('listinvoices');
const onNode = {
  datastore: (await below([...ownKey, 'backup'])).map(({ key, hex }) => ({ key, hex })),
  invoices: invoices.map(({ label, description, amount_msat }) => ({ label, description, amount_msat })),
};
const { pathKey } = await signer.deriveOffer({
  kind: 'terms',
  terms: decodeOffer(plain.bolt12),
  route: { nodes: [fromHex(home.id)] },
});
const delegated = {
  path_key: toHex(pathKey),
  state: 'active',
  forms: [plain.bolt12],
  secret: toHex(await signer.exportOfferKey(pathKey)),
};
await (
  await Delegations.open(`${folder}tender-plugin.json`, platform)
).delegate({ version: 1, wallet: ownKey[1], offers: [delegated] });
writeFileSync(`${folder}backup.tender`, await reopened.backup.export());
writeFileSync(`${folder}on-node.json`, JSON.stringify(onNode));
writeFileSync(
  `${folder}expected.json`,
  JSON.stringify({ at: Date.now(), delegated, contents: await contentsOf(reopened) }),
);
writeFileSync(`${folder}indexeddb.json`, await browserImageOf(store));
await store.close();
writeFileSync(`${folder}store.lmdb.gz`, gzipSync(readFileSync(`${folder}store.lmdb`)));
for (const name of ['store.lmdb', 'store.lmdb-lock']) rmSync(folder + name);
await stop();
