import { byteDecodeRequest, byteEncodeRequest, parsePaymentRequest } from 'invoices';
import { describe, expect, it } from 'vitest';
import { decodeAddress } from '../../../src/core/bolt11/address.ts';
import { joinBech32, splitBech32 } from '../../../src/core/bolt11/bech32.ts';
import {
  attachBolt11Signature,
  bolt11FromCompact,
  bolt11Hash,
  bolt11ToCompact,
  decodeBolt11,
  encodeBolt11,
  signBolt11,
  unsignedBolt11,
} from '../../../src/core/bolt11/index.ts';
import { curve } from '../../../src/core/crypto/curve.ts';
import { sha256 } from '../../../src/core/crypto/hashes.ts';
import { bytesToWords } from '../../../src/core/wire/base32.ts';
import { toHex } from '../../../src/core/wire/bytes.ts';
import { featureField } from '../../../src/core/wire/features.ts';
import { bolt11Terms, bolt11Text, keyOf, secretOf } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';
import { rawBolt11, tagOf } from '../../support/raw-bolt11.ts';
import { describeVectors } from '../../support/vectors.ts';

const ADDRESS = 'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4';
const HOP = {
  pubkey: keyOf('hop'),
  short_channel_id: '800000x12x1',
  fee_base_msat: 1000,
  fee_proportional_millionths: 25,
  cltv_expiry_delta: 144,
};
const { version, program } = decodeAddress(ADDRESS);
const EVERY_TAG = {
  description: 'Tee für zwei',
  metadata: Uint8Array.of(1, 2, 3),
  payee: keyOf('payee'),
  expiry: 600,
  minFinalCltvExpiry: 80,
  fallbacks: [{ version, program }],
  routes: [[HOP, HOP], [HOP]],
  features: featureField([8, 14, 17, 48, 99]),
  unknown: [{ tag: 'v', words: Uint8Array.of(31, 0, 7) }],
};

describe('writing an invoice', () => {
  it('keeps every tag, unknown ones too, through reading and writing again', () => {
    const text = bolt11Text(EVERY_TAG);
    expect(decodeBolt11(text)).toMatchObject(bolt11Terms(EVERY_TAG));
    expect(encodeBolt11(decodeBolt11(text))).toBe(text);
  });

  it('makes an invoice that npm `invoices` reads the same way', () => {
    expect(parsePaymentRequest({ request: bolt11Text(EVERY_TAG) })).toMatchObject({
      destination: toHex(keyOf('payee')),
      mtokens: '21000',
      description: 'Tee für zwei',
      cltv_delta: 80,
      chain_addresses: [ADDRESS],
      metadata: '010203',
    });
  });

  it.each([
    ['mainnet', 100_000_000_000n, 'lnbc1'],
    ['testnet', 2_000_000_000n, 'lntb20m'],
    ['testnet4', 100_000n, 'lntb1u'],
    ['signet', 1000n, 'lntbs10n'],
    ['regtest', 1n, 'lnbcrt10p'],
    ['simnet', undefined, 'lnsb'],
    ['mainnet', 2n ** 64n - 1n, 'lnbc184467440737095516150p'],
  ])('writes %s and %s msat in the shortest prefix', (network, amountMsat, prefix) => {
    const invoice = decodeBolt11(bolt11Text({ network, amountMsat }));
    expect([invoice.prefix, invoice.amountMsat]).toEqual([prefix, amountMsat]);
  });

  it('counts a description in bytes: 639 fit, and 640 in fewer characters do not', () => {
    expect(decodeBolt11(bolt11Text({ description: 'ナ'.repeat(213) })).description).toHaveLength(213);
    expect(thrownBy(() => bolt11Text({ description: '🍵'.repeat(160) }))).toMatchObject({
      code: 'FieldTooLong',
      message: expect.stringMatching(/description takes 640 bytes/),
    });
  });

  it.each([
    ['an amount of zero', { amountMsat: 0n }, 'InvalidAmount'],
    ['an amount of 2^64', { amountMsat: 2n ** 64n }, 'InvalidAmount'],
    ['no description', { description: undefined }, 'MissingField'],
    ['a description and a hash', { descriptionHash: sha256('x') }, 'UnexpectedField'],
    ['a short payment hash', { paymentHash: new Uint8Array(31) }, 'OutOfRange'],
    ['a time in milliseconds', { timestamp: 1_800_000_000_000 }, 'OutOfRange'],
    ['a negative expiry', { expiry: -1 }, 'OutOfRange'],
    ['a route without hops', { routes: [[]] }, 'InvalidField'],
    [
      'a fallback that is no address',
      { fallbacks: [{ version: 0, program: new Uint8Array(21) }] },
      'InvalidField',
    ],
    ['another payee than the signer', { payee: keyOf('stranger') }, 'InvalidSignature'],
    ['an unknown network', { network: 'litecoin' }, 'UnsupportedNetwork'],
  ])('refuses %s', (_, changes, code) => {
    expect(thrownBy(() => bolt11Text(changes))).toMatchObject({ code });
  });
});

describe('signing in two steps', () => {
  it.each([{}, { payee: keyOf('payee') }])(
    'gives the same invoice, with or without a recovery id (%#)',
    (changes) => {
      const unsigned = unsignedBolt11(bolt11Terms(changes));
      const { compact } = curve().signEcdsa(bolt11Hash(unsigned), secretOf('payee'));
      const whole = signBolt11(bolt11Terms(changes), secretOf('payee'));
      expect(attachBolt11Signature(unsigned, compact, keyOf('payee'))).toEqual(whole);
      expect(attachBolt11Signature(unsigned, Uint8Array.of(...compact, 31), keyOf('payee'))).toEqual(whole);
    },
  );

  it("refuses another key's signature, another invoice's, and a cut-off one", () => {
    const unsigned = unsignedBolt11(bolt11Terms());
    const signed = (hash, name) => curve().signEcdsa(hash, secretOf(name)).compact;
    const own = bolt11Hash(unsigned);
    for (const signature of [
      signed(own, 'stranger'),
      signed(sha256('x'), 'payee'),
      signed(own, 'payee').slice(1),
    ]) {
      expect(thrownBy(() => attachBolt11Signature(unsigned, signature, keyOf('payee'))).code).toBe(
        'InvalidSignature',
      );
    }
  });
});

describe('reading an invoice that no writer of ours makes', () => {
  it('keeps an amount in a longer spelling, and the order of its tags', () => {
    const text = rawBolt11({ prefix: 'lnbc21000n', before: [tagOf('x', [1, 0])] });
    expect(decodeBolt11(text)).toMatchObject({ amountMsat: 2_100_000n, expiry: 32 });
    expect(encodeBolt11(decodeBolt11(text))).toBe(text);
  });

  it('takes the first of two payment hashes, as a node does', () => {
    const text = rawBolt11({ before: [tagOf('p', bytesToWords(sha256('first')))] });
    expect(decodeBolt11(text).paymentHash).toEqual(sha256('first'));
  });

  it.each([
    ['an expiry with a leading zero', [tagOf('x', [0, 1])], 'InvalidField'],
    ['features with a leading zero', [tagOf('9', [0, 2])], 'InvalidField'],
    ['a delay above 2^32', [tagOf('c', [4, 0, 0, 0, 0, 0, 0])], 'InvalidField'],
    ['a description that is not UTF-8', [tagOf('d', bytesToWords(Uint8Array.of(0xff)))], 'InvalidField'],
    ['a payee who did not sign', [tagOf('n', bytesToWords(keyOf('stranger')))], 'InvalidSignature'],
  ])('refuses %s', (_, before, code) => {
    expect(thrownBy(() => decodeBolt11(rawBolt11({ before })))).toMatchObject({ code });
  });

  it('refuses the checksum of bech32m', () => {
    const { prefix, words } = splitBech32(bolt11Text());
    expect(thrownBy(() => decodeBolt11(joinBech32(prefix, words.subarray(0, -6), 'bech32m'))).code).toBe(
      'InvalidChecksum',
    );
  });
});

describe('compact bytes', () => {
  it.each([
    { network: 'mainnet', ...EVERY_TAG },
    { network: 'testnet', amountMsat: undefined },
    { network: 'regtest', amountMsat: 1n },
    { network: 'signet', amountMsat: 300_000_000n },
    ...['', 'a', 'ab', 'abc', 'abcd', 'abcde', 'abcdef', 'abcdefg'].map((description) => ({ description })),
  ])('are those of npm `invoices`, in both directions (%#)', (changes) => {
    const request = bolt11Text(changes);
    expect(bolt11ToCompact(request)).toEqual(byteEncodeRequest({ request }));
    expect(bolt11FromCompact(byteEncodeRequest({ request }))).toBe(request);
    expect(byteDecodeRequest(bolt11ToCompact(request))).toEqual({ request });
  });

  it('are refused for an amount whose spelling they would lose', () => {
    expect(thrownBy(() => bolt11ToCompact(rawBolt11({ prefix: 'lnbc21000n' }))).code).toBe('InvalidAmount');
  });

  it.each([
    [{ mtokens: '1e3' }, 'InvalidAmount'],
    [{ encoded: 'zz' }, 'InvalidField'],
    [{ words: 3 }, 'InvalidField'],
    [{ network: 'dogecoin' }, 'UnsupportedNetwork'],
  ])('are refused with %j', (changes, code) => {
    expect(thrownBy(() => bolt11FromCompact({ ...bolt11ToCompact(bolt11Text()), ...changes })).code).toBe(
      code,
    );
  });
});

describeVectors('compact bytes', 'bolts/bolt11-examples.json', (vectors) => {
  it.each(vectors.filter(({ valid }) => valid))('give back: $description', ({ invoice }) => {
    expect(bolt11FromCompact(bolt11ToCompact(invoice))).toBe(invoice.toLowerCase());
  });
});
