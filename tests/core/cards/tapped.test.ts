import { describe, expect, it } from 'vitest';
import { offerBytes } from '../../../src/core/bolt12/offer.ts';
import { cardFile } from '../../../src/core/cards/ndef.ts';
import { tapToQuery } from '../../../src/core/cards/tap.ts';
import { readTapped } from '../../../src/core/cards/tapped.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { programmerBase } from '../../../src/core/wallet/cards/programmer.ts';
import { fromHex, joinBytes, toHex, utf8ToBytes } from '../../../src/core/wire/bytes.ts';
import { bolt11Text, offerText } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';

const [P, C] = ['C0FFEE12'.repeat(4), 'FACADE34'.repeat(2)];
const QUERY = `picc_data=${P}&cmac=${C}`;
const OFFER = offerText();
const record = (header, content) => joinBytes([fromHex(header), content, utf8ToBytes(P + C)]);
const BINARY = record('e18000', offerBytes(decode(OFFER).offer));

describe('what a reader gives', () => {
  it.each([
    ['the text form', `${OFFER}?${QUERY}\r\n`, OFFER],
    ['the text form as a link', `lightning:${OFFER}?p=${P.toLowerCase()}&c=${C}`, OFFER],
    ['the binary record', BINARY, OFFER],
    ['the binary record in hex', toHex(BINARY).toUpperCase(), OFFER],
    ['the whole file', cardFile(BINARY).bytes, OFFER],
    ['a name as text', `₿alice@shop.test?${QUERY}`, 'alice@shop.test'],
    ['a name in a record', record('e18001', utf8ToBytes('alice@shop.test')), 'alice@shop.test'],
    ['a version 1 address that names an offer', `lnurlw://shop.test/c?v2=${OFFER}&p=${P}&c=${C}`, OFFER],
    ["the programmer app's form", `${programmerBase('a+b@shop.test')}&p=${P}&c=${C}`, 'a+b@shop.test'],
  ])('is a BOLT 12 card: %s', (_, input, host) => {
    const tapped = readTapped(input);
    expect([tapped.version, tapped.host.text, tapToQuery(tapped.tap)]).toEqual([2, host, QUERY]);
  });

  it.each([
    [`lnurlw://shop.test/scan/AbC?p=${P}&c=${C}`, `https://shop.test/scan/AbC?p=${P}&c=${C}`],
    [`LNURLW://shop.onion/ln?p=${P}&c=${C}`, `http://shop.onion/ln?p=${P}&c=${C}`],
    [`https://shop.test/ln?id=1&p=${P}&c=${C}`, `https://shop.test/ln?id=1&p=${P}&c=${C}`],
  ])('is a version 1 card, with its tap kept: %s', (input, url) => {
    expect(readTapped(input)).toEqual({ version: 1, url });
  });

  it.each([
    ['an offer alone', OFFER, 'MissingTap'],
    ['half a tap', `${OFFER}?picc_data=${P}`, 'MissingTap'],
    ['a tag without keys', `${OFFER}?picc_data=${'0'.repeat(32)}&cmac=${'0'.repeat(16)}`, 'MissingTap'],
    ['a damaged offer', `${OFFER.slice(0, -9)}?${QUERY}`, 'NotACard'],
    ['a record that is cut off', BINARY.subarray(0, -3), 'NotACard'],
    ['an invoice', `${bolt11Text()}?${QUERY}`, 'NotACard'],
    ['a web page', 'https://shop.test/menu', 'NotACard'],
    ['a blank chip', new Uint8Array(20), 'NotACard'],
    ['nothing', '', 'NotACard'],
  ])('is refused without quoting the tap: %s', (_, input, code) => {
    const error = thrownBy(() => readTapped(input));
    expect([error.code, error.cause]).toEqual([code, undefined]);
    expect(error.message).not.toMatch(/c0ffee|facade/i);
  });
});
