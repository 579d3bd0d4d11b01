// BIP 39 phrases as people type them: any case, with numbers or commas between words, accents or none,
// whole or as the first four letters that a steel plate holds.
import { entropyToMnemonic, validateMnemonic } from '@scure/bip39';
import { wordlist as english } from '@scure/bip39/wordlists/english.js';
import { wordlist as french } from '@scure/bip39/wordlists/french.js';
import { wordlist as italian } from '@scure/bip39/wordlists/italian.js';
import { wordlist as japanese } from '@scure/bip39/wordlists/japanese.js';
import { wordlist as simplifiedChinese } from '@scure/bip39/wordlists/simplified-chinese.js';
import { wordlist as spanish } from '@scure/bip39/wordlists/spanish.js';
import { wordlist as traditionalChinese } from '@scure/bip39/wordlists/traditional-chinese.js';
import type { Random } from '../platform.ts';
import { KeyError } from './errors.ts';
import { readSeedText, unclearOrder, withoutAccents, WORD_COUNTS } from './seed-text.ts';

export const WORD_LISTS = {
  en: english,
  es: spanish,
  fr: french,
  it: italian,
  jp: japanese,
  zhs: simplifiedChinese,
  zht: traditionalChinese,
} as const;

export type WordListName = keyof typeof WORD_LISTS;

const STEM_LENGTH = 4;
const MOST_SUGGESTIONS = 3;
const LONGEST_COMPARED = 16;

export function createMnemonic(random: Random): string {
  return entropyToMnemonic(random(16), english);
}

interface Spelling {
  readonly list: string[];
  /** Undefined for a word that the list does not have. */
  readonly words: readonly (string | undefined)[];
}

/** The phrase in its word list's own spelling, which is what the seed is made from. */
export function checkMnemonic(text: string): string {
  const { words: typed, rivals } = readSeedText(text);
  if (!WORD_COUNTS.includes(typed.length)) {
    const message = `A seed has 12, 15, 18, 21 or 24 words, and this one has ${typed.length}.`;
    throw new KeyError('WrongWordCount', message, { details: { count: typed.length } });
  }
  const spelling = bestSpelling(typed);
  const position = spelling.words.indexOf(undefined);
  if (position >= 0) throw unknownWord(typed[position]!, position + 1, spelling.list);
  const rival = rivals.find(
    ({ words }) => words.join() !== typed.join() && isValid(spell(words, spelling.list)),
  );
  if (rival) throw unclearOrder(rival.doubt);
  if (isValid(spelling)) return spelling.words.join(' ');
  throw new KeyError('WrongChecksum', 'Each word exists, but one is wrong or they are out of order.');
}

/** In any list, whole or as its stem. `word` is in lower case, without accents. */
export function isSeedWord(word: string): boolean {
  const fits = (each: string): boolean =>
    each === word || (word.length === STEM_LENGTH && each.startsWith(word));
  return Object.values(WORD_LISTS).some((list) => list.some((each) => fits(withoutAccents(each))));
}

function isValid({ list, words }: Spelling): boolean {
  return !words.includes(undefined) && validateMnemonic(words.join(' '), list);
}

/** The first list that gives a valid phrase, or else the one that knows most words. */
function bestSpelling(typed: readonly string[]): Spelling {
  const known = ({ words }: Spelling): number => words.filter(Boolean).length;
  let best: Spelling | undefined;
  for (const list of Object.values(WORD_LISTS)) {
    const spelling = spell(typed, list);
    if (isValid(spelling)) return spelling;
    if (!best || known(spelling) > known(best)) best = spelling;
  }
  return best!;
}

function spell(typed: readonly string[], list: string[]): Spelling {
  const spellings = new Map(list.map((word) => [withoutAccents(word), word]));
  const whole = typed.map((word) => spellings.get(word));
  if (!whole.includes(undefined)) return { list, words: whole };
  const keys = [...spellings.keys()];
  const completed = typed.map((stem, i) => {
    const [word, another] =
      whole[i] || stem.length < STEM_LENGTH ? [] : keys.filter((key) => key.startsWith(stem));
    return whole[i] ?? (another ? undefined : spellings.get(word!));
  });
  // One stem among whole words is more likely a slip, as "plan" for "play".
  const stems = completed.filter((word, i) => word !== whole[i]).length;
  return { list, words: stems > 1 || typed.every(({ length }) => length <= STEM_LENGTH) ? completed : whole };
}

function unknownWord(word: string, position: number, list: readonly string[]): KeyError {
  const compared = word.slice(0, LONGEST_COMPARED);
  const suggestions = list
    .map((candidate) => ({ candidate, cost: typingCost(compared, withoutAccents(candidate)) }))
    .filter(({ cost }) => cost <= 2)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ candidate }) => candidate.normalize('NFC'));
  const hint = suggestions.length > 0 ? ` Did you mean ${suggestions.join(', ')}?` : '';
  return new KeyError('UnknownWord', `Word ${position}, "${compared}", is not a seed word.${hint}`, {
    details: { position, word: compared, suggestions },
  });
}

/** Edits from `typed` to `word`, a swap counting as one. Four letters identify a word, so sharing them wins. */
function typingCost(typed: string, word: string): number {
  if (typed.length >= 4 && word.startsWith(typed.slice(0, 4))) return 0;
  const rows = [Array.from({ length: word.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= typed.length; i++) {
    const [row, above] = [[i], rows[i - 1]!];
    for (let j = 1; j <= word.length; j++) {
      const swapped = i > 1 && typed[i - 1] === word[j - 2] && typed[i - 2] === word[j - 1];
      const replace = above[j - 1]! + (typed[i - 1] === word[j - 1] ? 0 : 1);
      row[j] = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        replace,
        swapped ? rows[i - 2]![j - 2]! + 1 : Infinity,
      );
    }
    rows.push(row);
  }
  return rows.at(-1)!.at(-1)!;
}
