import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { englishUnder } from '../../../scripts/translations/english.ts';
import { compile } from '../../../scripts/translations/language-file.ts';
import { wordFailure } from '../../../src/ui/text/failure.ts';
import { plainText } from '../../../src/ui/text/plain-text.ts';
import { bestLanguage, ENGLISH, LANGUAGES, nameOfLanguage } from '../../../src/ui/text/language.ts';
import { translationOf } from '../../../src/ui/text/translation.ts';

const ui = fileURLToPath(new URL('../../../src/ui', import.meta.url));
const english = englishUnder(ui);
const spanishFile = readFileSync(`${ui}/text/languages/es.po`, 'utf8');
const spanish = translationOf('es', compile(spanishFile, 'es', english).messages);
const catalogues = import.meta.glob('../../../src/ui/**/*text.ts', { eager: true });

function sayAll(words, count) {
  return Object.values(words).flatMap((entry) => {
    if (typeof entry === 'object') return sayAll(entry, count);
    if (typeof entry === 'string') return entry;
    const takesFields = /^\(\s*\{/.test(String(entry));
    return takesFields ? entry(new Proxy({}, { get: () => count })) : entry(count, 11, 12, 13, 14, 15);
  });
}

test.each(LANGUAGES.slice(1))('%s has every message, taking the same values as in English', (language) => {
  const source = readFileSync(`${ui}/text/languages/${language}.po`, 'utf8');
  expect(compile(source, language, english).faults).toEqual([]);
});

test('the Spanish is marked as model-translated', () => {
  expect(spanishFile).toMatch(/model-translated/i);
});

test('the English that translators are given says what the screens say', () => {
  const asGiven = english.map(({ id, english, parameters }) => [
    id,
    parameters ? [english, ...parameters] : english,
  ]);
  const translation = translationOf('en', Object.fromEntries(asGiven));
  const strict = { language: 'en', say: (id, values) => translation.say(id, values) ?? `no ${id}` };
  const all = Object.values(catalogues).flatMap(({ text }) => text ?? []);
  expect(all.length).toBeGreaterThan(30);
  for (const text of all) {
    for (const count of [0, 1, 2000]) expect(sayAll(text.in(strict), count)).toEqual(sayAll(text.en, count));
  }
});

test("a stranger's words are not read as part of a message", () => {
  const details = { issuerText: "{x} <b>#</b> \\u202e '" };
  expect(wordFailure({ code: 'IssuerRefused', message: '', details }, spanish).sentence).toContain(
    `«${details.issuerText}»`,
  );
});

test('the first wish that can be met is the language', () => {
  const languages = ['en', 'es', 'pt-BR', 'pt-PT'];
  expect(bestLanguage(['auto', 'de', 'es-MX', 'en'], languages)).toBe('es');
  expect(bestLanguage(['pt-PT'], languages)).toBe('pt-PT');
  expect(bestLanguage(['pt'], languages)).toBe('pt-BR');
  expect(bestLanguage(['de'], languages)).toBe('en');
  expect(['en', 'es'].map(nameOfLanguage)).toEqual(['English', 'Español']);
});

test("a failure with an unknown code keeps the wallet's own sentence in both languages", () => {
  const failure = { code: 'constructor', message: 'The cause.', details: {} };
  expect(wordFailure(failure, ENGLISH)).toEqual({ sentence: 'The cause.' });
  expect(wordFailure(failure, spanish)).toEqual({ sentence: 'No ha funcionado.', cause: 'The cause.' });
});

test("a stranger's text loses its direction overrides and control characters, and nothing else", () => {
  expect(plainText('pay \u202e0001\u202c\u2066 sats\u001b[2J')).toBe('pay 0001 sats\ufffd[2J');
  expect(plainText('<b>שלום</b> 👩‍👧')).toBe('<b>שלום</b> 👩‍👧');
  expect(plainText('a\n\n\n\n\nb', { multiline: true })).toBe('a\n\nb');
  expect(plainText('a\r\nb')).toBe('a b');
});
