import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodePairingCode, parsePairingCode } from '../../../src/core/node/pairing-code.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { SOME_NODE } from '../../support/wallets.ts';

const secret = '000102030405060708090a0b0c0d0e0f';
const CODE = `https://node.example/tender/#pair=1.signet.${SOME_NODE}.${secret}`;

it('reads a code of version 1, as printed, wrapped or with a trailing line', () => {
  const read = { appUrl: 'https://node.example/tender/', network: 'signet', nodeId: SOME_NODE, secret };
  for (const text of [
    CODE,
    `${CODE.slice(0, 60)}\n${CODE.slice(60)}\n`,
    CODE.replace('/#', '#'),
    CODE.replace('/#', '/index.html#'),
  ])
    expect(parsePairingCode(text)).toEqual(read);
  expect(encodePairingCode(read)).toBe(CODE);
});

it('is a connection to the scanner', () => {
  expect(decode(CODE)).toMatchObject({
    ...{ type: 'connection', text: CODE, network: 'signet' },
    endpoint: { url: 'wss://node.example/tender/proxy/node' },
  });
});

it('refuses one that is cut off anywhere, without quoting it', () => {
  fc.assert(
    fc.property(fc.nat(CODE.length - 1), (length) => {
      expect(() => parsePairingCode(CODE.slice(0, length))).toThrow(
        expect.objectContaining({ code: 'InvalidPairingCode', message: expect.not.stringContaining('0001') }),
      );
    }),
  );
});

it('tells a newer code from a damaged one', () => {
  expect(() => parsePairingCode(CODE.replace('pair=1', 'pair=2'))).toThrow('Update Tender');
  expect(() => parsePairingCode(CODE.replace('signet', 'moon'))).toThrow('damaged');
});
