import { describe, expect, it } from 'vitest';
import { offerBytes } from '../../../src/core/bolt12/offer.ts';
import { encodeCardRecord } from '../../../src/core/scan/card.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { inspect } from '../../../src/core/scan/inspect.ts';
import { decodeReport } from '../../../src/core/scan/report.ts';
import { stringifyExact } from '../../../src/core/node/exact-json.ts';
import { fromHex, joinBytes, toHex, utf8ToBytes } from '../../../src/core/wire/bytes.ts';
import { chainHash } from '../../../src/core/wire/networks.ts';
import { offerText } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';

const TAP = `${'C0FFEE12'.repeat(4)}${'FACADE34'.repeat(2)}`;
const offer = decode(offerText());
const onRegtest = decode(offerText({ offer_chains: [chainHash('regtest')] }));
const record = (header, content = offerBytes(offer.offer)) =>
  joinBytes([fromHex(header), content, utf8ToBytes(TAP)]);
const OLDER = `${offer.text}?picc_data=${TAP.slice(0, 32)}&cmac=${TAP.slice(32)}`;

describe("a card's record", () => {
  it.each([
    ['on mainnet', record('e18000')],
    ['with BOLT 11 allowed', record('e18004')],
    ['in hex', toHex(record('e18000'))],
    ['in the older form', OLDER],
  ])('gives its offer %s', (_, input) => {
    expect(decode(input)).toEqual(offer);
  });

  it('gives its offer on another network, whether or not the card left out the chain', () => {
    expect(decode(record('e1800206226e46'))).toEqual(onRegtest);
    expect(decode(record('e1800206226e46', offerBytes(onRegtest.offer)))).toEqual(onRegtest);
  });

  it('gives its name', () => {
    expect(decode(record('e18001', utf8ToBytes('₿alice@shop.test')))).toEqual(decode('alice@shop.test'));
  });

  it('is called cut off wherever it ends', () => {
    const whole = record('e18000');
    const codes = Array.from(
      { length: whole.length - 3 },
      (_, i) => thrownBy(() => decode(whole.subarray(0, i + 3)))?.code,
    );
    expect(new Set(codes)).toEqual(new Set(['CutOff']));
  });

  it('never shows its tap characters, even when it is damaged', () => {
    const damaged = [
      record('e18000', Uint8Array.of(1, 99)),
      record('e18001', utf8ToBytes('a@')),
      OLDER.replace('lno1', 'lno1b'),
      OLDER.replace('?', '\n?'),
    ];
    for (const input of [record('e18000'), OLDER, ...damaged]) {
      expect(stringifyExact([decodeReport(input), inspect(input)])).not.toMatch(
        /c0ffee|facade|433046464545/i,
      );
    }
  });

  it.each([
    [offer, 'mainnet', 'e18000'],
    [onRegtest, 'regtest', 'e1800206226e46'],
    [decode('alice@shop.test'), 'mainnet', 'e18001'],
  ])('is written so that it reads back (%#)', (content, network, header) => {
    const written = encodeCardRecord(content, network);
    expect([toHex(written).slice(0, header.length), decode(written)]).toEqual([header, content]);
  });

  it('holds 200 bytes, less the 4 that name another network', () => {
    const sized = (bytes) => decode(offerText({ offer_description: 'x'.repeat(bytes - 41) }));
    expect(encodeCardRecord(sized(200))).toHaveLength(251);
    expect(thrownBy(() => encodeCardRecord(sized(201))).code).toBe('TooLargeForCard');
    expect(thrownBy(() => encodeCardRecord(sized(197), 'signet')).details).toEqual({ bytes: 197, room: 196 });
  });
});
