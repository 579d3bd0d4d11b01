// BOLT 12, "Requirements For Offers". docs/development/bolt12-conformance.md names these tests.
import { describe, expect, it } from 'vitest';
import {
  decodeOffer,
  encodeOffer,
  isOfferExpired,
  offerAcceptsNetwork,
} from '../../../src/core/bolt12/offer.ts';
import { featureField } from '../../../src/core/wire/features.ts';
import { chainHash } from '../../../src/core/wire/networks.ts';
import { keyOf, offerText, offerWith, pathTo } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';
import { MONTHLY, NO_HOPS, NOT_A_KEY, unknownField } from './parts.ts';

describe('an offer, to the reader and to the writer', () => {
  it.each([
    ['a field of type 81', unknownField(81), 'UnexpectedField'],
    ['a field of type 0', unknownField(0), 'UnexpectedField'],
    ['a field of type 999999999', unknownField(999_999_999), 'UnexpectedField'],
    ['a field of type 2000000001', unknownField(2_000_000_001), 'UnexpectedField'],
    ['an unknown even field', unknownField(78), 'UnknownEvenField'],
    ['an unknown even feature', { offer_features: featureField([122]) }, 'UnsupportedFeature'],
    ['an empty list of chains', { offer_chains: [] }, 'InvalidField'],
    ['an amount without a description', { offer_description: undefined }, 'MissingField'],
    ['an amount of zero', { offer_amount: 0n }, 'InvalidField'],
    ['a currency without an amount', { offer_currency: 'USD', offer_amount: undefined }, 'MissingField'],
    ['neither an issuer id nor a path', { offer_issuer_id: undefined }, 'MissingField'],
    ['an issuer id that is not a key', { offer_issuer_id: NOT_A_KEY }, 'InvalidPoint'],
    ['an empty list of paths', { offer_paths: [] }, 'InvalidField'],
    ['a path without hops', { offer_paths: [pathTo('payee'), NO_HOPS] }, 'InvalidField'],
    ['an unknown time unit', { offer_recurrence_optional: { time_unit: 3, period: 1 } }, 'InvalidField'],
    ['a period of zero', { offer_recurrence_compulsory: { time_unit: 1, period: 0 } }, 'InvalidField'],
    ['a limit of zero periods', { ...MONTHLY, offer_recurrence_limit: 0 }, 'InvalidField'],
    ['a limit without a recurrence', { offer_recurrence_limit: 3 }, 'UnexpectedField'],
    [
      'a base time without a recurrence',
      { offer_recurrence_base: { proportional_amount: 0, basetime: 1n } },
      'UnexpectedField',
    ],
    [
      'a pay window without a recurrence',
      { offer_recurrence_paywindow: { seconds_before: 1, seconds_after: 1 } },
      'UnexpectedField',
    ],
  ])('is refused with %s', (_, changes, code) => {
    expect(thrownBy(() => decodeOffer(offerText(changes)))).toMatchObject({ code });
    expect(thrownBy(() => encodeOffer(offerWith(changes)))).toMatchObject({ code });
  });

  it.each([
    ['unknown odd fields at the ends of both ranges', unknownField(1, 79, 1_000_000_001, 1_999_999_999)],
    ['an unknown odd feature', { offer_features: featureField([99]) }],
    ['a path in place of an issuer id', { offer_issuer_id: undefined, offer_paths: [pathTo('payee')] }],
    [
      'a path that starts at a channel',
      { offer_paths: [pathTo('payee', { short_channel_id: '800000x1x2', direction: 1 })] },
    ],
    ['a quantity without a limit', { offer_quantity_max: 0n }],
    ['a description that starts with a byte-order mark', { offer_description: '\ufeffTea' }],
  ])('keeps its bytes with %s', (_, changes) => {
    const text = offerText(changes);
    expect(decodeOffer(text)).toEqual(offerWith(changes));
    expect(encodeOffer(decodeOffer(text))).toBe(text);
  });
});

describe('an offer', () => {
  it('names the unknown feature that it requires', () => {
    expect(() => decodeOffer(offerText({ offer_features: featureField([122]) }))).toThrow(/feature 122/);
  });

  it('is for mainnet alone when it lists no chain', () => {
    expect(['mainnet', 'signet'].map((name) => offerAcceptsNetwork(offerWith(), name))).toEqual([
      true,
      false,
    ]);
  });

  it('is for the chains that it lists, and no other', () => {
    const offer = offerWith({ offer_chains: [keyOf('x').slice(1), chainHash('signet')] });
    expect(['mainnet', 'signet'].map((name) => offerAcceptsNetwork(offer, name))).toEqual([false, true]);
  });

  it('expires after its last second', () => {
    const offer = offerWith({ offer_absolute_expiry: 100n });
    expect([100, 101].map((now) => isOfferExpired(offer, now))).toEqual([false, true]);
    expect(isOfferExpired(offerWith(), 2 ** 40)).toBe(false);
  });

  it('is not read from a string with another prefix', () => {
    expect(thrownBy(() => decodeOffer(offerText().replace('lno', 'lnr'))).code).toBe('UnexpectedPrefix');
  });
});
