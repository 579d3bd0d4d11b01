import { expect, it } from 'vitest';
import { qrCode } from '../../../src/ui/qr/qr-code.ts';
import { asPng, pictureOf } from '../../support/browser/pictures.ts';
import { readPng } from '../../support/browser/read-back.ts';
import { bolt11Text, invoiceText, offerText, proofText, requestText } from '../../support/codes.ts';

const readBack = (text) => readPng(asPng(pictureOf(text, { width: 900, height: 900, fill: 1 })));

it.each([
  ['an offer', offerText()],
  ['a request', requestText()],
  ['an invoice', invoiceText()],
  ['a proof', proofText()],
  ['a BOLT 11 invoice', `lightning:${bolt11Text()}`],
  ['an address', 'bitcoin:bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4'],
])('writes %s in upper case, which makes a smaller code that reads back', async (_, text) => {
  expect(await readBack(text)).toBe(text.toUpperCase());
  expect(qrCode(text).version).toBeLessThanOrEqual(qrCode(`${text}?`).version);
});

it("fits a card's 304 characters in version 9, where lower case would need 11", () => {
  const card = `lno1${'q'.repeat(304)}`;
  expect([qrCode(card).version, qrCode(card.replace('lno', 'xyz')).version]).toEqual([9, 11]);
});

it.each([
  `bitcoin:?lno=${offerText()}&label=Caf%C3%A9`,
  'bitcoin:1BvBMSEYstWetqTFn5Au4m4GFg7xJaNVN2',
  '₿señor@example.com',
])('leaves the case of %s alone', async (text) => {
  expect(await readBack(text)).toBe(text);
});

it('makes a code of the longest text that one holds, and none of more', async () => {
  const longest = `lno1${'q'.repeat(4292)}`;
  expect(await readBack(longest)).toBe(longest.toUpperCase());
  expect(qrCode(`${longest}q`)).toBeUndefined();
  expect(qrCode('é'.repeat(1477))).toBeUndefined();
});
