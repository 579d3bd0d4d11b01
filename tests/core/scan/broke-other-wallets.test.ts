import { describe, expect, it } from 'vitest';
import { decode } from '../../../src/core/scan/decode.ts';
import { inspect } from '../../../src/core/scan/inspect.ts';
import { decodeReport } from '../../../src/core/scan/report.ts';
import { lightningMethod } from '../../../src/core/scan/uri.ts';
import { featureField } from '../../../src/core/wire/features.ts';
import { bolt11Text, invoiceText, keyOf, offerText, pathTo } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';
import { rawBolt11 } from '../../support/raw-bolt11.ts';
import { ADDRESS } from './samples.ts';

const ANY_AMOUNT = offerText({ offer_amount: undefined });

describe('an offer', () => {
  it('needs no description when it has no amount', () => {
    expect(decode(offerText({ offer_amount: undefined, offer_description: undefined })).offer).toEqual({
      offer_issuer_id: keyOf('payee'),
    });
  });

  it('may have an empty description', () => {
    expect(decodeReport(offerText({ offer_description: '' }))).toMatchObject({
      valid: true,
      offer_description: '',
    });
  });

  it('needs no issuer id when it has a path', () => {
    const { offer } = decode(offerText({ offer_issuer_id: undefined, offer_paths: [pathTo('payee')] }));
    expect([offer.offer_issuer_id, offer.offer_paths]).toEqual([undefined, [pathTo('payee')]]);
  });

  it.each([[[30n]], [[30n, 240n]], [[240n]]])('is called obsolete with the fields %s', (types) => {
    const unknown = types.map((type) => ({ type, value: new Uint8Array(type === 30n ? 32 : 64) }));
    expect(thrownBy(() => decode(offerText({ offer_issuer_id: undefined, unknown })))).toMatchObject({
      code: 'ObsoleteOffer',
      message: expect.stringMatching(/obsolete.*make a new one/),
    });
  });

  it.each([
    ['USD', 1234n, '12.34', 2],
    ['JPY', 1234n, '1234', 0],
    ['KWD', 5n, '0.005', 3],
    ['IQD', 1234n, '1.234', 3],
    ['IDR', 1234n, '12.34', 2],
    ['ZZZ', 1234n, '1234', undefined],
  ])(
    "shows a price in %s with that currency's decimals, and never as sats",
    (currency, units, value, decimals) => {
      const text = offerText({ offer_currency: currency, offer_amount: units });
      expect(inspect(text).summary.price).toEqual({ kind: 'currency', currency, value, decimals });
      expect(inspect(text).fields.filter(({ format }) => format === 'msat')).toEqual([]);
      const { offer_amount, offer_amount_msat, currency_minor_unit } = decodeReport(text);
      expect([offer_amount, offer_amount_msat, currency_minor_unit]).toEqual([
        Number(units),
        undefined,
        decimals,
      ]);
    },
  );
});

describe('a URI', () => {
  it('needs no address', () => {
    const uri = decode(`bitcoin:?lno=${ANY_AMOUNT}`);
    expect([uri.address, uri.methods]).toEqual([undefined, [decode(ANY_AMOUNT)]]);
  });

  it('gives its amount to an offer that has none, and not to one that has', () => {
    const pay = (offer) => `bitcoin:?amount=0.00001234&lno=${offer}`;
    expect(lightningMethod(decode(pay(ANY_AMOUNT))).amountMsat).toBe(1_234_000n);
    expect(inspect(pay(ANY_AMOUNT)).summary.price).toEqual({ kind: 'msat', msat: 1_234_000n });
    expect(lightningMethod(decode(pay(offerText()))).amountMsat).toBeUndefined();
    expect(inspect(pay(offerText())).summary.price).toEqual({ kind: 'msat', msat: 21_000n });
  });

  it.each([offerText().slice(0, -8), 'nonsense', bolt11Text()])(
    'says that its offer is bad, and does not fall back to a good address (%#)',
    (offer) => {
      expect(() => decode(`bitcoin:${ADDRESS}?lno=${offer}`)).toThrow(/offer is bad/);
    },
  );

  it.each(['req-escrow=1', 'REQ-ESCROW', 'req-pop=shop%3Apaid'])(
    'is refused for the required parameter %s',
    (parameter) => {
      expect(thrownBy(() => decode(`bitcoin:${ADDRESS}?${parameter}`))).toMatchObject({
        code: 'UnknownRequiredParameter',
        message: expect.stringContaining(parameter.split('=')[0].toLowerCase()),
      });
    },
  );
});

describe('a BOLT 11 invoice', () => {
  it.each([
    ['lnbc1', 1n],
    ['lnbc11', 11n],
    ['lnbcrt21', 21n],
    ['lntbs2', 2n],
  ])('reads %s as whole bitcoin', (prefix, coins) => {
    expect(decode(rawBolt11({ prefix })).invoice.amountMsat).toBe(coins * 100_000_000_000n);
  });

  it.each(['', 'ナ'.repeat(213), `${'🍵'.repeat(159)}ab!`])(
    'keeps a description that is empty, or 639 bytes of multi-byte text (%#)',
    (description) => {
      expect(decodeReport(bolt11Text({ description }))).toMatchObject({ valid: true, description });
    },
  );

  it('may have unknown odd feature bits', () => {
    expect(decodeReport(bolt11Text({ features: featureField([8, 14, 99, 149, 1001]) })).valid).toBe(true);
  });

  it('is invalid without a payment secret, and its fields are still shown', () => {
    const text = rawBolt11({ paymentSecret: undefined });
    expect(() => decode(text)).toThrow(/no payment secret/);
    expect(decodeReport(text)).toMatchObject({
      valid: false,
      amount_msat: 21_000,
      description: 'Tea',
      payee: decodeReport(bolt11Text()).payee,
    });
    expect(inspect(text)).toMatchObject({
      valid: false,
      summary: { description: 'Tea', price: { msat: 21_000n } },
    });
  });
});

it('keeps an amount above 2^53 msat exact in every kind', () => {
  const msat = 2n ** 53n + 1n;
  expect(decodeReport(offerText({ offer_amount: msat })).offer_amount_msat).toBe(msat);
  expect(decodeReport(invoiceText({ invoice_amount: msat })).invoice_amount_msat).toBe(msat);
  expect(decodeReport(bolt11Text({ amountMsat: msat })).amount_msat).toBe(msat);
  expect(decodeReport(`bitcoin:${ADDRESS}?amount=90071.99254740993`).amount_msat).toBe(msat);
});
