import { expect, test } from 'vitest';
import { messagesIn } from '../../scripts/translations/english.ts';
import { compile, updated } from '../../scripts/translations/language-file.ts';
import { translationOf } from '../../src/ui/text/translation.ts';

const read = (words) => messagesIn('text.ts', `export const text = defineText('shop', { ${words} });`);
const english = read(
  "open: 'Open', sold: (count: number) => plural(count, { one: 'One sale', other: `${count} sales` })",
);
const SOLD = '{count, plural, one {{count} sprzedaż} few {{count} sprzedaże} other {{count} sprzedaży}}';

function polish(open = 'Otwórz', sold = SOLD) {
  const texts = [open, sold];
  return updated('', 'pl', english).replace(/(?<!msgid ""\n)msgstr ""/g, () => `msgstr "${texts.shift()}"`);
}

test('a new language is one file, with as many plural forms as it needs', () => {
  const { messages, faults } = compile(polish(), 'pl', english);
  expect(faults).toEqual([]);
  const { say } = translationOf('pl', messages);
  expect([1, 3, 5].map((count) => say('shop.sold', [count]))).toEqual([
    '1 sprzedaż',
    '3 sprzedaże',
    '5 sprzedaży',
  ]);
  expect(updated(polish(), 'pl', english)).toBe(polish());
});

test.each([
  ['missing', polish(''), 'shop.open is not translated'],
  [
    'stale',
    polish().replace('msgid "Open"', 'msgid "Opened"'),
    'shop.open was translated from other English',
  ],
  [
    'left over',
    `${polish()}\nmsgctxt "shop.shut"\nmsgid "Shut"\nmsgstr "x"\n`,
    'shop.shut is no longer used',
  ],
  ['cut off', polish('x', '{count, plural, one {x}'), 'shop.sold is malformed'],
  ['without its value', polish('x', 'x'), 'shop.sold must use {count}'],
  ['given a value that it lacks', polish('x {count}'), 'shop.open takes no values'],
  ['in a form that the language lacks', polish('x', SOLD.replace('few', 'two')), 'no plural form “two”'],
])('a message that is %s is a fault', (_, source, fault) => {
  expect(compile(source, 'pl', english).faults).toEqual([expect.stringContaining(fault)]);
});

test('a message that moves keeps its translation, and one that changes must be looked at', () => {
  const [moved, changed] = [read("start: 'Open'"), read("open: 'Open now'")];
  expect(compile(updated(polish(), 'pl', moved), 'pl', moved)).toEqual({
    messages: { 'shop.start': 'Otwórz' },
    faults: [],
  });
  expect(updated(polish(), 'pl', changed)).toContain('Otwórz');
  expect(compile(updated(polish(), 'pl', changed), 'pl', changed).faults).toHaveLength(1);
});

test('English that a translator could not be given is refused', () => {
  expect(() => read("a: (on: boolean) => (on ? 'On' : 'Off')")).toThrow('shop.a must be a string');
  expect(() => read('a: (count: number) => `${count + 1}`')).toThrow('only its own parameters');
});

test('braces and apostrophes in English stay text', () => {
  const [{ id, english, parameters }] = read("a: (name: string) => `'${name}' isn't {json} ${name}'s`");
  expect(translationOf('en', { [id]: [english, ...parameters] }).say(id, ['x'])).toBe("'x' isn't {json} x's");
});
