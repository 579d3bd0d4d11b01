import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../../src/core/cards/chip/commands.ts';
import { authenticate, SecureChannel } from '../../../src/core/cards/chip/secure-channel.ts';
import { checkTap } from '../../../src/core/cards/tap.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { Ntag424 } from '../../support/ntag424.ts';
import { describeVectors } from '../../support/vectors.ts';
import { createDecipheriv } from 'node:crypto';

const hex = (text) => Buffer.from(text, 'hex');
const keysOf = ({ ti, encKey, macKey }) => ({ ti: hex(ti), encKey: hex(encKey), macKey: hex(macKey) });
const decrypted = (key, data) =>
  createDecipheriv('aes-128-cbc', hex(key), Buffer.alloc(16)).setAutoPadding(false).update(hex(data));

/** A chip that takes exactly these commands. */
function playing(exchange) {
  const left = [...exchange];
  return async (apdu) => {
    const [command, answer] = left.shift();
    expect(toHex(apdu)).toBe(command);
    return fromHex(answer);
  };
}

function selectedChip(...draws) {
  const chip = new Ntag424({ uid: hex('04958caa5c5e80'), random: () => hex(draws.shift()) });
  chip.process(hex('00a4040007d276000085010100'));
  return chip;
}

describeVectors('the NTAG 424 DNA', 'ntag424-vectors.json', (vectors) => {
  describe('our driver', () => {
    it.each(vectors.authenticateEV2First)('authenticates as in $source', async (vector) => {
      const { keyNo, key, rndA, exchange, ti, encKey, macKey } = vector;
      const keys = await authenticate(playing(exchange), keyNo, hex(key), () => hex(rndA));
      expect([keys.ti, keys.encKey, keys.macKey].map(toHex)).toEqual([ti, encKey, macKey]);
    });

    it.each(vectors.commands)('sends $name as in $source', async (vector) => {
      const { name, ins, apdu, response, cmdCtr, header, data, responseData = '' } = vector;
      const channel = new SecureChannel(playing([[apdu, response]]), keysOf(vector), cmdCtr);
      expect(COMMANDS[name]).toBe(parseInt(ins, 16));
      expect(toHex(await channel.full(name, hex(header), data && hex(data)))).toBe(responseData);
    });

    it.each(vectors.changeKey)('changes a key as in $source', async (vector) => {
      const { apdu, response, cmdCtr, keyNo, oldKey, newKey, version } = vector;
      const channel = new SecureChannel(playing([[apdu, response]]), keysOf(vector), cmdCtr);
      await channel.changeKey(keyNo, hex(oldKey), hex(newKey), version);
      expect.assertions(1);
    });

    it("repeats a real chip's session, from its keys to its change of settings", async () => {
      const { exchange, key, rndA, settings } = vectors.session;
      // That reader also announced its capabilities, which the keys do not depend on.
      const opening = [['9071000002000000', exchange[0][1]], exchange[1]];
      const keys = await authenticate(playing(opening), 0, hex(key), () => hex(rndA));
      await new SecureChannel(playing([exchange[3]]), keys, 1).full(
        'ChangeFileSettings',
        hex('02'),
        hex(settings),
      );
      expect.assertions(3);
    });

    it('refuses an answer whose MAC is wrong', async () => {
      const [vector] = vectors.commands;
      const channel = new SecureChannel(async () => hex('00000000000000009100'), keysOf(vector));
      await expect(channel.full('WriteData', hex(vector.header), hex(vector.data))).rejects.toMatchObject({
        code: 'ChipRefused',
      });
    });

    it.each(vectors.sun)('reads tap $counter of $source, and none with a bit changed', (vector) => {
      const keys = { k1: hex(vector.k1), k2: hex(vector.k2) };
      const check = (bytes) => checkTap(keys, { piccData: bytes.subarray(0, 16), cmac: bytes.subarray(16) });
      const whole = fromHex(vector.piccData + vector.cmac);
      expect(check(whole)).toEqual({ uid: vector.uid, counter: vector.counter });
      for (let bit = 0; bit < 192; bit++)
        expect(check(whole.with(bit >> 3, whole[bit >> 3] ^ (1 << (bit & 7))))).toBeUndefined();
    });
  });

  describe('our emulated chip', () => {
    const answers = (chip, exchange) =>
      exchange.map(([apdu]) => [apdu, chip.process(hex(apdu)).toString('hex')]);

    it.each(vectors.authenticateEV2First)('authenticates as in $source', ({ rndB, ti, exchange }) => {
      expect(answers(selectedChip(rndB, ti), exchange)).toEqual(exchange);
    });

    it.each(vectors.commands)('answers $name as in $source', (vector) => {
      const chip = selectedChip();
      chip.session = {
        ...keysOf(vector),
        cmdCtr: vector.cmdCtr,
        keyNo: vector.header.startsWith('03') ? 3 : 0,
      };
      // In the application note, the file is set to take encrypted writes.
      chip.files[2].settings = hex('0300e0');
      expect(chip.process(hex(vector.apdu)).toString('hex')).toBe(vector.response);
    });

    it.each(vectors.changeKey)('changes a key as in $source', (vector) => {
      const chip = selectedChip();
      chip.session = { ...keysOf(vector), cmdCtr: vector.cmdCtr, keyNo: 0 };
      expect(chip.process(hex(vector.apdu)).toString('hex')).toBe(vector.response);
      expect(chip.keys[vector.keyNo]).toEqual({ key: hex(vector.newKey), version: vector.version });
    });

    it("answers a real chip's session", () => {
      const { exchange, rndB, ti, settings, key } = vectors.session;
      const chip = selectedChip(rndB, ti);
      chip.files[2].settings = hex(settings);
      chip.capabilities = decrypted(key, exchange[1][1].slice(0, -4)).subarray(26);
      expect(answers(chip, exchange)).toEqual(exchange);
    });

    it.each(vectors.sun)('makes tap $counter of $source', ({ k1, k2, piccData, cmac, uid, counter }) => {
      const chip = new Ntag424({ uid: hex(uid), random: () => decrypted(k1, piccData).subarray(11) });
      [chip.keys[1].key, chip.keys[2].key, chip.counter] = [hex(k1), hex(k2), counter - 1];
      chip.files[2].data.writeUInt16BE(48);
      chip.files[2].settings = hex('4000e0c1ff12020000220000220000');
      expect(chip.tap().subarray(2).toString()).toBe((piccData + cmac).toUpperCase());
    });
  });
});
