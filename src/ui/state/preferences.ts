// How this device shows things. Nothing here is private, and the lock screen needs it before any key exists.

import { create } from 'zustand';

export interface Preferences {
  /** A language tag, or `auto` for the browser's. */
  readonly language: string;
  readonly theme: 'auto' | 'light' | 'dark';
  readonly unit: 'sat' | 'btc';
  /** An ISO 4217 code to show prices in, or empty for none. */
  readonly currency: string;
  readonly hideBalance: boolean;
  /** Whether the till's keypad counts in `currency`, once there is a rate. */
  readonly tillInCurrency: boolean;
  /** How long the node may go on trying a payment. */
  readonly retrySeconds: number;
  /** Banners that the person has closed for good. */
  readonly dismissed: readonly string[];
}

const STORAGE_KEY = 'tender.preferences';
const VERSION = 1;
export const RETRY_SECONDS: readonly number[] = [15, 30, 60, 120, 300];

function oneOf<const Value>(value: unknown, fallback: Value, ...others: Value[]): Value {
  return others.find((other) => other === value) ?? fallback;
}

function stored(): Record<string, unknown> {
  try {
    return Object(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}'));
  } catch {
    return {};
  }
}

export const usePreferences = create<Preferences>(() => {
  const { language, theme, unit, currency, hideBalance, tillInCurrency, retrySeconds, dismissed } = stored();
  return {
    language:
      typeof language === 'string' && /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?$/.test(language)
        ? language
        : 'auto',
    theme: oneOf(theme, 'auto', 'light', 'dark'),
    unit: oneOf(unit, 'sat', 'btc'),
    currency: typeof currency === 'string' && /^[A-Z]{3}$/.test(currency) ? currency : '',
    hideBalance: hideBalance === true,
    tillInCurrency: tillInCurrency !== false,
    retrySeconds: oneOf<number>(retrySeconds, 60, ...RETRY_SECONDS),
    dismissed: Array.isArray(dismissed) ? dismissed.map(String) : [],
  };
});

export function setPreferences(change: Partial<Preferences>): void {
  usePreferences.setState(change);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ ...stored(), ...change, version: VERSION }));
  } catch {
    // Storage is refused: the choice still holds until the app closes.
  }
}

export function browserLocales(): readonly string[] {
  // Some Linux browsers report POSIX names such as "en-US@posix", which Intl refuses.
  return (globalThis.navigator?.languages ?? []).map((tag) => tag.replace(/[@.].*/, ''));
}

/** Numbers follow the browser's region even where its language has no catalogue: "1.000" must read as its owner means it. */
export function localeOf({ language }: Preferences): string {
  const locales = browserLocales();
  if (language === 'auto') return locales[0] ?? 'en';
  return locales.find((tag) => tag.startsWith(language)) ?? language;
}
