import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { wordFailure } from '../../../src/ui/text/failure.ts';
import { plainText } from '../../../src/ui/text/plain-text.ts';

const catalogues = import.meta.glob('../../../src/ui/**/*text.ts', { eager: true });

/** Each entry's path, with how many values it takes. */
function shape(words, path = '') {
  return Object.entries(words).flatMap(([key, entry]) => {
    if (typeof entry === 'object') return shape(entry, `${path}${key}.`);
    return `${path}${key}: ${typeof entry === 'function' ? entry.length : entry && 'text'}`;
  });
}

describe.each(Object.entries(catalogues).filter(([, module]) => module.text))('%s', (file, { text }) => {
  test('has the same entries in Spanish as in English, taking the same values', () => {
    expect(shape(text.es).sort()).toEqual(shape(text.en).sort());
  });

  test('marks its Spanish as model-translated', () => {
    expect(readFileSync(new URL(file, import.meta.url), 'utf8')).toMatch(/model-translated/i);
  });
});

test("a failure with an unknown code keeps the wallet's own sentence in both languages", () => {
  const failure = { code: 'constructor', message: 'The cause.', details: {} };
  expect(wordFailure(failure, 'en')).toEqual({ sentence: 'The cause.' });
  expect(wordFailure(failure, 'es')).toEqual({ sentence: 'No ha funcionado.', cause: 'The cause.' });
});

test("a stranger's text loses its direction overrides and control characters, and nothing else", () => {
  expect(plainText('pay \u202e0001\u202c\u2066 sats\u001b[2J')).toBe('pay 0001 sats\ufffd[2J');
  expect(plainText('<b>שלום</b> 👩‍👧')).toBe('<b>שלום</b> 👩‍👧');
  expect(plainText('a\n\n\n\n\nb', { multiline: true })).toBe('a\n\nb');
  expect(plainText('a\r\nb')).toBe('a b');
});
