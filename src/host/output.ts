// Results are JSON on standard output, and all else is text on standard error.
// Neither lets other people's text drive the terminal.
import { stringifyExact } from '../core/node/exact-json.ts';
import { toHex } from '../core/wire/bytes.ts';

/** Control characters but the line feed, and those that reorder or break a line. */
const UNSAFE = /(?!\n)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** The escapes are JSON's, so JSON keeps its meaning. */
export function terminalSafe(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** For other people's text inside a line of ours: it cannot start a line of its own. */
export function oneLine(text: string): string {
  return terminalSafe(text).replaceAll('\n', '\\n');
}

/** A `bigint` becomes an exact number, and bytes become hex. */
export function jsonText(value: unknown, indent?: number): string {
  const bytesAsHex = (item: unknown): unknown => (item instanceof Uint8Array ? toHex(item) : item);
  return terminalSafe(stringifyExact(value, indent, bytesAsHex));
}

export function printResult(value: unknown): void {
  process.stdout.write(`${jsonText(value, 2)}\n`);
}

/** One line of a stream of events. */
export function printEvent(value: unknown): void {
  process.stdout.write(`${jsonText(value)}\n`);
}

export function printNotice(text: string): void {
  process.stderr.write(`${terminalSafe(text)}\n`);
}
