import { entropyToMnemonic, mnemonicToSeedSync } from '@scure/bip39';
import { describe, expect, it } from 'vitest';
import { checkMnemonic, createMnemonic, WORD_LISTS } from '../../../src/core/keys/mnemonic.ts';
import { thrownBy } from '../../support/failures.ts';

const entropy = (length, step = 37) => Uint8Array.from({ length }, (_, i) => i * step + 11);
const phrase = createMnemonic(entropy);
const words = phrase.split(' ');

describe('a seed phrase', () => {
  it.each(Object.keys(WORD_LISTS))(
    'is read from the %s list at every length, as a keyboard writes it',
    (name) => {
      for (const length of [16, 20, 24, 28, 32]) {
        const original = entropyToMnemonic(entropy(length, length + 1), WORD_LISTS[name]);
        expect(mnemonicToSeedSync(checkMnemonic(original.normalize('NFC')))).toEqual(
          mnemonicToSeedSync(original),
        );
      }
    },
  );

  it.each([
    ['in capitals', phrase.toUpperCase()],
    ['as a numbered list', words.map((word, i) => `${i + 1}. ${word}`).join('\r\n')],
    ['with commas and invisible marks', `\ufeff ${words.join(',\u200b ')} `],
  ])('is read %s', (_, typed) => expect(checkMnemonic(typed)).toBe(phrase));

  it('is read without its accents, and without spaces in Chinese', () => {
    const [spanish, chinese] = ['es', 'zhs'].map((name) =>
      entropyToMnemonic(new Uint8Array(16), WORD_LISTS[name]),
    );
    expect(checkMnemonic(spanish.replace(/\p{M}/gu, ''))).toBe(spanish);
    expect(checkMnemonic(chinese.replaceAll(' ', ''))).toBe(chinese);
  });

  it.each([
    ['wniter', 'winter'],
    ['abandonned', 'abandon'],
    ['m0nkey', 'monkey'],
  ])('names the mistyped word %s and suggests %s', (word, meant) => {
    const { code, details } = thrownBy(() => checkMnemonic(words.with(4, word).join(' ')));
    expect([code, details.position, details.word]).toEqual(['UnknownWord', 5, word]);
    expect(details.suggestions).toContain(meant);
  });

  it('is refused with a word missing, or with its words out of order', () => {
    expect(thrownBy(() => checkMnemonic(words.slice(1).join(' '))).code).toBe('WrongWordCount');
    expect(thrownBy(() => checkMnemonic(words.toReversed().join(' '))).code).toBe('WrongChecksum');
  });
});
