// A command's arguments, to its flags and operands.
import { parseArgs } from 'node:util';
import { toFailure } from '../core/errors.ts';
import type { Flags, Invocation } from './command.ts';
import { wrongUsage } from './errors.ts';

// `parseArgs` takes every word with a leading dash for a flag, and one rune in 64 has one. Such a word
// goes through it behind a NUL, which no argument can hold.
const SHIELD = '\0';
const LOOKS_LIKE_A_FLAG = /^--?([a-z][\w-]{0,30})?(=|$)/i;

function unshielded<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(unshielded) as Value;
  return typeof value === 'string' ? (value.replace(SHIELD, '') as Value) : value;
}

export function parseArguments(flags: Flags, words: readonly string[]): Invocation<Flags> {
  const options: Flags = { ...flags, help: { type: 'boolean', short: 'h', help: '' } };
  const takesValue = (word: string | undefined): boolean =>
    Object.entries(flags).some(
      ([name, { type, short }]) =>
        type === 'string' && (word === `--${name}` || (short && word === `-${short}`)),
    );
  const args = words.map((word, i) => {
    const hasValueAttached = takesValue(word.slice(0, 2)) && !takesValue(words[i - 1]);
    return !word.startsWith('-') || LOOKS_LIKE_A_FLAG.test(word) || hasValueAttached ? word : SHIELD + word;
  });
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const entries = Object.entries(values).map(([name, value]) => [name, unshielded(value)] as const);
    return { flags: Object.fromEntries(entries), operands: unshielded(positionals) };
  } catch (cause) {
    throw wrongUsage(toFailure(cause).message.replaceAll('\n', ' '), { cause });
  }
}
