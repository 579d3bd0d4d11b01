// The words of a pasted seed, in their order. One wrong order in 16 passes the checksum and opens
// another wallet, so numbers are followed, and a layout that leaves the order open is refused.
import { KeyError } from './errors.ts';

export const WORD_COUNTS: readonly number[] = [12, 15, 18, 21, 24];

export interface SeedText {
  readonly words: readonly string[];
  /** Other ways to read the same text: down its columns, or without a line that may be a remark. */
  readonly rivals: readonly { readonly words: readonly string[]; readonly doubt: string }[];
}

interface Token {
  readonly word?: string;
  readonly number?: number;
  /** A number as a list writes it: "7.", "7)" or "#7". */
  readonly isMarked?: boolean;
}

// A digit between letters is a slip of the finger, not the number of the next word.
const TOKEN =
  /(\p{Script=Han}|[\p{L}\p{M}]+(?:\d[\p{L}\p{M}]+)*)|(#?)(\d+)(?:(?:st|nd|rd|th)\b)?([.):\]、](?!\d))?/gu;
const HEADING = /^[^:]{0,60}\p{L}[^\p{L}\d:]{0,3}:(?=[^:]*$)/u;
const WORD_LABEL = /\b(?:word|palabra) ?#?(?=\d)/g;
const LONGEST_TEXT = 20_000;

export const withoutAccents = (word: string): string =>
  word.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');

function tokensOf(text: string): Token[] {
  return Array.from(text.matchAll(TOKEN), ([, word, hash, digits, mark]): Token =>
    word ? { word } : { number: Number(digits), isMarked: !!(hash || mark) },
  ).filter(({ number = 0 }) => number < 100);
}

const cleaned = (text: string): string =>
  withoutAccents(text.slice(0, LONGEST_TEXT).toLowerCase())
    .replace(/\p{Cf}/gu, '')
    .replace(/\r\n?/g, '\n');

const wordsOf = (tokens: readonly Token[]): string[] => tokens.flatMap(({ word }) => word ?? []);

export const typedWords = (text: string): string[] => wordsOf(tokensOf(cleaned(text)));

export function readSeedText(pasted: string): SeedText {
  const labelled = cleaned(pasted);
  const text = (labelled.match(WORD_LABEL)?.length ?? 0) >= 12 ? labelled.replace(WORD_LABEL, '#') : labelled;
  const tokens = tokensOf(text);
  const body = typedWords(HEADING.exec(text)?.[0] ?? '').length < 9 ? text.replace(HEADING, '') : text;
  const numbered = byNumbers(tokens) ?? byListNumbers(tokens) ?? byNumbers(tokensOf(body));
  if (numbered) return { words: numbered, rivals: [] };
  checkNumbersRise(tokensOf(body));
  return { words: typedWords(body), rivals: [...downColumns(body), ...withoutRemarks(body)] };
}

/** `numbers[i]` belongs to `words[i]`. Undefined unless they count through a whole seed, from 1 or from 0. */
function inOrder(numbers: readonly number[], words: readonly string[]): string[] | undefined {
  if (numbers.length !== words.length || !WORD_COUNTS.includes(words.length)) return undefined;
  const first = numbers.includes(0) ? 0 : 1;
  const ordered = words.map((_, place) => words[numbers.indexOf(place + first)]);
  return ordered.includes(undefined) ? undefined : (ordered as string[]);
}

/** A number for each word: before it, after it, or in a row above. */
function byNumbers(tokens: readonly Token[]): string[] | undefined {
  return inOrder(
    tokens.flatMap(({ number }) => number ?? []),
    wordsOf(tokens),
  );
}

/** A numbered list with other text before or after it. */
function byListNumbers(tokens: readonly Token[]): string[] | undefined {
  const places = tokens.flatMap(({ isMarked }, at) => (isMarked && tokens[at + 1]?.word ? at : []));
  if (places.some((at, i) => at !== places[0]! + 2 * i)) return undefined;
  const last = tokens.slice((places.at(-1) ?? 0) + 2);
  // Either the numbering stops before the seed does, or the list has more items than were understood.
  if (last.some(({ number }) => number === places.length + 1) || wordsOf(last).length === 12)
    return undefined;
  return inOrder(
    places.map((at) => tokens[at]!.number!),
    places.map((at) => tokens[at + 1]!.word!),
  );
}

/** Numbers that only count rows, or are all the same, say nothing against the order of the text. */
function checkNumbersRise(tokens: readonly Token[]): void {
  const numbers = tokens.flatMap(({ number }) => number ?? []);
  const words = wordsOf(tokens).length;
  if (new Set(numbers).size <= 1) return;
  const rise = numbers.every((number, i) => i === 0 || number > numbers[i - 1]!);
  const skips = WORD_COUNTS.includes(words) && numbers.at(-1)! > words;
  const leavesWordsOut =
    numbers.length >= WORD_COUNTS[0]! && words !== numbers.at(-1) && words !== 2 * numbers.length;
  if (rise && !skips && !(leavesWordsOut && WORD_COUNTS.includes(words))) return;
  throw unclearOrder('Its numbers do not count each word once.');
}

function downColumns(text: string): SeedText['rivals'] {
  const lines = text.split('\n').filter((line) => typedWords(line).length > 0);
  const rows = lines.map(typedWords);
  const width = rows[0]?.length ?? 0;
  const hasGaps = lines.every((line) => /\p{L}(?: ?[\t|;]|  )/u.test(line.trim()));
  if (rows.length < 3 || width < 2 || rows.some((row) => row.length !== width) || !(hasGaps || width === 2))
    return [];
  const words = rows[0]!.flatMap((_, column) => rows.map((row) => row[column]!));
  return [{ words, doubt: 'It is in columns without numbers, and can be read down them.' }];
}

/** "Keep this safe" is three seed words. */
function withoutRemarks(text: string): SeedText['rivals'] {
  const parts = text
    .split(/[\n:!?"“”()]|(?<!\d)\./)
    .map(typedWords)
    .filter((words) => words.length > 0);
  const words = parts.flat();
  if (words.length > 24 || parts.every(({ length }) => length === parts[0]!.length)) return [];
  return parts.flatMap((_, from) =>
    parts
      .map((__, to) => parts.slice(from, to + 1).flat())
      .filter(
        ({ length }) => WORD_COUNTS.includes(length) && length < words.length && words.length - length < 12,
      )
      .map((some) => ({
        words: some,
        doubt: `${some.length} of its words are a seed by themselves, and the rest may be other text.`,
      })),
  );
}

export function unclearOrder(doubt: string): KeyError {
  return new KeyError('UnclearOrder', `${doubt} Give the seed words alone, in order, on one line.`);
}
