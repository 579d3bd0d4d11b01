// A rune as people paste it: bare, wrapped, in quotes, or with what `createrune` printed around it.
import { parseRune, RuneError } from './rune-format.ts';

const LABELLED = /(?<![a-z])rune\\?["'”]?\s*[:=]\s*\\?["'“]([\w=\s-]+)/gi;
const WORD = /[\w-]{43,}={0,2}/g;

function isRune(text: string): boolean {
  try {
    parseRune(text);
    return true;
  } catch {
    return false;
  }
}

/** The one rune in the text. */
export function findRune(pasted: string): string {
  const text = pasted.replace(/\p{Cf}/gu, '').trim();
  const packed = (part: string): string => part.replace(/^[>\s]+|\s/gm, '');
  const labelled = Array.from(text.matchAll(LABELLED), (match) => packed(match[1]!));
  // The first line of a wrapped rune is a rune too, so the whole is tried before its parts.
  const whole = packed(text).replace(/^(?:rune[:=])?["'`“‘<]*|["'`”’>,]{1,4}$/gi, '');
  const pieces = text.split(/[>\s]+/).filter(Boolean);
  const hasWords = pieces.some((piece, at) =>
    at < pieces.length - 1 ? piece.length < 8 : /^[A-Za-z][a-z]+$/.test(piece),
  );
  const isWrapped = !hasWords && isRune(whole);
  const candidates = labelled.length > 0 ? labelled : isWrapped ? [whole] : (text.match(WORD) ?? []);
  const [rune, another] = new Set(candidates.filter(isRune));
  if (another) throw new RuneError('InvalidRune', 'This text holds more than one rune. Give one alone.');
  if (rune) return rune;
  // The parser's own complaint.
  parseRune(whole);
  return whole;
}
