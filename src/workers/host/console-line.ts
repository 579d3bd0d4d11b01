// A line of the console, read as `lightning-cli` reads its arguments: values in order, `name=value` pairs,
// or one JSON object. A value that is valid JSON counts as that, and any other as text.
import { parseExact } from '../../core/node/exact-json.ts';
import type { Parameters } from '../../core/node/rpc.ts';
import { WorkerError } from '../errors.ts';

export interface ConsoleCall {
  readonly method: string;
  readonly params: Parameters;
}

const NAMED = /^([a-z_][\w-]*)=(.*)$/is;

const unreadable = (message: string): WorkerError => new WorkerError('UnreadableCommand', message);

/** Splits at spaces, but not inside quotes or brackets. */
function splitWords(line: string): string[] {
  const words = [''];
  let [depth, quote, escaped] = [0, '', false];
  for (const character of line) {
    const word = words.at(-1)!;
    if (!quote && depth === 0 && /\s/.test(character)) {
      words.push('');
      continue;
    }
    if (escaped) escaped = false;
    else if (quote)
      [quote, escaped] = [character === quote ? '' : quote, quote === '"' && character === '\\'];
    // An apostrophe inside a word opens nothing.
    else if (character === '"' || (character === "'" && (word === '' || word.endsWith('='))))
      quote = character;
    else if ('[{'.includes(character)) depth++;
    else if (']}'.includes(character) && depth > 0) depth--;
    words[words.length - 1] = word + character;
  }
  if (quote || depth > 0) throw unreadable('A quote or a bracket is not closed.');
  return words.filter(Boolean);
}

function valueOf(word: string): unknown {
  const bare = /^'(.*)'$/s.exec(word)?.[1] ?? word;
  // A node id or a hash can be all digits, or look like a number with an exponent.
  if (/^[\da-f]{64,}$/i.test(bare)) return bare;
  try {
    return parseExact(bare);
  } catch {
    if (/^[[{"]/.test(bare)) throw unreadable('A value starts as JSON does, but is not valid JSON.');
    return bare;
  }
}

export function readConsoleLine(line: string): ConsoleCall {
  // A phone's keyboard curls quotes as they are typed.
  const straight = /["']/.test(line) ? line : line.replace(/[“”]/g, '"');
  const typed = splitWords(straight.trim().replace(/^lightning-cli\s+/, ''));
  const [method, ...words] = typed.filter((word, at) => word !== '-k' || at > 1);
  if (!method || !/^\w[\w-]*$/.test(method))
    throw unreadable('Start with the name of a method, such as getinfo.');
  const pairs = words.map((word) => NAMED.exec(word)).filter((pair) => pair !== null);
  if (pairs.length === words.length)
    return { method, params: Object.fromEntries(pairs.map(([, name, value]) => [name, valueOf(value!)])) };
  if (pairs.length > 0)
    throw unreadable('Give every value a name, or none. Put quotes around a value that has "=".');
  const values = words.map(valueOf);
  return {
    method,
    params: words.length === 1 && /^'?\{/.test(words[0]!) ? (values[0] as Parameters) : values,
  };
}
