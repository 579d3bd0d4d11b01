import type { ErrorDetails, Failure } from '../../core/errors.ts';
import { type Language, languageOf, usePreferences } from '../state/preferences.ts';
import { text } from './failures/text.ts';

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

export function wordFailure({ code, message, details }: Failure, language: Language): WordedFailure {
  const words: Readonly<Record<string, string | ((details: ErrorDetails) => string)>> = text[language];
  const entry = code !== 'Unexpected' && Object.hasOwn(words, code) ? words[code] : undefined;
  if (entry !== undefined) return { sentence: typeof entry === 'string' ? entry : entry(details) };
  if (language === 'en' && code !== 'Unexpected') return { sentence: message };
  return { sentence: text[language].Unexpected, cause: message };
}

export function useFailureWords(): (failure: Failure) => WordedFailure {
  const language = usePreferences(languageOf);
  return (failure) => wordFailure(failure, language);
}
