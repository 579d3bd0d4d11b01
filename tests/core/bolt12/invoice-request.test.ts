// BOLT 12, "Requirements for Invoice Requests". docs/development/bolt12-conformance.md names these tests.
import { describe, expect, it } from 'vitest';
import { invoiceRequestTlv } from '../../../src/core/bolt12/fields.ts';
import {
  attachRequestSignature,
  checkRequestTerms,
  decodeInvoiceRequest,
  encodeInvoiceRequest,
  invoiceRequestHash,
  readInvoiceRequest,
  signInvoiceRequest,
} from '../../../src/core/bolt12/invoice-request.ts';
import { decodeOffer, offerBytes, offerId } from '../../../src/core/bolt12/offer.ts';
import { curve } from '../../../src/core/crypto/curve.ts';
import { featureField } from '../../../src/core/wire/features.ts';
import { chainHash } from '../../../src/core/wire/networks.ts';
import { keyOf, offerText, pathTo, requestText, requestWith, secretOf } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';
import { BASE, MONTHLY, NO_HOPS, NO_OFFER, NOT_A_KEY, unknownField } from './parts.ts';

const blame = (error) => `${error?.code} ${error?.details.field ?? error?.details.type}`;

describe('a request, to the reader and to the writer', () => {
  it.each([
    ['no metadata', { invreq_metadata: undefined }, 'MissingField invreq_metadata'],
    ['no payer id', { invreq_payer_id: undefined }, 'MissingField invreq_payer_id'],
    ['a field of type 161', unknownField(161), 'UnexpectedField 161'],
    ['a field of type 1001', unknownField(1001), 'UnexpectedField 1001'],
    ['a field of type 3000000001', unknownField(3_000_000_001), 'UnexpectedField 3000000001'],
    ['an unknown even field', unknownField(158), 'UnknownEvenField 158'],
    ['an unknown even feature', { invreq_features: featureField([4]) }, 'UnsupportedFeature invreq_features'],
    [
      "a signature that is not the payer's",
      { invreq_payer_id: keyOf('stranger') },
      'InvalidSignature signature',
    ],
    ['a path without hops', { invreq_paths: [NO_HOPS] }, 'InvalidField invreq_paths'],
    [
      'a path through something that is not a key',
      { invreq_paths: [pathTo('payer', NOT_A_KEY)] },
      'InvalidPoint invreq_paths',
    ],
    [
      'a forbidden character in its name',
      { invreq_bip_353_name: { name: 'a+b', domain: 'shop.test' } },
      'InvalidField invreq_bip_353_name',
    ],
    [
      'a forbidden character in its domain',
      { invreq_bip_353_name: { name: 'a', domain: 'shop.test\n' } },
      'InvalidField invreq_bip_353_name',
    ],
    ['an offer that is not valid', { offer_description: undefined }, 'MissingField offer_description'],
    ['no offer and no amount', { ...NO_OFFER, invreq_amount: undefined }, 'MissingField invreq_amount'],
    [
      'chains but no offer',
      { ...NO_OFFER, offer_chains: [chainHash('signet')] },
      'UnexpectedField offer_chains',
    ],
    [
      'offer features but no offer',
      { ...NO_OFFER, offer_features: featureField([1]) },
      'UnexpectedField offer_features',
    ],
    [
      'a largest quantity but no offer',
      { ...NO_OFFER, offer_quantity_max: 2n },
      'UnexpectedField offer_quantity_max',
    ],
    [
      'a cancellation of the first period',
      { ...MONTHLY, invreq_recurrence_counter: 0, invreq_recurrence_cancel: true },
      'UnexpectedField invreq_recurrence_cancel',
    ],
  ])('is refused with %s', (_, changes, expected) => {
    expect(blame(thrownBy(() => decodeInvoiceRequest(requestText(changes))))).toBe(expected);
    expect(blame(thrownBy(() => signInvoiceRequest(requestWith(changes), secretOf('payer'))))).toBe(expected);
  });

  it.each([
    ['unknown odd fields in every range', unknownField(79, 159, 241, 999, 1_000_000_001, 2_999_999_999)],
    ['an unknown odd feature', { invreq_features: featureField([5]) }],
    ['a name', { invreq_bip_353_name: { name: 'A-z_0.9', domain: 'shop.test' } }],
    ['no offer', { ...NO_OFFER, invreq_paths: [pathTo('payer')] }],
    ['no offer, and a price for show', { ...NO_OFFER, offer_amount: 5n, offer_currency: 'USD' }],
  ])('keeps its bytes with %s', (_, changes) => {
    const text = requestText(changes);
    expect(encodeInvoiceRequest(decodeInvoiceRequest(text))).toBe(text);
    expect(encodeInvoiceRequest(signInvoiceRequest(requestWith(changes), secretOf('payer')))).toBe(text);
  });
});

describe('a request', () => {
  it('is refused without a signature, also one that answers no offer', () => {
    for (const changes of [{}, NO_OFFER]) {
      const text = requestText({ ...changes, signature: undefined });
      expect(blame(thrownBy(() => decodeInvoiceRequest(text)))).toBe('MissingField signature');
    }
  });

  it('is refused once any bit of it is changed', () => {
    const bytes = invoiceRequestTlv.write(requestWith({ invreq_payer_note: 'Hi' }));
    const passes = (at) => !thrownBy(() => readInvoiceRequest(bytes.with(at, bytes[at] ^ (1 << (at % 8)))));
    expect([...bytes.keys()].filter(passes)).toEqual([]);
  });

  it("carries its offer's fields whole, unknown ones too", () => {
    const offer = decodeOffer(offerText(unknownField(33, 1_000_000_033)));
    const fields = { invreq_metadata: Uint8Array.of(1), invreq_payer_id: keyOf('payer') };
    const request = signInvoiceRequest({ ...offer, ...fields }, secretOf('payer'));
    expect([offerBytes(request), offerId(request)]).toEqual([offerBytes(offer), offerId(offer)]);
  });

  it('takes a signature that was made elsewhere', () => {
    const { signature: _, ...unsigned } = requestWith();
    const signature = curve().signSchnorr(invoiceRequestHash(unsigned), secretOf('payer'));
    expect(encodeInvoiceRequest(attachRequestSignature(unsigned, signature))).toBe(requestText());
    expect(thrownBy(() => attachRequestSignature(unsigned, signature.slice(1))).code).toBe('OutOfRange');
  });
});

describe("a request's terms", () => {
  const signet = chainHash('signet');
  const optional = { offer_recurrence_optional: MONTHLY.offer_recurrence_compulsory };

  it.each([
    [
      'a chain other than mainnet, where the offer lists none',
      { invreq_chain: signet },
      'InvalidField invreq_chain',
    ],
    ['no chain, where the offer leaves mainnet out', { offer_chains: [signet] }, 'InvalidField invreq_chain'],
    ['no amount, where the offer has none', { offer_amount: undefined }, 'MissingField invreq_amount'],
    ['an amount of zero', { invreq_amount: 0n }, 'InvalidField invreq_amount'],
    [
      'no quantity, where the offer has a largest one',
      { offer_quantity_max: 3n },
      'MissingField invreq_quantity',
    ],
    ['a quantity of zero', { offer_quantity_max: 0n, invreq_quantity: 0n }, 'InvalidField invreq_quantity'],
    [
      'a quantity above the largest',
      { offer_quantity_max: 3n, invreq_quantity: 4n },
      'InvalidField invreq_quantity',
    ],
    ['a quantity, where the offer has none', { invreq_quantity: 1n }, 'UnexpectedField invreq_quantity'],
    ['no counter, where the offer must recur', MONTHLY, 'MissingField invreq_recurrence_counter'],
    [
      'a counter, where the offer does not recur',
      { invreq_recurrence_counter: 0 },
      'UnexpectedField invreq_recurrence_counter',
    ],
    [
      'no start, where the offer has a base time',
      { ...MONTHLY, ...BASE, invreq_recurrence_counter: 0 },
      'MissingField invreq_recurrence_start',
    ],
    [
      'a start, where the offer has no base time',
      { ...MONTHLY, invreq_recurrence_counter: 0, invreq_recurrence_start: 0 },
      'UnexpectedField invreq_recurrence_start',
    ],
  ])('are broken by %s', (_, changes, expected) => {
    expect(blame(thrownBy(() => checkRequestTerms(requestWith(changes))))).toBe(expected);
  });

  it.each([
    ['a listed chain', { offer_chains: [chainHash('mainnet'), signet], invreq_chain: signet }],
    ['the largest quantity', { offer_quantity_max: 3n, invreq_quantity: 3n }],
    ['any quantity, where there is no limit', { offer_quantity_max: 0n, invreq_quantity: 2n ** 40n }],
    ['a single payment of an optional recurrence', optional],
    [
      'a cancellation without amount or quantity',
      {
        ...MONTHLY,
        offer_amount: undefined,
        offer_quantity_max: 2n,
        invreq_recurrence_counter: 1,
        invreq_recurrence_cancel: true,
      },
    ],
  ])('are kept by %s', (_, changes) => {
    expect(thrownBy(() => checkRequestTerms(requestWith(changes)))).toBeUndefined();
  });
});
