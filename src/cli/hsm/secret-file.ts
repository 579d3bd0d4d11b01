// Core Lightning's `hsm_secret`: either 32 bytes, or a check value and then an English phrase.
import { pbkdf2Sync } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import { validateMnemonic } from '@scure/bip39';
import { sha256 } from '../../core/crypto/hashes.ts';
import { toFailure } from '../../core/errors.ts';
import { KeyError } from '../../core/keys/errors.ts';
import { WORD_LISTS } from '../../core/keys/mnemonic.ts';
import { equalBytes, joinBytes, utf8ToBytes } from '../../core/wire/bytes.ts';
import { CliError } from '../errors.ts';
import { readBytes } from '../input.ts';

export const SECRET_FORMATS = ['mnemonic', '32-byte'] as const;

export type SecretFormat = (typeof SECRET_FORMATS)[number];

export interface NodeSecret {
  readonly format: SecretFormat;
  /** 32 bytes, or the 64 of a phrase. */
  readonly seed: Uint8Array;
}

export interface Phrase {
  readonly mnemonic: string;
  readonly passphrase: string;
}

const SHORT_LENGTH = 32;
const ENCRYPTED_LENGTH = 73;
const LONGEST_FILE = 4096;

export const isEnglish = (mnemonic: string): boolean => validateMnemonic(mnemonic, WORD_LISTS.en);

/** BIP 39, except that Core Lightning takes the passphrase as typed and does not normalise its accents. */
export function phraseSeed({ mnemonic, passphrase }: Phrase): Uint8Array {
  return pbkdf2Sync(mnemonic, `mnemonic${passphrase}`, 2048, 64, 'sha512');
}

/** `passphrase` is asked only for a file that has one. */
export async function readSecret(path: string, passphrase: () => Promise<string>): Promise<NodeSecret> {
  const bytes = await readBytes(path, LONGEST_FILE);
  if (bytes.length === SHORT_LENGTH) return { format: '32-byte', seed: bytes };
  if (bytes.length === ENCRYPTED_LENGTH) {
    throw new CliError(
      'InvalidInput',
      `${path} is encrypted. Run \`lightning-hsmtool decrypt\` on a copy first.`,
    );
  }
  const [check, mnemonic] = [bytes.subarray(0, SHORT_LENGTH), bytes.subarray(SHORT_LENGTH).toString()];
  if (!isEnglish(mnemonic)) {
    throw new CliError(
      'InvalidInput',
      `${path} is not an hsm_secret: it holds neither 32 bytes nor a phrase.`,
    );
  }
  const isLocked = check.some((byte) => byte !== 0);
  const seed = phraseSeed({ mnemonic, passphrase: isLocked ? await passphrase() : '' });
  if (isLocked && !equalBytes(sha256(seed), check)) {
    throw new KeyError('WrongPassphrase', 'That is not the passphrase of this hsm_secret.');
  }
  return { format: 'mnemonic', seed };
}

function fileBytes(format: SecretFormat, phrase: Phrase): Uint8Array {
  const seed = phraseSeed(phrase);
  if (format === '32-byte') return seed.subarray(0, SHORT_LENGTH);
  return joinBytes([
    phrase.passphrase ? sha256(seed) : new Uint8Array(SHORT_LENGTH),
    utf8ToBytes(phrase.mnemonic),
  ]);
}

export function alreadyExists(path: string): CliError {
  return new CliError('FileExists', `${path} already exists, and may guard funds. Nothing was written.`);
}

export async function writeSecret(path: string, format: SecretFormat, phrase: Phrase): Promise<void> {
  const unwritable = (cause: unknown): CliError =>
    new CliError('FileUnwritable', `${path} cannot be written (${toFailure(cause).message}).`, { cause });
  const file = await open(path, 'wx', 0o400).catch((cause: NodeJS.ErrnoException) => {
    throw cause.code === 'EEXIST' ? alreadyExists(path) : unwritable(cause);
  });
  try {
    await file.writeFile(fileBytes(format, phrase));
    await file.sync();
  } catch (cause) {
    // Cut off at 32 bytes, the file would pass for another secret.
    await rm(path);
    throw unwritable(cause);
  } finally {
    await file.close();
  }
}
