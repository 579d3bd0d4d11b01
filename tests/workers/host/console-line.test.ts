import { expect, it } from 'vitest';
import { readConsoleLine } from '../../../src/workers/host/console-line.ts';

const DIGITS_ONLY_ID = `02${'1'.repeat(64)}`;

it.each([
  ['getinfo', {}],
  ['lightning-cli -k invoice amount_msat=5 label=a', { amount_msat: 5, label: 'a' }],
  ['invoice 9007199254740993 tea "two  words"', [9007199254740993n, 'tea', 'two  words']],
  ["invoice any it's 'a \"quote\"'", ['any', "it's", 'a "quote"']],
  ['invoice any label “curly quotes”', ['any', 'label', 'curly quotes']],
  ['invoice {"label": "a b", "amount_msat": 1}', { label: 'a b', amount_msat: 1 }],
  ['datastore ["a", "b"] null true', [['a', 'b'], null, true]],
  [`listpeers ${DIGITS_ONLY_ID}`, [DIGITS_ONLY_ID]],
  ['checkrune rune=abc== method=pay', { rune: 'abc==', method: 'pay' }],
])('reads %s', (line, params) => {
  expect(readConsoleLine(line).params).toEqual(params);
});

it.each([
  ['', /name of a method/],
  ['{"a": 1}', /name of a method/],
  ['invoice "open', /not closed/],
  ['invoice {a: 1}', /not valid JSON/],
  ['invoice 5 label=a', /every value a name/],
])('says what is wrong with %j', (line, reason) => {
  expect(() => readConsoleLine(line)).toThrow(reason);
});
