// A rune's text: URL-safe base64 of a 32-byte code and the restrictions that the code commits to.
import { base64url, base64urlnopad } from '@scure/base';
import { TenderError } from '../errors.ts';
import { joinBytes, utf8ToBytes } from '../wire/bytes.ts';
import { utf8Text } from '../wire/codec.ts';

export class RuneError extends TenderError<'InvalidRune' | 'InvalidRestriction'> {
  override readonly name = 'RuneError';
}

export type RuneCondition = '!' | '=' | '/' | '^' | '$' | '~' | '<' | '>' | '{' | '}' | '#';

export interface RuneAlternative {
  readonly field: string;
  readonly condition: RuneCondition;
  readonly value: string;
}

/** It holds when any one of its alternatives does. */
export type RuneRestriction = readonly RuneAlternative[];

export interface Rune {
  /** The secret part. */
  readonly authCode: Uint8Array;
  readonly uniqueId?: string;
  readonly version?: string;
  /** All must hold. The unique id is not among them. */
  readonly restrictions: readonly RuneRestriction[];
}

const CODE_BYTES = 32;

/** A field's name ends at the first ASCII punctuation other than "_". */
const ALTERNATIVE = /([^!-/:-@[-^`{-~]*)([!=/^$~<>{}#])/y;

export function parseRune(text: string): Rune {
  const [authCode, body] = splitRune(text);
  const restrictions = parseRestrictions(body);
  const first = restrictions[0];
  const id =
    first?.length === 1 && first[0]!.field === '' && first[0]!.condition === '=' ? first[0] : undefined;
  if (!id) return { authCode, restrictions: named(restrictions) };
  const [uniqueId, ...version] = id.value.split('-');
  return {
    authCode,
    uniqueId,
    ...(version.length > 0 && { version: version.join('-') }),
    restrictions: named(restrictions.slice(1)),
  };
}

export function encodeRune(rune: Rune): string {
  return base64url.encode(joinBytes([rune.authCode, utf8ToBytes(restrictionTexts(rune).join('&'))]));
}

/** One restriction as a rune writes it, such as `method^list|method=getinfo`. */
export function parseRestriction(text: string): RuneRestriction {
  const [restriction, ...more] = named(parseRestrictions(text));
  if (restriction && more.length === 0) return restriction;
  throw new RuneError('InvalidRestriction', 'Give one restriction, and write an "&" in a value as "\\&".');
}

export function encodeRestriction(restriction: RuneRestriction): string {
  return restriction
    .map(({ field, condition, value }) => field + condition + value.replace(/[\\|&]/g, '\\$&'))
    .join('|');
}

/** What the code commits to, in order: the unique id, then each restriction. */
export function restrictionTexts({ uniqueId, version, restrictions }: Omit<Rune, 'authCode'>): string[] {
  const value = version === undefined ? uniqueId : `${uniqueId}-${version}`;
  const id: RuneRestriction[] = value === undefined ? [] : [[{ field: '', condition: '=', value }]];
  return [...id, ...restrictions].map(encodeRestriction);
}

function splitRune(text: string): [authCode: Uint8Array, body: string] {
  try {
    const bytes = base64urlnopad.decode(text.replace(/={1,2}$/, ''));
    const body = utf8Text(bytes.subarray(CODE_BYTES));
    if (bytes.length >= CODE_BYTES && !body.includes('\0')) return [bytes.subarray(0, CODE_BYTES), body];
  } catch {
    // The cause would quote the rune, which is a secret.
  }
  throw new RuneError('InvalidRune', 'This is not a rune, or it is cut off.');
}

function parseRestrictions(text: string): RuneRestriction[] {
  const restrictions: RuneRestriction[] = [];
  let alternatives: RuneAlternative[] = [];
  for (let at = 0; at < text.length || alternatives.length > 0; at++) {
    ALTERNATIVE.lastIndex = at;
    const [head, field, condition] = ALTERNATIVE.exec(text) ?? [];
    if (!head) throw malformed();
    let value = '';
    for (at += head.length; at < text.length && text[at] !== '|' && text[at] !== '&'; at++) {
      if (text[at] === '\\' && ++at === text.length) throw malformed();
      value += text[at];
    }
    alternatives.push({ field: field!, condition: condition as RuneCondition, value });
    if (text[at] === '|') continue;
    restrictions.push(alternatives);
    alternatives = [];
  }
  return restrictions;
}

/** Only the unique id, which comes first, has no field name. */
function named(restrictions: RuneRestriction[]): RuneRestriction[] {
  if (restrictions.some((restriction) => restriction.some(({ field }) => field === ''))) throw malformed();
  return restrictions;
}

function malformed(): RuneError {
  const message = 'A restriction must be a field, a condition and a value, as in "method=getinfo".';
  return new RuneError('InvalidRestriction', message);
}
