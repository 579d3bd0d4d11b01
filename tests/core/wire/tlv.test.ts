import { describe, expect, it } from 'vitest';
import { parseExact } from '../../../src/core/node/exact-json.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { shortChannelId } from '../../../src/core/wire/channel-id.ts';
import { bigSize, point, readAll, struct, tu32, tu64, u16, u64, u8 } from '../../../src/core/wire/codec.ts';
import { tlvTable } from '../../../src/core/wire/tlv.ts';
import { thrownBy } from '../../support/failures.ts';
import { describeVectors } from '../../support/vectors.ts';

// The namespaces of BOLT 1, appendix B.
const NAMESPACES = {
  n1: tlvTable({
    tlv1: [1, struct({ amount_msat: tu64 })],
    tlv2: [2, struct({ scid: shortChannelId })],
    tlv3: [3, struct({ node_id: point, amount_msat_1: u64, amount_msat_2: u64 })],
    tlv4: [254, struct({ cltv_delta: u16 })],
  }),
  n2: tlvTable({ tlv1: [0, struct({ amount_msat: tu64 })], tlv2: [11, struct({ cltv_expiry: tu32 })] }),
};

const REASONS = [
  [/minimal/, 'NotMinimal'],
  [/unknown even/, 'UnknownEvenField'],
  [/ordering|duplicate/, 'UnorderedFields'],
  [/valid point/, 'InvalidPoint'],
  [/greater than.*tlv1/, 'OutOfRange'],
  [/greater than/, 'TrailingBytes'],
  [/truncated|missing|less than/, 'Truncated'],
];

/** Known fields in the notation of the vectors' notes. */
function noteOf(fields) {
  const shown = ([name, value]) => `\`${name}\`=${value instanceof Uint8Array ? toHex(value) : value}`;
  return Object.entries(fields)
    .filter(([name]) => name !== 'unknown')
    .flatMap(([name, members]) => [`\`${name}\``, ...Object.entries(members).map(shown)])
    .join(' ');
}

describeVectors(
  'BigSize',
  'bolts/bolt01-bigsize.json',
  ({ decoding, encoding }) => {
    it.each(decoding.filter((vector) => !vector.exp_error))('reads $name', ({ bytes, value }) => {
      expect(readAll(bigSize, fromHex(bytes))).toBe(BigInt(value));
    });

    it.each(decoding.filter((vector) => vector.exp_error))('refuses $name', ({ bytes, exp_error }) => {
      const code = exp_error.includes('canonical') ? 'NotMinimal' : 'Truncated';
      expect(thrownBy(() => readAll(bigSize, fromHex(bytes)))).toMatchObject({ code });
    });

    it.each(encoding)('writes $name', ({ bytes, value }) => {
      expect(toHex(bigSize.write(BigInt(value)))).toBe(bytes);
    });
  },
  parseExact,
);

describeVectors('TLV streams', 'bolts/bolt01-tlv.json', (vectors) => {
  const cases = vectors.flatMap((vector) => vector.namespaces.map((space) => ({ ...vector, space })));

  it.each(cases.filter(({ valid }) => valid))(
    'reads and rewrites $note in $space',
    ({ space, hex, note }) => {
      const fields = readAll(NAMESPACES[space], fromHex(hex));
      expect(noteOf(fields)).toBe(note.startsWith('`') ? note : '');
      expect(toHex(NAMESPACES[space].write(fields))).toBe(hex);
    },
  );

  it.each(cases.filter(({ valid }) => !valid))('refuses $note in $space', ({ space, hex, note }) => {
    const [, code] = REASONS.find(([pattern]) => pattern.test(note));
    expect(thrownBy(() => readAll(NAMESPACES[space], fromHex(hex)))).toMatchObject({ code });
  });
});

describe('writing', () => {
  it.each([
    ['256 as a byte', u8, 256],
    ['a fraction', u16, 1.5],
    ['a negative amount', tu64, -1n],
    ['2^64', bigSize, 2n ** 64n],
    ['a key of 32 bytes', point, new Uint8Array(32)],
    ['a block height of 2^24', shortChannelId, '16777216x0x0'],
  ])('refuses %s, and does not wrap it around', (_, codec, value) => {
    expect(thrownBy(() => codec.write(value))).toMatchObject({ code: 'OutOfRange' });
  });

  it('puts fields in order, unknown ones among them, and refuses a type given twice', () => {
    const record = (type) => ({ type, value: Uint8Array.of(9) });
    const fields = { tlv4: { cltv_delta: 1 }, tlv1: { amount_msat: 2n } };
    expect(toHex(NAMESPACES.n1.write({ ...fields, unknown: [record(5n)] }))).toBe('010102050109fd00fe020001');
    expect(thrownBy(() => NAMESPACES.n1.write({ ...fields, unknown: [record(1n)] }))).toMatchObject({
      code: 'UnorderedFields',
    });
  });
});
