// The one code or name in whatever a person brought: a word, a sentence, a quoted mail. Tidying never
// makes a different valid thing. Where the text can be read in two ways, the refusal gives both.
import { isConnectionUrl } from '../node/connection-string.ts';
import { cardRecordToText, isCardRecord, withoutTapParameters } from './card.ts';
import { ScanError } from './errors.ts';
import { identify, type Identified } from './identify.ts';
import { lightningType } from './lightning.ts';
import { findNames } from './name-spans.ts';
import type { Scanned } from './scanned.ts';
import { findCodes, isSecret, reading, type Find } from './spans.ts';
import { bytesToText, checkSize, tidy } from './text.ts';

const CLEAN_LIGHTNING = /^ln[a-z\d]+$/;
const PLAIN_WORD = /^(?:lightning:)?[a-z\d]*$/i;
const ENDS_IN_LABEL = /^bitcoin:.*[?&](?:label|message)=[^&\n]*$/i;
const MOST_CHOICES = 6;

export function find(input: string | Uint8Array): Identified {
  checkSize(input);
  const raw =
    typeof input === 'string' ? input : isCardRecord(input) ? cardRecordToText(input) : bytesToText(input);
  const clean = CLEAN_LIGHTNING.test(raw) && lightningType(raw);
  if (clean) return { type: clean, text: raw };
  const text = withoutTapParameters(tidy(raw));
  if (PLAIN_WORD.test(text)) return identify(text);
  const isOneWord = !/\s/.test(text) || (!text.includes('\n') && ENDS_IN_LABEL.test(text));
  if (isOneWord && (isConnectionUrl(text) || reading(text))) return identify(text);
  const { finds: codes, rest } = findCodes(text);
  const finds = distinct(withoutMailLines([...codes, ...findNames(rest)]));
  if (finds.length > 1) throw several(finds);
  const [only] = finds;
  if (!only) return asOneWord(text);
  if (only.readings.length === 0) return damaged(only, text);
  const isAside = only.role !== undefined && text.includes('\n');
  if (only.readings.length > 1 || only.isGuess || isAside) throw unclear(only.readings);
  return identify(only.readings[0]!.text);
}

/** A mail's sender is not what the mail asks to have paid. */
function withoutMailLines(finds: readonly Find[]): readonly Find[] {
  const said = finds.filter(({ role }) => !role);
  if (said.length === 0) return finds;
  const hasCode = said.some(({ text }) => !/@|%40/.test(text));
  return finds.filter(({ role }) => !role || (role === 'header' && !hasCode));
}

/** A reply quotes what it answers, and a link repeats its target. */
function distinct(finds: readonly Find[]): Find[] {
  const keyOf = ({ readings, text }: Find): string => readings.map((each) => each.text).join(' ') || text;
  return [...new Map(finds.map((each) => [keyOf(each), each])).values()];
}

/** For its parser to name the fault. A wrapped code is taken whole, with any stray character in it. */
function damaged({ text: found }: Find, text: string): Identified {
  const packed = text.replaceAll('\n', '');
  const isWhole = packed.startsWith(found) && !/\s/.test(packed) && !/\n\p{L}{1,15}\P{L}?$/u.test(text);
  const explanation = isWhole ? packed : found;
  if (!reading(explanation)) return identify(explanation);
  throw new ScanError('CutOff', 'This code is cut off, or runs into other text. Copy the code alone.');
}

/** Nothing was found, unless white space broke the very start of a code. What has no checksum is not put together. */
function asOneWord(text: string): Identified {
  const packed = text.replace(/\s/g, '');
  const scanned = packed === text ? undefined : reading(packed);
  const isOpenEnded =
    scanned && !/^[a-z\d]+$/i.test(scanned.text) && !(isSecret(scanned) && !text.includes(' '));
  if (isOpenEnded) throw unclear([scanned]);
  if (scanned || !text.includes(' ')) return identify(packed);
  if (/^https?:\/\/\S+$/im.test(text.split(' ').find((word) => word.includes('://')) ?? ''))
    throw new ScanError('Unrecognised', 'This text has a link to a web page, and no payment code.');
  throw new ScanError(
    'Unrecognised',
    'This text holds no offer, invoice, address or anything else that Tender reads. If it has one, copy that alone.',
  );
}

function choicesOf(readings: readonly Scanned[]): { readonly choices: string[] } {
  const texts = readings.filter((each) => !isSecret(each)).map(({ text }) => text);
  return { choices: [...new Set(texts)].slice(0, MOST_CHOICES) };
}

function several(finds: readonly Find[]): ScanError {
  return new ScanError(
    'SeveralStrings',
    'This text holds more than one payment code or name. Give one at a time, alone.',
    { details: choicesOf(finds.flatMap(({ readings }) => readings)) },
  );
}

function unclear(readings: readonly Scanned[]): ScanError {
  const details = choicesOf(readings);
  const names = readings[0]!.type === 'name' ? ` It may be ${details.choices.join(' or ')}.` : '';
  return new ScanError(
    'UnclearBounds',
    `A line break, a space or other text leaves it unclear where this starts or ends.${names} Give it alone, on one line.`,
    { details },
  );
}
