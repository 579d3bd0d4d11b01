import { expect, it } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.ts';
import { thrownBy } from '../support/failures.ts';

const FLAGS = {
  auth: { type: 'string', short: 'R' },
  named: { type: 'boolean', short: 'k' },
  node: { type: 'string', multiple: true },
};
const rune = (start) => `${start.padEnd(46, 'a')}==`;

it.each([
  [['-R', rune('-k'), 'x'], { auth: rune('-k') }, ['x']],
  [['--auth', rune('-R')], { auth: rune('-R') }, []],
  [[`-R${rune('--')}`], { auth: rune('--') }, []],
  [[`--auth=${rune('-')}`], { auth: rune('-') }, []],
  [[rune('-7'), rune('--'), '-k'], { named: true }, [rune('-7'), rune('--')]],
  [['-', '-1', '- a list', '--node', '-5', '--node', 'b'], { node: ['-5', 'b'] }, ['-', '-1', '- a list']],
  [['--', '-k', '--auth', '-1'], {}, ['-k', '--auth', '-1']],
])('reads %j, where a value or an operand starts with a dash', (words, flags, operands) => {
  expect(parseArguments(FLAGS, words)).toEqual({ flags, operands });
});

it.each([[['-R', '-k']], [['-R']], [['--params_json', '{}']], [['--Named']], [['-x']], [['--named=no']]])(
  'refuses the mistyped flag in %j',
  (words) => {
    expect(thrownBy(() => parseArguments(FLAGS, words)).code).toBe('WrongUsage');
  },
);
