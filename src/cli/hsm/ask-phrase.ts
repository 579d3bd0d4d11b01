import { hasCode } from '../../core/errors.ts';
import { KeyError } from '../../core/keys/errors.ts';
import { askMnemonic, askPassphrase } from '../ask-seed.ts';
import { CliError } from '../errors.ts';
import { askSecret, isInteractive } from '../prompt.ts';
import type { Phrase } from './secret-file.ts';

/** With `confirmed`, a person at a terminal types the passphrase twice. */
export async function askPhrase({ confirmed = false } = {}): Promise<Phrase> {
  const mnemonic = await askMnemonic('Phrase:', 1).catch(quietly);
  const passphrase = await askPassphrase('Passphrase (empty for none):');
  if (confirmed && passphrase && isInteractive() && (await askSecret('Passphrase again:')) !== passphrase) {
    throw new CliError('InvalidInput', 'The two passphrases differ. Nothing was written.');
  }
  return { mnemonic, passphrase };
}

/** A mistyped word and its suggestions would put part of the secret on the screen. */
function quietly(error: unknown): never {
  if (!hasCode(error, 'UnknownWord')) throw error;
  throw new KeyError('UnknownWord', `Word ${String(error.details.position)} is not a seed word.`);
}
