import { describe, expect, it } from 'vitest';
import { encodeAddress } from '../../../src/core/bolt11/address.ts';
import { joinBech32, splitBech32 } from '../../../src/core/bolt11/bech32.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { decodeReport } from '../../../src/core/scan/report.ts';
import { encodeUri } from '../../../src/core/scan/uri.ts';
import { thrownBy } from '../../support/failures.ts';
import { encodeLnurl } from '../../support/lnurl-server.ts';
import { ADDRESS, LIGHTNING } from './samples.ts';

const { offer, bolt11, lnurl } = LIGHTNING;
const addressOf = (version, size, network = 'mainnet') =>
  encodeAddress({ version, program: new Uint8Array(size).fill(9) }, network);
const LEGACY = addressOf(17, 20);

describe('a bitcoin: URI', () => {
  it('lists offers first, then invoices, then addresses', () => {
    const report = decodeReport(
      `bitcoin:${LEGACY}?bc=${ADDRESS}&lightning=${bolt11}&lno=${offer}&amount=1.5&sp=sp1x`,
    );
    expect(report).toMatchObject({
      type: 'payment uri',
      valid: true,
      amount_msat: 150_000_000_000,
      address: LEGACY,
    });
    expect(report.methods).toEqual([offer, bolt11, LEGACY, ADDRESS].map((text) => decodeReport(text)));
    expect(report.other_parameters).toEqual([{ key: 'sp', value: 'sp1x' }]);
  });

  it.each([
    [`BITCOIN:${LEGACY}?AMOUNT=1&LNO=${offer.toUpperCase()}`],
    [`bitcoin://${LEGACY}/?amount=1.000&lno=${offer}&`],
    [`bitcoin:${LEGACY}?amount=1&amp;req-lno=${offer}`],
    [`bitcoin:${LEGACY}?lightning=lightning:${offer}&amount=1.&label=`],
  ])('has one clean form (%#)', (text) => {
    expect(decode(text).text).toBe(`bitcoin:${LEGACY}?amount=1&lno=${offer}`);
  });

  it('takes an LNURL under "lightning"', () => {
    expect(decode(`bitcoin:?lightning=${lnurl}`).methods).toEqual([decode(lnurl)]);
  });

  it.each([
    ['10', 10n ** 12n],
    ['.00000001', 1000n],
    ['0.00000000001', 1n],
    ['20999999.99999999', 2_099_999_999_999_999_000n],
    ['0', undefined],
  ])('reads the amount %s exactly, and writes it back', (amount, msat) => {
    expect(decode(decode(`bitcoin:${ADDRESS}?amount=${amount}`).text).amountMsat).toBe(msat);
  });

  it.each([
    'amount=1,5',
    'amount=1e3',
    'amount=-1',
    'amount=0.000000000001',
    'amount=21000001',
    'amount=1&AMOUNT=2',
    'label=%ff',
    `tb=${ADDRESS}`,
    `lightning=${LIGHTNING.invoice}`,
  ])('is refused with a parameter that could be misread (%#)', (query) => {
    expect(thrownBy(() => decode(`bitcoin:${ADDRESS}?${query}`))).toMatchObject({ code: 'InvalidUri' });
  });

  it('is refused with no way to pay, or more than 32', () => {
    expect(() => decode('bitcoin:?amount=1')).toThrow(/no way to pay/);
    expect(decode(`bitcoin:?${`lno=${offer}&`.repeat(32)}`).methods).toHaveLength(32);
    expect(() => decode(`bitcoin:?${`lno=${offer}&`.repeat(33)}`)).toThrow(/more than 32/);
  });

  it('says that its address is bad, and does not fall back to a good offer', () => {
    expect(() => decode(`bitcoin:${ADDRESS.slice(0, -1)}q?lno=${offer}`)).toThrow(/address is bad/);
  });

  it('reads a label that was typed without escapes', () => {
    expect(decode(`bitcoin:${ADDRESS}?label=100% Tee + für "zwei"`).label).toBe('100% Tee + für "zwei"');
  });

  it('is written so that its text cannot add a parameter', () => {
    const terms = { address: ADDRESS, amountMsat: 1n, label: 'A&amount=9 #1', message: '👩‍🍳\n?cmac=1' };
    expect(decode(encodeUri({ ...terms, offer }))).toMatchObject({
      ...terms,
      methods: [{ text: offer }, { text: ADDRESS }],
    });
  });
});

describe('an on-chain address', () => {
  it.each([
    [17, 20, 'mainnet', /^1/, 'P2PKH'],
    [18, 20, 'mainnet', /^3/, 'P2SH'],
    [17, 20, 'signet', /^[mn]/, 'P2PKH'],
    [18, 20, 'regtest', /^2/, 'P2SH'],
    [0, 20, 'testnet', /^tb1q/, 'P2WPKH'],
    [0, 32, 'regtest', /^bcrt1q/, 'P2WSH'],
    [1, 32, 'mainnet', /^bc1p/, 'P2TR'],
    [16, 2, 'simnet', /^sb1s/, undefined],
  ])('of version %i and %i bytes is read on %s', (version, size, network, start, kind) => {
    const report = decodeReport(addressOf(version, size, network));
    expect([report.address, report.kind, report.networks]).toEqual([
      expect.stringMatching(start),
      kind,
      expect.arrayContaining([network]),
    ]);
  });

  it('is refused with the wrong kind of checksum, a wrong length or a mistyped character', () => {
    const asBech32m = joinBech32('bc', splitBech32(ADDRESS).words.subarray(0, -6), 'bech32m');
    const codes = [asBech32m, addressOf(0, 21), `${LEGACY.slice(0, -2)}zz`].map(
      (text) => thrownBy(() => decode(text)).code,
    );
    expect(codes).toEqual(['InvalidChecksum', 'InvalidAddress', 'InvalidChecksum']);
  });
});

describe('a name', () => {
  it.each(['₿alice@shop.test', 'Alice@Shop.Test', 'lightning:alice@shop.test', '₿ alice@shop.test.'])(
    'is read from %s',
    (text) => {
      expect(decode(text)).toEqual({
        type: 'name',
        text: 'alice@shop.test',
        user: 'alice',
        domain: 'shop.test',
      });
    },
  );

  it.each([
    'аlice@shop.test',
    'alice@shop',
    '@shop.test',
    'a@b@shop.test',
    'a/b@shop.test',
    'alice@shop..test',
    'alice@shop.test:70000',
    '₿alice',
  ])('is not %s', (text) => {
    expect(thrownBy(() => decode(text)).code).toBe('InvalidName');
  });
});

describe('an LNURL', () => {
  it.each([
    [encodeLnurl('https://shop.test/Pay?q=A'), 'https://shop.test/Pay?q=A', undefined],
    [encodeLnurl('https://shop.test/?tag=login'), 'https://shop.test/?tag=login', 'login'],
    ['lnurlp://shop.test/Pay', 'https://shop.test/Pay', 'pay'],
    ['lnurlp://shop.onion/a', 'http://shop.onion/a', 'pay'],
    ['lnurlw://card.test/ln?p=AA11&c=BB22', 'https://card.test/ln', 'withdraw'],
  ])("gives its address and purpose, without a card's tap characters (%#)", (text, url, purpose) => {
    expect(decodeReport(text)).toEqual({ type: 'lnurl', valid: true, url, purpose });
  });

  it('must hold a web address', () => {
    expect(thrownBy(() => decode(encodeLnurl('javascript:alert(1)'))).code).toBe('InvalidLnurl');
  });
});
