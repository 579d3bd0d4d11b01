import { entropyToMnemonic, validateMnemonic } from '@scure/bip39';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { splitSeedLines } from '../../../src/cli/ask-seed.ts';
import { sha256 } from '../../../src/core/crypto/hashes.ts';
import { checkMnemonic, WORD_LISTS } from '../../../src/core/keys/mnemonic.ts';
import { chatter, RUNS, SEED } from '../../support/chatter.ts';
import { thrownBy } from '../../support/failures.ts';

const isValid = (words) => validateMnemonic(words.join(' '), WORD_LISTS.en);
const seedOf = (n, bytes = 16, list = 'en') =>
  entropyToMnemonic(sha256(`seed ${n}`).slice(0, bytes), WORD_LISTS[list]).split(' ');

function seedWhere(holds, bytes) {
  for (let n = 0; ; n++) if (holds(seedOf(n, bytes))) return seedOf(n, bytes);
}

/** Rows of `cell(word, number)`, numbered down the columns or across them. */
function grid(words, columns, cell = (word) => word, down = true) {
  const rows = Math.ceil(words.length / columns);
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (__, column) => (down ? column * rows + row : row * columns + column))
      .filter((at) => at < words.length)
      .map((at) => cell(words[at], at + 1)),
  );
}

const text = (rows, gap = '\t') => rows.map((row) => row.join(gap)).join('\n');

const CELLS = {
  '1. word': (word, n) => `${n}. ${word}`,
  '01) WORD': (word, n) => `${String(n).padStart(2, '0')}) ${word.toUpperCase()}`,
  '1 word': (word, n) => `${n} ${word}`,
  '1word': (word, n) => `${n}${word}`,
  '#1 word': (word, n) => `#${n} ${word}`,
  'word (1)': (word, n) => `${word} (${n})`,
  'Word 1: word': (word, n) => `Word ${n}: ${word}`,
  'a number above its word': (word, n) => `${n}\n${word}`,
};

describe('a seed that is valid across its columns too', () => {
  const words = seedWhere((seed) => isValid(grid(seed, 2).flat()));

  it.each(Object.keys(CELLS))('follows its numbers, written as %s', (form) => {
    expect(checkMnemonic(text(grid(words, 2, CELLS[form])))).toBe(words.join(' '));
  });

  it('follows its numbers under a title', () => {
    const pasted = `My 12 words, 2026\n${text(grid(words, 2, CELLS['1. word']))}\nKeep this safe`;
    expect(checkMnemonic(pasted)).toBe(words.join(' '));
  });

  it.each([
    ['no numbers', (word) => word],
    ['a number twice', (word, n) => `${n === 8 ? 3 : n}. ${word}`],
    ['a number missing', (word, n) => (n === 8 ? word : `${n}. ${word}`)],
    ['each column counted from 1', (word, n) => `${((n - 1) % 6) + 1}. ${word}`],
  ])('is refused with %s', (_, cell) => {
    expect(thrownBy(() => checkMnemonic(text(grid(words, 2, cell)))).code).toBe('UnclearOrder');
  });
});

describe('a seed', () => {
  it.each(['en', 'es', 'fr', 'it'])(
    'is read from the first four letters of its words, in the %s list',
    (list) => {
      const words = seedOf(1, 32, list);
      expect(
        checkMnemonic(words.map((word) => word.normalize('NFC').slice(0, 4).toUpperCase()).join(' ')),
      ).toBe(words.join(' '));
    },
  );

  it('is not completed from one word that may be a slip', () => {
    expect(thrownBy(() => checkMnemonic(seedOf(1).with(3, 'plan').join(' '))).code).toBe('UnknownWord');
  });

  it('is not made longer by a remark of seed words', () => {
    const words = seedWhere((seed) => isValid([...seed, 'keep', 'this', 'safe']));
    expect(thrownBy(() => checkMnemonic(`${words.join(' ')}\nKeep this safe`)).code).toBe('UnclearOrder');
    expect(checkMnemonic(`Keep this safe: ${words.join(' ')}`)).toBe(words.join(' '));
  });

  it('is the original or a refusal that names the cause, in any text, numbering and lines', () => {
    const layout = fc.record({
      words: fc.tuple(fc.nat(), fc.constantFrom(16, 20, 32)).map(([n, bytes]) => seedOf(n, bytes)),
      columns: fc.constantFrom(1, 2, 3, 4, 6, 24),
      cell: fc.option(fc.constantFrom(...Object.values(CELLS)), { nil: undefined, freq: 3 }),
      down: fc.boolean(),
      stems: fc.boolean(),
      around: fc.option(fc.tuple(chatter, chatter), { nil: ['', ''], freq: 2 }),
    });
    let read = 0;
    fc.assert(
      fc.property(layout, ({ words, columns, cell, down, stems, around }) => {
        const typed = stems ? words.map((word) => word.slice(0, 4)) : words;
        const pasted = around.join(`\n${text(grid(typed, columns, cell, down))}\n`);
        const error = thrownBy(() => checkMnemonic(pasted));
        if (error)
          return void expect(['WrongWordCount', 'UnknownWord', 'WrongChecksum', 'UnclearOrder']).toContain(
            error.code,
          );
        read++;
        expect(checkMnemonic(pasted)).toBe(words.join(' '));
      }),
      { seed: SEED, numRuns: RUNS / 2 },
    );
    expect(read).toBeGreaterThan(RUNS / 4);
  }, 200_000);
});

describe('24 words on two lines, of which the first is a seed too', () => {
  const words = seedWhere((seed) => isValid(seed.slice(0, 12)), 32);
  const [first, second] = [words.slice(0, 12).join(' '), words.slice(12).join(' ')];

  it('are one seed where a passphrase line follows', () => {
    expect(splitSeedLines([first, second, 'hush'], 1)).toEqual({ mnemonic: words.join(' '), rest: ['hush'] });
    expect(splitSeedLines([first, '', second, ''], 1).mnemonic).toBe(words.join(' '));
  });

  it.each([
    ['nothing follows', [first, second]],
    ['the second has a slip', [first, second.replace(/\w+/, 'wintr')]],
    ['the second lacks a word', [first, second.replace(/\w+ /, ''), '']],
  ])('are refused where %s', (_, lines) => {
    expect(() => splitSeedLines(lines, 1)).toThrow(/Line 2 could be more seed words/);
  });

  it.each(['```', '\t', '+---+---+'])('do not take the layout %j after them for a passphrase', (line) => {
    expect(() => splitSeedLines([first, second, line], 1)).toThrow(/Line 3 looks like layout/);
  });

  it('leave room for a passphrase that is made of seed words', () => {
    expect(splitSeedLines([first, 'orbit lamp velvet tiger'], 1).rest).toEqual(['orbit lamp velvet tiger']);
  });
});
