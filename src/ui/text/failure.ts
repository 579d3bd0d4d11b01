import type { ErrorDetails, Failure } from '../../core/errors.ts';
import { text as cardsText } from './failures/cards-text.ts';
import { text as deviceText } from './failures/device-text.ts';
import { text as kindsText } from './failures/kinds-text.ts';
import { text as walletText } from './failures/text.ts';
import { useTranslation } from './language.ts';
import type { Translation } from './translation.ts';

/** Whatever was thrown, here or in the worker, as plain data. */
export function asFailure(error: unknown): Failure {
  const { code, message, details } = Object(error) as {
    code?: unknown;
    message?: unknown;
    details?: ErrorDetails;
  };
  return {
    code: typeof code === 'string' ? code : 'Unexpected',
    message: typeof message === 'string' ? message : String(error),
    details: details ?? {},
  };
}

export interface WordedFailure {
  readonly sentence: string;
  /** The wallet's own English sentence, where it says more than the catalogue can. */
  readonly cause?: string;
}

/** Codes that share one sentence of the catalogue, by that sentence's name. */
const KINDS = Object.entries({
  Unreadable: [
    ...['Truncated', 'TrailingBytes', 'NotMinimal', 'MixedCase', 'UnorderedFields', 'UnknownEvenField'],
    ...['InvalidPoint', 'InvalidUtf8', 'InvalidCharacter', 'InvalidPadding', 'InvalidChecksum'],
    ...['UnexpectedPrefix', 'MissingField', 'UnexpectedField', 'InvalidField', 'UnsupportedFeature'],
    ...['InvalidSignature', 'InvalidProof', 'InvalidUri', 'InvalidName', 'InvalidLnurl', 'InvalidCard'],
  ],
  BadAddress: ['InvalidConnectionString', 'MissingNodeId', 'InvalidNodeId'],
  BadName: ['ForbiddenUrl', 'UnsignedRecord', 'AmbiguousRecord', 'InvalidRecord', 'UnsupportedLnurl'],
  Unreachable: ['TimedOut'],
});

function entryFor<Entry>(code: string, words: Readonly<Record<string, Entry>>): Entry | undefined {
  return Object.hasOwn(words, code) ? words[code] : undefined;
}

export function wordFailure({ code, message, details }: Failure, translation: Translation): WordedFailure {
  const { Unexpected, ...device } = deviceText.in(translation);
  const entry = entryFor<string | ((details: ErrorDetails) => string)>(code, {
    ...device,
    ...cardsText.in(translation),
    ...walletText.in(translation),
  });
  if (entry !== undefined) return { sentence: typeof entry === 'string' ? entry : entry(details) };
  if (translation.language === 'en' && code !== 'Unexpected') return { sentence: message };
  const kind = KINDS.find(([, codes]) => codes.includes(code))?.[0] ?? code;
  return { sentence: entryFor(kind, kindsText.in(translation)) ?? Unexpected, cause: message };
}

export function useFailureWords(): (failure: Failure) => WordedFailure {
  const translation = useTranslation();
  return (failure) => wordFailure(failure, translation);
}
