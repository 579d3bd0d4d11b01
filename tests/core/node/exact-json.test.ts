import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseExact, stringifyExact } from '../../../src/core/node/exact-json.ts';

const seeded = { seed: 53, numRuns: 500 };

describe('exact JSON', () => {
  it('turns whole numbers into bigint from 2^53 on, and no others', () => {
    expect(
      parseExact('[9007199254740991, 9007199254740993,-2100000000000000000 ,0.12345678901234567]'),
    ).toEqual([
      9_007_199_254_740_991,
      9_007_199_254_740_993n,
      -2_100_000_000_000_000_000n,
      Number('0.12345678901234567'),
    ]);
    expect(parseExact(' 18446744073709551615\n')).toBe(2n ** 64n - 1n);
  });

  it('reads back whatever it writes, with text that looks like numbers left as text', () => {
    const pieces = fc.constantFrom(
      '"',
      '\\',
      ',',
      ':',
      '[',
      ']',
      '}',
      ' ',
      '12345678901234567890',
      '__proto__',
    );
    const text = fc.array(pieces).map((parts) => parts.join(''));
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        text,
        fc.integer(),
        fc.bigInt({ min: 2n ** 53n, max: 2n ** 70n }),
        fc.array(tie('value'), { maxLength: 4 }),
        fc.dictionary(text, tie('value'), { maxKeys: 4, noNullPrototype: true }),
      ),
    }));
    const property = fc.property(value, fc.nat(2), (each, indent) => {
      expect(parseExact(stringifyExact(each, indent))).toEqual(each);
    });
    fc.assert(property, seeded);
  });

  it('writes what JSON.stringify writes where there is no bigint', () => {
    const value = fc.record({ any: fc.anything({ withDate: true, withSparseArray: true }) });
    const property = fc.property(value, fc.nat(4), (each, indent) => {
      expect(stringifyExact(each, indent)).toBe(JSON.stringify(each, undefined, indent));
    });
    fc.assert(property, seeded);
  });

  it('reads nesting of any depth', () => {
    let value = parseExact(`${'['.repeat(50_000)}9007199254740993${']'.repeat(50_000)}`);
    while (Array.isArray(value)) [value] = value;
    expect(value).toBe(9_007_199_254_740_993n);
  });

  it.each(['[09007199254740993]', '{9007199254740993:1}', '[9007199254740993', ''])(
    'refuses "%s"',
    (text) => {
      expect(() => parseExact(text)).toThrow(SyntaxError);
    },
  );
});
