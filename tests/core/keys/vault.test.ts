import { describe, expect, it } from 'vitest';
import { openVault, sealVault } from '../../../src/core/keys/vault.ts';
import { toHex, utf8ToBytes } from '../../../src/core/wire/bytes.ts';
import stored from '../../fixtures/vault-1.json' with { type: 'json' };
import { random } from '../../support/memory-node.ts';

const seed = { mnemonic: `${'abandon '.repeat(11)}about`, passphrase: 'thirteenth wörd' };
const passkey = { kind: 'secret', secret: new Uint8Array(32).fill(7) };
const typed = (passphrase) => ({ kind: 'passphrase', passphrase });

describe('the vault', () => {
  it('opens what version 1 stored, however the keyboard composes an accent', async () => {
    expect(await openVault(stored.passphrase, typed('cafe\u0301 at nine'))).toEqual(seed);
    expect(await openVault(stored.secret, passkey)).toEqual(seed);
  });

  it('hides the seed behind a costly passphrase, and opens with no other', async () => {
    const vault = await sealVault(seed, typed('right'), random);
    expect(vault.kdf).toEqual({ name: 'scrypt', logN: 17 });
    expect(JSON.stringify(vault)).not.toMatch(new RegExp(`abandon|${toHex(utf8ToBytes('abandon'))}`));
    await expect(openVault(vault, typed('wrong'))).rejects.toMatchObject({ code: 'WrongPassphrase' });
  });

  it('seals the same seed differently each time', async () => {
    const [first, second] = [await sealVault(seed, passkey, random), await sealVault(seed, passkey, random)];
    expect(first.sealed).not.toBe(second.sealed);
    expect(await openVault(JSON.parse(JSON.stringify(second)), passkey)).toEqual(seed);
  });

  it.each([
    ['NewerFormat', { version: 2 }],
    ['DamagedVault', null],
    ['DamagedVault', { ...stored.secret, salt: 'zz' }],
    ['DamagedVault', { ...stored.passphrase, kdf: { name: 'scrypt', logN: 30 } }],
    ['WrongPassphrase', { ...stored.secret, sealed: stored.secret.sealed.slice(0, -2) }],
    ['WrongPassphrase', stored.passphrase],
  ])('says %s for stored value %#', async (code, value) => {
    await expect(openVault(value, passkey)).rejects.toMatchObject({ code });
  });
});
