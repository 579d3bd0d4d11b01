import { describe, expect, it } from 'vitest';
import { callParameters } from '../../src/cli/call-parameters.ts';
import { thrownBy } from '../support/failures.ts';

describe("a call's parameters", () => {
  it.each([
    [[], {}, []],
    [['7', 'false', 'null', 'tea', '{"a":[1]}', ''], {}, [7, false, null, 'tea', { a: [1] }, '']],
    [['18446744073709551615', '12e3456', '007'], {}, [2n ** 64n - 1n, '12e3456', '007']],
    [['rune=ab==', 'n=2', 'empty='], { named: true }, { rune: 'ab==', n: 2, empty: '' }],
    [['n=2', 'on=true'], { named: true, text: true }, { n: '2', on: 'true' }],
    [['2', '"tea"'], { 'strict-json': true }, [2, 'tea']],
    [[], { 'params-json': '{"n":9007199254740993}' }, { n: 9_007_199_254_740_993n }],
  ])('%j with %j are sent as JSON', (words, style, expected) => {
    expect(callParameters(words, style)).toEqual(expected);
  });

  it.each([
    [['secret'], { named: true }],
    [['=secret'], { named: true }],
    [['a=1', 'a=secret'], { named: true }],
    [['secret'], { 'strict-json': true }],
    [[], { text: true, 'strict-json': true }],
    [[], { 'params-json': '{secret' }],
    [[], { 'params-json': '5' }],
    [['secret'], { 'params-json': '{}' }],
    [[], { 'params-json': '{}', named: true }],
  ])('%j with %j are refused, without being quoted', (words, style) => {
    const { code, message } = thrownBy(() => callParameters(words, style));
    expect([code, message]).toEqual([
      'WrongUsage',
      expect.stringMatching(/^Invalid parameters: (?!.*secret)/),
    ]);
  });
});
