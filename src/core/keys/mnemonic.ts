// BIP 39 phrases as people type them: any case, with numbers or commas between words, accents or none.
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

const WORD_COUNTS = [12, 15, 18, 21, 24];
const MOST_SUGGESTIONS = 3;
const LONGEST_COMPARED = 16;

export function createMnemonic(random: Random): string {
  return entropyToMnemonic(random(16), english);
}

const withoutAccents = (word: string): string => word.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');

function typedWords(text: string): string[] {
  const cleaned = withoutAccents(text.toLowerCase()).replace(/\p{Cf}/gu, '');
  // A digit between letters is a slip of the finger, not the number of the next word.
  return cleaned.match(/\p{Script=Han}|[\p{L}\p{M}]+(?:\d[\p{L}\p{M}]+)*/gu) ?? [];
}

/** The phrase in its word list's own spelling, which is what the seed is made from. */
export function checkMnemonic(text: string): string {
  const typed = typedWords(text);
  if (!WORD_COUNTS.includes(typed.length)) {
    const message = `A seed has 12, 15, 18, 21 or 24 words, and this one has ${typed.length}.`;
    throw new KeyError('WrongWordCount', message, { details: { count: typed.length } });
  }
  let best: { list: string[]; words: (string | undefined)[]; known: number } | undefined;
  for (const list of Object.values(WORD_LISTS)) {
    const spellings = new Map(list.map((word) => [withoutAccents(word), word]));
    const words = typed.map((word) => spellings.get(word));
    const known = words.filter(Boolean).length;
    if (known === typed.length && validateMnemonic(words.join(' '), list)) return words.join(' ');
    if (!best || known > best.known) best = { list, words, known };
  }
  const position = best!.words.indexOf(undefined);
  if (position >= 0) throw unknownWord(typed[position]!, position + 1, best!.list);
  throw new KeyError('WrongChecksum', 'Each word exists, but one is wrong or they are out of order.');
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
