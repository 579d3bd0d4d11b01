import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Delegations } from '../../../src/companion/plugin/delegations.ts';
import { encodeOffer } from '../../../src/core/bolt12/offer.ts';
import { keySigner } from '../../../src/core/keys/signer.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { scratchFolder } from '../../support/cli.ts';
import { random, SOME_NODE, testClock } from '../../support/wallets.ts';

async function delegated() {
  const [path, signer, clock] = [
    join(scratchFolder(), 'state.json'),
    keySigner(random(32), 'regtest'),
    testClock(),
  ];
  const { offer, pathKey } = await signer.deriveOffer({
    kind: 'compact',
    index: 0,
    route: { nodes: [fromHex(SOME_NODE)] },
  });
  const entry = {
    path_key: toHex(pathKey),
    state: 'active',
    forms: [encodeOffer(offer)],
    secret: toHex(await signer.exportOfferKey(pathKey)),
  };
  const open = () => Delegations.open(path, { clock, random });
  const tell = async (change, version = 1) =>
    (await open()).delegate({ version, wallet: 'ab'.repeat(8), offers: [{ ...entry, ...change }] });
  await tell({});
  return { path, entry, clock, open, tell, held: async () => (await open()).find(entry.path_key) };
}

it('forgets the key of a revoked offer, and lets no device make it active again', async () => {
  const { path, entry, tell, held } = await delegated();
  expect(await held()).toMatchObject(entry);
  await tell({ state: 'revoked', until: 0 });
  await tell({});
  expect((await held()).state).toBe('revoked');
  expect(readFileSync(path, 'utf8')).not.toContain(entry.secret);
});

it('lets a grace period be shortened and never lengthened', async () => {
  const { clock, tell, held } = await delegated();
  const soon = clock.now() + 60_000;
  for (const until of [soon + 1000, soon, soon + 5000]) await tell({ state: 'revoked', until });
  expect((await held()).until).toBe(soon);
});

it("refuses a key that is not its offer's, and a newer wallet", async () => {
  const { tell } = await delegated();
  await expect(tell({ secret: toHex(random(32)) })).rejects.toMatchObject({ code: 'InvalidDelegation' });
  await expect(tell({}, 2)).rejects.toMatchObject({ code: 'NewerFormat' });
});

it('leaves a damaged or newer file alone, and quotes no key from it', async () => {
  const { path, entry, open } = await delegated();
  const text = readFileSync(path, 'utf8');
  for (const [stored, code] of [
    [text.slice(0, -9), 'DamagedState'],
    [text.replace('"version":1', '"version":2'), 'NewerFormat'],
  ]) {
    writeFileSync(path, stored);
    await expect(open()).rejects.toMatchObject({ code, message: expect.not.stringContaining(entry.secret) });
    expect(readFileSync(path, 'utf8')).toBe(stored);
  }
});

it('keeps a pause against a device that is behind, and takes a later resumption', async () => {
  const { tell, held } = await delegated();
  await tell({ state: 'paused', changed_at: 20 });
  await tell({ state: 'active', changed_at: 10 });
  expect((await held()).state).toBe('paused');
  await tell({ state: 'active', changed_at: 21 });
  expect((await held()).state).toBe('active');
});

it('drops the key when a grace period has run out, with no call from the wallet', async () => {
  const { path, entry, clock, open, tell } = await delegated();
  await tell({ state: 'revoked', until: clock.now() + 60_000 });
  expect(readFileSync(path, 'utf8')).toContain(entry.secret);
  clock.jump(61_000);
  await (await open()).tidy([]);
  expect(readFileSync(path, 'utf8')).not.toContain(entry.secret);
});

it('adds to a large book without rewriting it, survives a cut line, and leaves no revoked key behind', async () => {
  const { path, open } = await delegated();
  const delegations = await open();
  const tell = (offers) => delegations.delegate({ version: 1, wallet: 'ab'.repeat(8), offers });
  const fresh = () => ({
    path_key: `02${toHex(random(32))}`,
    state: 'active',
    secret: toHex(random(32)),
    till: toHex(random(32)),
  });
  await tell(Array.from({ length: 200 }, fresh));
  const [whole, added, other] = [readFileSync(path, 'utf8'), fresh(), fresh()];
  await tell([added, other]);
  expect(readFileSync(path, 'utf8')).toBe(whole);
  const additions = readFileSync(`${path}.added`, 'utf8');
  appendFileSync(`${path}.added`, '{"version":1,"inst');
  expect((await open()).find(added.path_key)).toMatchObject(added);

  await tell([{ path_key: added.path_key, state: 'revoked', until: 0 }]);
  expect(() => readFileSync(`${path}.added`)).toThrow(/ENOENT/);
  expect(readFileSync(path, 'utf8')).not.toContain(added.secret);
  // As after a crash between writing the one file and removing the other.
  writeFileSync(`${path}.added`, additions);
  expect([added, other].map(({ path_key }) => delegations.find(path_key).state)).toEqual([
    'revoked',
    'active',
  ]);
  expect((await open()).find(added.path_key).state).toBe('revoked');
  rmSync(path);
  expect((await open()).find(other.path_key)).toBeUndefined();
});
