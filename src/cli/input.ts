// Bytes and text from standard input or a file, up to a limit.
import { createReadStream } from 'node:fs';
import { toFailure } from '../core/errors.ts';
import { CliError } from './errors.ts';

export const LONGEST_INPUT = 16 * 1024 * 1024;

/** `-` is standard input. */
export async function readBytes(path: string, limit: number = LONGEST_INPUT): Promise<Buffer> {
  const name = path === '-' ? 'Standard input' : path;
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      length += (chunk as Buffer).length;
      if (length > limit) break;
      chunks.push(chunk as Buffer);
    }
  } catch (cause) {
    throw new CliError('FileUnreadable', `${name} cannot be read (${toFailure(cause).message}).`, { cause });
  }
  if (length > limit) {
    throw new CliError('InputTooLarge', `${name} is over the limit of ${limit.toLocaleString('en')} bytes.`);
  }
  return Buffer.concat(chunks);
}

/** UTF-8, or the UTF-16 that Windows tools write, with or without a byte order mark. */
export async function readText(path: string, limit?: number): Promise<string> {
  const bytes = await readBytes(path, limit);
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new CliError('InvalidInput', 'The input is neither UTF-8 nor UTF-16 text.', { cause });
  }
}

/** The operand itself, or standard input for `-`. */
export async function textOperand(operand: string): Promise<string> {
  return operand === '-' ? readText('-') : operand;
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}
