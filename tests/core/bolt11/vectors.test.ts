import { expect, it } from 'vitest';
import { encodeAddress } from '../../../src/core/bolt11/address.ts';
import { decodeBolt11, encodeBolt11 } from '../../../src/core/bolt11/index.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { featureBits } from '../../../src/core/wire/features.ts';
import { thrownBy } from '../../support/failures.ts';
import { describeVectors } from '../../support/vectors.ts';

const PAYEE = '03e7156ae33b0a208d0744199163177e909e80176e55d97a2f221ede0f934dd9ad';

const REASONS = [
  [/feature 100/, 'UnsupportedFeature'],
  [/checksum/, 'InvalidChecksum'],
  [/no 1/, 'UnexpectedPrefix'],
  [/mixed case/, 'MixedCase'],
  [/recoverable|high-S/, 'InvalidSignature'],
  [/too short/, 'CutOff'],
  [/multiplier|precision/, 'InvalidAmount'],
  [/`s` field/, 'MissingField'],
];

describeVectors("BOLT 11's examples", 'bolts/bolt11-examples.json', (vectors) => {
  const example = (words) =>
    decodeBolt11(vectors.find(({ description }) => description.includes(words)).invoice);

  it.each(vectors.filter(({ valid }) => valid))('reads and rewrites: $description', ({ invoice }) => {
    expect(encodeBolt11(decodeBolt11(invoice))).toBe(invoice.toLowerCase());
    expect(decode(invoice).invoice).toEqual(decodeBolt11(invoice));
  });

  it.each(vectors.filter(({ valid }) => !valid))('refuses: $description', ({ invoice, description }) => {
    const [, code] = REASONS.find(([pattern]) => pattern.test(description));
    expect(thrownBy(() => decodeBolt11(invoice))).toMatchObject({ code });
    expect(thrownBy(() => decode(invoice))).toMatchObject({ name: 'ScanError' });
  });

  it('finds the payee of each from its signature', () => {
    const signed = vectors.filter(({ valid, description }) => valid && !description.includes('high-S'));
    expect(new Set(signed.map(({ invoice }) => toHex(decodeBolt11(invoice).payee)))).toEqual(
      new Set([PAYEE]),
    );
  });

  it('gives the values that the examples spell out', () => {
    expect(example('donation')).toMatchObject({
      timestamp: 1_496_314_658,
      expiry: 3600,
      minFinalCltvExpiry: 18,
    });
    expect(example('donation').amountMsat).toBeUndefined();
    expect(example('nonsense')).toMatchObject({
      amountMsat: 250_000_000n,
      description: 'ナンセンス 1杯',
      expiry: 60,
    });
    expect(example('0.00967878534')).toMatchObject({
      amountMsat: 967_878_534n,
      expiry: 604_800,
      minFinalCltvExpiry: 10,
    });
    expect(example('metadata').metadata).toEqual(fromHex('01fafaf0'));
    expect(featureBits(example('coffee beans').features)).toEqual([8, 14, 99]);
    expect(example('1Rusty').routes[0]).toMatchObject([
      {
        short_channel_id: '66051x263430x1800',
        fee_base_msat: 1,
        fee_proportional_millionths: 20,
        cltv_expiry_delta: 3,
      },
      {
        short_channel_id: '197637x395016x2314',
        fee_base_msat: 2,
        fee_proportional_millionths: 30,
        cltv_expiry_delta: 4,
      },
    ]);
  });

  it.each(vectors.filter(({ description }) => description.includes('fallback')))(
    'gives the address of: $description',
    ({ invoice, description }) => {
      const { fallbacks, network } = decodeBolt11(invoice);
      expect(encodeAddress(fallbacks[0], network)).toBe(/address (\w+)/.exec(description)[1]);
    },
  );
});
