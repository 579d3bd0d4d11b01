// The words after a method's name, to its JSON parameters.
import { parseExact } from '../core/node/exact-json.ts';
import type { Parameters } from '../core/node/rpc.ts';
import { wrongUsage } from './errors.ts';

export interface ParameterStyle {
  readonly named?: boolean;
  readonly text?: boolean;
  readonly 'strict-json'?: boolean;
  readonly 'params-json'?: string;
}

// A parameter may be a secret, so it is named by its place.
const invalid = (reason: string): Error => wrongUsage(`Invalid parameters: ${reason}.`);

function asJson(text: string): unknown {
  try {
    return parseExact(text);
  } catch {
    return undefined;
  }
}

export function callParameters(words: readonly string[], style: ParameterStyle): Parameters {
  const { named, text, 'strict-json': strict, 'params-json': whole } = style;
  if (text && strict) throw invalid('--text and --strict-json exclude each other');
  if (whole !== undefined) {
    if (named || text || strict || words.length > 0) {
      throw invalid('--params-json goes with no other parameter, and not with -k, --text or --strict-json');
    }
    const params = asJson(whole);
    if (typeof params !== 'object' || !params) throw invalid('--params-json is not a JSON object or array');
    return params as Parameters;
  }

  function valueOf(word: string, index: number): unknown {
    const value = text ? word : asJson(word);
    // Hex such as 12e3456 reads as a number that JSON cannot carry.
    if (value !== undefined && value !== Infinity && value !== -Infinity) return value;
    if (strict) throw invalid(`the value of parameter ${index + 1} is not JSON`);
    return word;
  }

  if (!named) return words.map(valueOf);
  const pairs = new Map<string, unknown>();
  for (const [index, word] of words.entries()) {
    const at = word.indexOf('=');
    if (at < 1) throw invalid(`parameter ${index + 1} is not KEY=VALUE`);
    if (pairs.has(word.slice(0, at))) throw invalid(`parameter ${index + 1} repeats a key`);
    pairs.set(word.slice(0, at), valueOf(word.slice(at + 1), index));
  }
  return Object.fromEntries(pairs);
}
