import { expect, it } from 'vitest';
import { seedSigner } from '../../../../src/core/keys/signer.ts';
import { LARGEST_BACKUP, openBook, sealBook } from '../../../../src/core/wallet/backup/format.ts';
import { toHex } from '../../../../src/core/wire/bytes.ts';
import { offlineWallet, random, SOME_NODE } from '../../../support/wallets.ts';

const via = SOME_NODE;
const field = (type) => [{ type, value: Uint8Array.of(7) }];

/** A wallet with a card and a contact, its backup file, and the means to edit that as a newer version would. */
async function backedUp() {
  const wallet = await offlineWallet();
  const card = await wallet.offers.createCard({ via, label: 'Blue' });
  const contact = await wallet.contacts.save({ name: 'Shop', address: 'till@shop.test' });
  const file = await wallet.backup.export();
  const key = {
    key: await seedSigner(wallet.seed, 'regtest').dataKey('backup'),
    tag: toHex(file.subarray(5, 13)),
  };
  const read = (bytes) => openBook(key, 'file', bytes);
  const edited = (change) => sealBook(key, 'file', { ...read(file), ...change(read(file)) }, random);
  return { wallet, card, contact, file, read, edited, other: await offlineWallet({ seed: wallet.seed }) };
}

it('restores offers, labels and contacts, and changes nothing the second time', async () => {
  const { wallet, file, other } = await backedUp();
  expect([await other.backup.import(file), await other.backup.import(file)]).toEqual([
    { changed: 2 },
    { changed: 0 },
  ]);
  expect([await other.offers.list(), await other.contacts.list()]).toEqual([
    await wallet.offers.list(),
    await wallet.contacts.list(),
  ]);
  expect(Buffer.from(file).includes('Blue')).toBe(false);
});

it('brings back neither a revoked offer nor a removed contact from an older file', async () => {
  const { wallet, card, contact, edited } = await backedUp();
  await wallet.offers.revoke(card.id);
  await wallet.contacts.remove(contact.id);
  await wallet.backup.import(edited(({ offers }) => ({ offers: [{ ...offers[0], stateChangedAt: 9e12 }] })));
  expect([(await wallet.offers.get(card.id)).state, await wallet.contacts.list()]).toEqual([
    { status: 'revoked', until: 0 },
    [],
  ]);
});

it("keeps a newer version's odd fields through a change and a rewrite", async () => {
  const { card, edited, read, other } = await backedUp();
  await other.backup.import(
    edited(({ offers }) => ({ unknown: field(101n), offers: [{ ...offers[0], unknown: field(103n) }] })),
  );
  await other.offers.rename(card.id, 'Red');
  expect(read(await other.backup.export())).toMatchObject({
    unknown: field(101n),
    offers: [{ label: 'Red', unknown: field(103n) }],
  });
});

it('stops at an even field or a version that it does not know, and says to update the app', async () => {
  const { file, edited, other } = await backedUp();
  const files = [
    edited(() => ({ unknown: field(100n) })),
    edited(({ contacts }) => ({ contacts: [{ ...contacts[0], unknown: field(100n) }] })),
    file.with(4, 2),
  ];
  for (const newer of files)
    await expect(other.backup.import(newer)).rejects.toMatchObject({
      code: 'NewerFormat',
      message: expect.stringContaining('update the app'),
    });
  expect((await other.offers.list()).offers).toEqual([]);
});

it("refuses a damaged file, an oversized one or another seed's, and changes nothing", async () => {
  const { file, other } = await backedUp();
  for (const damaged of [
    file.with(40, file[40] ^ 1),
    file.subarray(0, -1),
    file.subarray(0, 5),
    new Uint8Array(LARGEST_BACKUP + 1),
  ])
    await expect(other.backup.import(damaged)).rejects.toMatchObject({ code: 'DamagedBackup' });
  const stranger = await offlineWallet();
  await expect(stranger.backup.import(file)).rejects.toMatchObject({ code: 'ForeignBackup' });
  expect([(await other.offers.list()).offers, await stranger.contacts.list()]).toEqual([[], []]);
});

it('holds a list of more than 65,535 entries', async () => {
  const { edited, read } = await backedUp();
  const contacts = Array.from({ length: 65_600 }, (_, i) => ({
    id: i.toString(16).padStart(6, '0'),
    name: 'n',
    address: 'a',
    changedAt: i,
  }));
  const { contacts: back } = read(edited(() => ({ contacts })));
  expect([back.length, back.at(-1)]).toEqual([65_600, contacts.at(-1)]);
});
