// A rune's restrictions in plain English.
import type { RuneAlternative, RuneCondition, RuneRestriction } from './rune-format.ts';

const VERBS: Readonly<Record<RuneCondition, string>> = {
  '!': 'is absent',
  '=': 'is',
  '/': 'is not',
  '^': 'starts with',
  $: 'ends with',
  '~': 'contains',
  '<': 'is below',
  '>': 'is above',
  '{': 'sorts before',
  '}': 'sorts after',
  '#': '',
};

const SUBJECTS: readonly (readonly [RegExp, string])[] = [
  [/^method$/, 'the command'],
  [/^id$/, "the caller's node id"],
  [/^time$/, 'the time'],
  [/^pnum$/, 'the number of parameters'],
  [/^pname(.+)$/s, 'the parameter "$1"'],
  [/^parr(\d+)$/, 'the parameter at index $1'],
  [/^pinv(.+)_(amount|description|node)$/s, 'the $2 of the invoice in "$1"'],
  [/^(.*)$/s, 'the unknown field "$1"'],
];

const UNITS: Readonly<Record<string, string>> = {
  nsec: 'nanosecond',
  usec: 'microsecond',
  msec: 'millisecond',
  sec: 'second',
  min: 'minute',
  hour: 'hour',
  day: 'day',
};

/** One sentence, such as `The command starts with "list", or the command is "getinfo".` */
export function describeRestriction(restriction: RuneRestriction): string {
  const sentence = restriction.map(describeAlternative).join(', or ');
  return `${sentence.charAt(0).toUpperCase()}${sentence.slice(1)}.`;
}

function describeAlternative(alternative: RuneAlternative): string {
  const { field, condition, value } = alternative;
  if (condition === '#') return `a comment, which limits nothing: "${field} ${value}"`;
  const timing = describeTiming(alternative);
  if (timing) return timing;
  const [pattern, subject] = SUBJECTS.find(([candidate]) => candidate.test(field))!;
  const object = condition === '!' ? '' : /^\d+$/.test(value) ? ` ${value}` : ` "${value}"`;
  return `${field.replace(pattern, subject)} ${VERBS[condition]}${object}`;
}

function describeTiming({ field, condition, value }: RuneAlternative): string | undefined {
  const [, count, unit] = /^(\d{1,11})([num]?sec|min|hour|day)?$/.exec(value) ?? [];
  if (!count) return undefined;
  const plural = count === '1' ? '' : 's';
  if (field + condition === 'per=') return `at most one call every ${count} ${UNITS[unit ?? 'sec']}${plural}`;
  if (unit) return undefined;
  if (field + condition === 'rate=') return `at most ${count} call${plural} a minute`;
  if (field !== 'time' || !'<>'.includes(condition)) return undefined;
  const moment = new Date(Number(count) * 1000).toISOString().replace('T', ' ').slice(0, 19);
  return `only ${condition === '<' ? 'before' : 'after'} ${moment} UTC`;
}
