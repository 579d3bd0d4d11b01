// A seed and its passphrase, typed or piped. The words may take several lines, and a row of them must
// never be taken for the passphrase: that would make another key without any sign.
import { hasCode } from '../core/errors.ts';
import { checkMnemonic, isSeedWord } from '../core/keys/mnemonic.ts';
import { typedWords, WORD_COUNTS } from '../core/keys/seed-text.ts';
import { CliError } from './errors.ts';
import { askSecret, askSecretLines, isInteractive, putBack } from './prompt.ts';

const MOST_LINES = 60;

/** `answersAfter` is how many further questions the command can ask. */
export async function askMnemonic(question: string, answersAfter: number): Promise<string> {
  const lines = await askSecretLines(question);
  while (isInteractive() && lines.at(-1) !== '' && typedWords(lines.join('\n')).length < WORD_COUNTS[0]!)
    lines.push(...(await askSecretLines('More words:')));
  const { mnemonic, rest } = splitSeedLines(lines, answersAfter);
  putBack(rest);
  return mnemonic;
}

/** Input that ends after the words has no passphrase. */
export function askPassphrase(question: string): Promise<string> {
  return askSecret(question).catch((error: unknown) => {
    if (hasCode(error, 'NoAnswer') && !isInteractive()) return '';
    throw error;
  });
}

export function splitSeedLines(
  lines: readonly string[],
  answersAfter: number,
): { readonly mnemonic: string; readonly rest: readonly string[] } {
  const seeds = new Map<string, number>();
  let fault: unknown;
  for (let count = 1; count <= Math.min(lines.length, MOST_LINES); count++) {
    try {
      const mnemonic = checkMnemonic(lines.slice(0, count).join('\n'));
      if (!seeds.has(mnemonic)) seeds.set(mnemonic, count);
    } catch (error) {
      const isShort = hasCode(fault, 'WrongWordCount') && Number(fault.details.count) < WORD_COUNTS[0]!;
      if (!fault || isShort || hasCode(error, 'UnknownWord', 'WrongChecksum')) fault = error;
    }
  }
  const [longest, shorter] = [...seeds].reverse();
  if (!longest) throw fault;
  const [mnemonic, count] = longest;
  const rest = lines.slice(count);
  const isOpen = shorter && lines.length - shorter[1] <= answersAfter;
  if (isOpen || isRowOfWords(rest, lines[count - 1]!, answersAfter)) {
    throw new CliError(
      'InvalidInput',
      `Line ${isOpen ? shorter[1] + 1 : count + 1} could be more seed words, or a passphrase. ` +
        'Check the words, and put them all on one line. Nothing was written.',
    );
  }
  // The end of a table or of a code block.
  if (count > 1 && answersAfter > 0 && /^[\s`|+=_-]+$/.test(rest[0] ?? '')) {
    throw new CliError(
      'InvalidInput',
      `Line ${count + 1} looks like layout, and would be taken for the passphrase. Remove it, or put the words on one line. Nothing was written.`,
    );
  }
  const unasked = rest
    .slice(answersAfter)
    .findIndex((line) => line.trim() !== '' && !rest.slice(0, answersAfter).includes(line));
  if (unasked >= 0) {
    throw new CliError(
      'InvalidInput',
      `Line ${count + answersAfter + unasked + 1} is neither seed words nor a passphrase. Give the words on one line and the passphrase on the next. Nothing was written.`,
    );
  }
  return { mnemonic, rest };
}

/** A row with a wrong word in it. A passphrase may be made of seed words too, but then it is spelled right and comes last. */
function isRowOfWords(rest: readonly string[], rowBefore: string, answersAfter: number): boolean {
  const words = typedWords(rest[0] ?? '');
  const known = words.filter(isSeedWord).length;
  if (words.length < 3 || Math.abs(words.length - typedWords(rowBefore).length) > 1) return false;
  return known >= words.length * 0.65 && (known < words.length || rest.length > answersAfter);
}
