// Bytes and text from standard input or a file, up to a limit. A path of `-` is standard input.
import { createReadStream } from 'node:fs';
import { toFailure } from '../core/errors.ts';
import { bytesToText } from '../core/scan/text.ts';
import { CliError } from './errors.ts';

export const LONGEST_INPUT = 16 * 1024 * 1024;

const nameOf = (path: string): string => (path === '-' ? 'Standard input' : path);

/** Stops reading once it has more than `enough` bytes. */
export async function readStart(path: string, enough: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk as Buffer);
      length += (chunk as Buffer).length;
      if (length > enough) break;
    }
  } catch (cause) {
    throw new CliError('FileUnreadable', `${nameOf(path)} cannot be read (${toFailure(cause).message}).`, {
      cause,
    });
  }
  return Buffer.concat(chunks);
}

export async function readBytes(path: string, limit: number = LONGEST_INPUT): Promise<Buffer> {
  const bytes = await readStart(path, limit);
  if (bytes.length <= limit) return bytes;
  throw new CliError(
    'InputTooLarge',
    `${nameOf(path)} is over the limit of ${limit.toLocaleString('en')} bytes.`,
  );
}

/** UTF-8, or the UTF-16 that Windows tools write. */
export async function readText(path: string, limit?: number): Promise<string> {
  return bytesToText(await readBytes(path, limit));
}

/** The operand itself, or standard input for `-`. */
export async function textOperand(operand: string): Promise<string> {
  return operand === '-' ? readText('-') : operand;
}
