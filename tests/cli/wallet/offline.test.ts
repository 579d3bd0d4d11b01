import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { decodeOffer } from '../../../src/core/bolt12/offer.ts';
import { describeVectors } from '../../support/vectors.ts';
import { newSeed, SOME_NODE } from '../../support/wallets.ts';
import { shellUser } from './user.ts';

const OFFER = ['offer', '--via', SOME_NODE, '--network', 'regtest'];

describeVectors('tender offer', 'derivation.json', ({ wallets }) => {
  it('gives the offers of derivation.json', async () => {
    const { mnemonic, passphrase, network, introduction_node, offers } =
      wallets.find((wallet) => wallet.passphrase) ?? wallets[0];
    const { json } = shellUser(undefined, { TENDER_MNEMONIC: mnemonic, TENDER_PASSPHRASE: passphrase });
    for (const {
      kind,
      bolt12,
      bytes,
      signing_pubkey,
      eclair,
      amount_msat: amount,
      description,
      path_id,
      index,
      nonce,
    } of offers) {
      const values = Object.entries({
        amount,
        description,
        'path-id': path_id,
        index,
        nonce: index === undefined ? nonce : undefined,
      });
      const flags = values.flatMap(([name, value]) =>
        value === undefined ? [] : [`--${name}`, String(value)],
      );
      const switches = [kind === 'compact' && '--compact', eclair && '--eclair'].filter(Boolean);
      expect(
        await json('offer', '--via', introduction_node, '--network', network, ...flags, ...switches),
      ).toMatchObject({ bolt12, bytes, signing_pubkey });
    }
  });
});

it('writes every term from its flag', async () => {
  const terms =
    '--amount 4.50USD --description club --issuer me --quantity-max 3 --expiry 2040-01-31T12:00Z --recurrence 1month';
  const series =
    '--recurrence-base 1900000000 --recurrence-paywindow 60+600 --recurrence-limit 11 --proportional-amount';
  const { bolt12 } = await shellUser().json(...OFFER, ...`${terms} ${series}`.split(' '));
  expect(decodeOffer(bolt12)).toMatchObject({
    ...{
      offer_currency: 'USD',
      offer_amount: 450n,
      offer_issuer: 'me',
      offer_quantity_max: 3n,
      offer_absolute_expiry: 2_211_624_000n,
    },
    offer_recurrence_compulsory: { time_unit: 2, period: 1 },
    offer_recurrence_base: { proportional_amount: 1, basetime: 1_900_000_000n },
    offer_recurrence_paywindow: { seconds_before: 60, seconds_after: 600 },
    offer_recurrence_limit: 11,
  });
});

it.for([
  ['--amount 1.000', /cannot be read exactly/],
  ['--amount 1,5sat', /takes an amount/],
  ['--compact --amount 1', /cannot go with --amount/],
  ['--index 1', /needs --compact/],
  ['--recurrence-limit 2', /needs --recurrence/],
])('calls `offer %s` wrong usage', async ([flags, reason]) => {
  expect(await shellUser().run([...OFFER, ...flags.split(' ')])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(reason),
  });
});

it('lists, revokes and recovers offers, and exits 1 for one of another seed', async () => {
  const lost = shellUser();
  const card = await lost.json(...OFFER, '--compact', '--index', '77');
  const user = shellUser(undefined, { TENDER_MNEMONIC: lost.env.TENDER_MNEMONIC });
  expect(await user.json('offers', 'recover', card.bolt12)).toMatchObject({ index: 77, status: 'active' });
  expect((await user.json('offers', 'revoke', card.bolt12)).status).toBe('revoked');
  expect((await user.json('offers', 'list')).offers).toMatchObject([
    { bolt12: card.bolt12, status: 'revoked' },
  ]);
  expect((await user.run(['offers', 'recover', card.bolt12])).status).toBe(1);
  expect(await shellUser().run(['offers', 'recover', card.bolt12])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not made from this seed/),
  });
});

it('stores a seed encrypted and private, opens it with its passphrase alone, and never overwrites it', async () => {
  const { mnemonic } = newSeed();
  const user = shellUser(undefined, {
    TENDER_MNEMONIC: undefined,
    TENDER_LOCK_PASSPHRASE: 'a long passphrase',
  });
  expect((await user.run(['init', '--restore'], `${mnemonic}\n\n`)).status).toBe(0);
  expect((await user.json(...OFFER)).bolt12).toBe(
    (await shellUser(undefined, { TENDER_MNEMONIC: mnemonic }).json(...OFFER)).bolt12,
  );
  const files = readdirSync(user.env.TENDER_DIR).map((name) => join(user.env.TENDER_DIR, name));
  expect(files.filter((path) => readFileSync(path).includes(mnemonic.slice(0, 20)))).toEqual([]);
  expect(statSync(user.env.TENDER_DIR).mode & 0o777).toBe(0o700);
  expect(await user.run(['init'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/never overwritten/),
  });
  user.env.TENDER_LOCK_PASSPHRASE = 'another passphrase';
  expect(await user.run(OFFER)).toMatchObject({ status: 1, stdout: '' });
});

it('names a mistyped seed word', async () => {
  const user = shellUser(undefined, { TENDER_MNEMONIC: `${'abandon '.repeat(11)}abuot` });
  expect(await user.run(OFFER)).toMatchObject({ status: 1, stderr: expect.stringMatching(/about/) });
});

it('moves the book by a file, which it never overwrites', async () => {
  const user = shellUser();
  const { bolt12 } = await user.json(...OFFER, '--compact', '--label', 'Blue');
  const path = join(user.env.TENDER_DIR, 'book.tender');
  await user.json('backup', 'export', path);
  expect((await user.run(['backup', 'export', path])).status).toBe(1);
  const other = shellUser(undefined, {
    TENDER_MNEMONIC: user.env.TENDER_MNEMONIC,
    TENDER_NETWORK: 'regtest',
  });
  await other.json('backup', 'import', path);
  expect((await other.json('offers', 'list')).offers).toMatchObject([{ bolt12, label: 'Blue' }]);
});

it('signs a message that checks against its key', async () => {
  const user = shellUser();
  const { zbase, pubkey } = await user.json('signmessage', 'hello');
  expect(await user.json('checkmessage', 'hello', zbase, pubkey)).toMatchObject({ verified: true });
});
