import { readFileSync, writeFileSync } from 'node:fs';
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
