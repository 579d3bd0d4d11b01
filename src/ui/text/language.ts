// Which languages there are, and the one in use. No other is downloaded.

import { create } from 'zustand';
import { languageCache } from '../../workers/language-cache.ts';
import { browserLocales, setPreferences, usePreferences } from '../state/preferences.ts';
import type { Messages, Translation } from './translation.ts';

export const ENGLISH: Translation = { language: 'en', say: () => undefined };

const FILES = import.meta.glob<string>('./languages/*.po', { query: '?url', import: 'default', eager: true });
const ADDRESSES = new Map(
  Object.entries(FILES).map(([file, url]) => [file.replace(/^.*\/|\.po$/g, ''), url]),
);

export const LANGUAGES: readonly string[] = ['en', ...ADDRESSES.keys()];

export const useTranslation = create<Translation>(() => ENGLISH);

export function useLanguage(): string {
  return useTranslation(({ language }) => language);
}

/** In its own words, so that someone who cannot read the page still finds theirs. */
export function nameOfLanguage(language: string): string {
  const name = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
  return name.replace(/^./u, (first) => first.toLocaleUpperCase(language));
}

/** The first wish that can be met: by its own tag, else by any of the same language. */
export function bestLanguage(wishes: readonly string[], languages: readonly string[]): string {
  const base = (tag: string): string | undefined => tag.split('-')[0];
  const matches = wishes.flatMap((wish) => [
    ...languages.filter((language) => language === wish),
    ...languages.filter((language) => language === base(wish)),
    ...languages.filter((language) => base(language) === base(wish)),
  ]);
  return matches[0] ?? 'en';
}

/** The page keeps the file itself: on a first visit no service worker sees the request. */
async function fetchAndKeep(address: string): Promise<Messages> {
  const cache = await globalThis.caches
    ?.open(languageCache(new URL('.', location.href).href))
    .catch(() => {});
  const kept = await cache?.match(address, { ignoreVary: true });
  if (kept) return kept.json();
  const response = await fetch(address);
  if (!response.ok) throw new Error(`The host answered ${response.status}.`);
  // Read before it is kept: a host may answer with a page of its own.
  const messages = (await response.clone().json()) as Messages;
  await cache?.put(address, response).catch(() => {});
  return messages;
}

async function load(preference: string): Promise<Translation> {
  const language = bestLanguage([preference, ...browserLocales()], LANGUAGES);
  const address = ADDRESSES.get(language);
  if (!address) return ENGLISH;
  const [{ translationOf }, messages] = await Promise.all([
    import('./translation.ts'),
    fetchAndKeep(address),
  ]);
  return translationOf(language, messages);
}

/** Where the language cannot be had, the app opens in English. */
export async function startLanguage(): Promise<void> {
  useTranslation.setState(await load(usePreferences.getState().language).catch(() => ENGLISH));
}

/** Rejects, and goes back to the choice before, where the language cannot be downloaded. */
export async function chooseLanguage(language: string): Promise<void> {
  const before = usePreferences.getState().language;
  const stillChosen = (): boolean => usePreferences.getState().language === language;
  setPreferences({ language });
  // Leaving the page ends the download too, and the choice should then stand for the next visit.
  let isLeaving = false;
  const leave = (): void => void (isLeaving = true);
  addEventListener('beforeunload', leave);
  try {
    const translation = await load(language);
    if (stillChosen()) useTranslation.setState(translation);
  } catch (error) {
    if (stillChosen() && !isLeaving) setPreferences({ language: before });
    throw error;
  } finally {
    removeEventListener('beforeunload', leave);
  }
}
