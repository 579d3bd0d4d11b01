// Codes and links among other words. One may run on over line breaks, so each place where it could
// end is tried. Only a checksum or a signature settles which is meant.
import { attempt } from '../errors.ts';
import { identify } from './identify.ts';
import { readIdentified } from './read.ts';
import type { Scanned } from './scanned.ts';

/** One place in a text that holds a code or a name. */
export interface Find {
  /** What it can be read as. None if it is damaged. */
  readonly readings: readonly Scanned[];
  /** Its text, from which to explain the damage. */
  readonly text: string;
  /** Even its one reading took a guess. */
  readonly isGuess?: boolean;
  /** A name that belongs to a mail's own lines, and not to what the mail says. */
  readonly role?: 'header' | 'attribution';
}

interface Shape {
  readonly start: RegExp;
  /** The gap before a further piece, and that piece. */
  readonly next: RegExp;
  /** Whether text of this shape that cannot be read is a damaged code, and not just a word. */
  isMeant(text: string): boolean;
}

interface Piece {
  readonly text: string;
  readonly end: number;
}

export const MOST_FINDS = 32;
const MOST_ENDS_TRIED = 16;
const SHORTEST_CODE = 12;

const IN_LINK = '[^\\s<>"“”«»`|\\u2600-\\u27bf\\ud800-\\udfff]';
const wrappable = (scheme: string): string => [...scheme].join('\\n?').replace('+', '\\+');
const LINK_START = [
  ...['commando+ws://', 'commando+wss://', 'lnurlp://', 'lnurlw://'].map(wrappable),
  `${wrappable('bitcoin:')}(?:\\s*(?=\\?|(?:bc|tb|bcrt)1)|(?=\\n?\\S))`,
  '[a-z][a-z+-]{1,20}:\\/\\/(?!ln[a-z]{1,5}\\d|[^\\s/]{1,99}@)',
  '[\\w.-]{1,253}(?::\\d+)?\\/\\.well-known\\/',
  '0\\n?[23](?:\\n?[\\da-f]){64}(?![\\da-z])',
].join('|');

const SHAPES: readonly Shape[] = [
  {
    start: new RegExp(`(?<![a-z\\d])(?:${LINK_START})${IN_LINK}*`, 'gi'),
    // A label typed by hand may hold spaces, and what follows it still belongs to the link.
    next: new RegExp(
      `(\\n+| +(?=[a-z\\d+]{20}))(?![a-z]+:\\/\\/|bitcoin:|(?<!=\\s)ln(?:[oirp]1|url1|bc|tb))(${IN_LINK}+)|(?<=(?:label|message)=[^&\\s]{0,200})()( [^\\n&]{0,200}&[\\w;-]+=${IN_LINK}*)`,
      'iy',
    ),
    isMeant: (text) => !/^(?!lnurl|keyauth|commando|ln-?message|clnrest)[\w+-]+:\/\/|^[\da-f]+$/i.test(text),
  },
  {
    start:
      /(?<![a-z\d@])(?:ln(?:[oirp]1|url1|(?:bc|bcrt|tb|tbs|sb)(?:\n?\d){1,20}(?:\n?[munp]\n?1)?)|(?:bc|tb|bcrt)1)[a-z\d]*(?![\w.+-]{0,64}@)/gi,
    next: /(\s*\+\s*|\s+)([02-9ac-hj-np-z]+)(?![a-z\d])/iy,
    isMeant: (text) => text.length >= 20,
  },
  {
    start: /(?<![\w@.-])[\w-]{26,}={0,2}(?![\w.+-]{0,64}@)/g,
    next: /(\n)([\w-]+={0,2}|={1,2})/y,
    isMeant: () => false,
  },
];

const SELF_CHECKING = new Set(['bolt11', 'invoice', 'payer_proof', 'address']);
const SECRET = new Set(['rune', 'connection']);

export const isSecret = ({ type }: Scanned): boolean => SECRET.has(type);

export function reading(text: string): Scanned | undefined {
  return attempt(() => readIdentified(identify(text)));
}

/** Also gives the text with each find blanked out, so that no part of one is found again. */
export function findCodes(text: string): { readonly finds: Find[]; readonly rest: string } {
  const finds: Find[] = [];
  let rest = text;
  for (const shape of SHAPES) {
    const start = new RegExp(shape.start);
    let kept = '';
    let from = 0;
    for (let match; finds.length <= MOST_FINDS && (match = start.exec(rest));) {
      const pieces = piecesFrom(rest, { text: match[0].replace(/\s/g, ''), end: start.lastIndex }, shape);
      const { end, ...find } = withLooseJoins(rest, match.index, bestEnd(rest, pieces));
      const counts = find.readings.length > 0 || shape.isMeant(find.text);
      // These have no prefix, so they may have begun on the line before.
      const hasNoStart = find.readings[0]?.type === 'rune' || /^[^/]*\/\.well-known/.test(match[0]);
      const isGuess = hasNoStart && /[\w.-]\n$/.test(rest.slice(Math.max(0, match.index - 2), match.index));
      if (counts) finds.push(isGuess ? { ...find, isGuess } : find);
      else if (!match[0].includes('://')) continue;
      kept += `${rest.slice(from, match.index)}|`;
      from = start.lastIndex = counts ? end : start.lastIndex;
    }
    rest = kept + rest.slice(from);
  }
  return { finds, rest };
}

/** BOLT 12 allows a "+" only between two pieces. One at either end says that a piece is missing. */
function withLooseJoins(text: string, start: number, find: Find & { end: number }): Find & { end: number } {
  if (!/^ln[oirp]1/i.test(find.text)) return find;
  const [before, after] = [start <= 8 && text.slice(0, start).trim() === '+', text[find.end] === '+'];
  if (!before && !after) return find;
  return { readings: [], text: `${before ? '+' : ''}${find.text}${after ? '+' : ''}`, end: find.end };
}

function piecesFrom(text: string, first: Piece, { next }: Shape): Piece[] {
  const pieces = [first];
  const step = new RegExp(next);
  step.lastIndex = first.end;
  for (let match; (match = step.exec(text));) {
    const [gap, piece] = [match[1] ?? '', match[2] ?? match[4]!];
    if (gap.includes('\n\n') && isProse(piece)) break;
    // A "+" says that the code goes on, so it cannot end before one.
    const before = gap.includes('+') ? pieces.pop()!.text : '';
    pieces.push({ text: before + piece, end: step.lastIndex });
  }
  return pieces;
}

function bestEnd(text: string, pieces: readonly Piece[]): Find & { readonly end: number } {
  const upTo = (last: number): string =>
    withoutPunctuation(
      pieces.slice(0, last + 1).reduce((joined, piece) => joined + piece.text, ''),
      pieces[last + 1]?.text,
    );
  const damaged = (): Find & { end: number } => {
    const last = pieces.findLastIndex((piece, at) => at === 0 || !isProse(piece.text));
    const { end } = pieces[last]!;
    return { readings: [], text: upTo(last) + (ellipsisAt(text, end) ?? ''), end };
  };
  let longest: (Find & { readings: Scanned[]; end: number }) | undefined;
  for (let last = pieces.length - 1; last >= Math.max(0, pieces.length - MOST_ENDS_TRIED); last--) {
    const joined = upTo(last);
    const scanned = joined.length < SHORTEST_CODE ? undefined : reading(joined);
    const { text: piece, end } = pieces[last]!;
    if (scanned && !longest) {
      if (isSelfChecking(scanned)) return { readings: [scanned], text: scanned.text, end };
      // A code with no checksum can be whole up to a line break, and damaged after it.
      const next = pieces[last + 1]?.text ?? '';
      if (ellipsisAt(text, end) || isCode(next)) return damaged();
      longest = { readings: [], text: scanned.text, end, isGuess: !isProse(next) && !isSecret(scanned) };
    }
    if (scanned) longest!.readings.unshift(scanned);
    if (longest && belongsTo(longest.readings[0]!, piece)) break;
  }
  return longest ?? damaged();
}

/** Whether this last piece is surely part of what was read, though that might be valid without it. */
function belongsTo(scanned: Scanned, piece: string): boolean {
  // The node refuses a wrong rune, so a guess there costs nothing.
  if (isSecret(scanned)) return !isProse(piece);
  const endsInName = scanned.type === 'node' || scanned.type === 'lnurl';
  return isCode(piece) && (!endsInName || /^@|=/.test(piece));
}

function isSelfChecking({ type, text }: Scanned): boolean {
  return SELF_CHECKING.has(type) || text.startsWith('lnurl1');
}

function ellipsisAt(text: string, end: number): string | undefined {
  return /^(?:…|\.\.\.)/.test(text.slice(end, end + 3)) || /(?:…|\.\.\.)$/.test(text.slice(0, end).slice(-3))
    ? '…'
    : undefined;
}

function withoutPunctuation(text: string, next = ''): string {
  const isBeforePort = text.endsWith(':') && /^\d{4,5}$/.test(next);
  if (isBeforePort) return text;
  const closers = text.includes('[') ? ".,:;!?)}*'’" : ".,:;!?)}*'’]";
  let end = text.length;
  while (end > 0 && closers.includes(text[end - 1]!)) end--;
  return text.slice(0, end);
}

function isProse(piece: string): boolean {
  return /^\P{L}{0,3}(?:\p{L}[\p{Ll}'’-]{0,24}|\p{Lu}{1,15}|\d{0,8})[^\p{L}\d=]{0,4}$/u.test(piece);
}

function isCode(piece: string): boolean {
  return !isProse(piece) && /[=&%]|^[@?]|^[\w-]{16}|^(?=.*\d.*[a-z].*\d)[a-z\d]{6,15}$/i.test(piece);
}
