// English is written beside its screen, in a `text.ts`, and loads with it. Each other language is one
// file in `languages/`, where a message goes by its catalogue's name and its path: "pay.between".

import { useTranslation } from './language.ts';
import type { Translation } from './translation.ts';

export interface Catalogue<Words> {
  readonly en: Words;
  in(translation: Translation): Words;
}

function translated(english: unknown, id: string, translation: Translation): unknown {
  if (typeof english === 'string') return translation.say(id, []) ?? english;
  if (typeof english === 'function') {
    return (...values: unknown[]) => translation.say(id, values) ?? english(...values);
  }
  const entries = Object.entries(english as object);
  return Object.fromEntries(
    entries.map(([key, entry]) => [key, translated(entry, `${id}.${key}`, translation)]),
  );
}

/** The build reads this call: a message is a string, or an arrow to a template of its parameters or to `plural`. */
export function defineText<Words extends object>(name: string, en: Words): Catalogue<Words> {
  let last: { translation: Translation; words: Words } | undefined;
  return {
    en,
    in(translation) {
      if (last?.translation !== translation)
        last = { translation, words: translated(en, name, translation) as Words };
      return last.words;
    },
  };
}

/** English's two forms, and any for an exact count. A translation has as many as its language needs. */
export function plural(
  count: number,
  forms: { [exactly: number]: string; one?: string; other: string },
): string {
  return forms[count] ?? (count === 1 ? forms.one : undefined) ?? forms.other;
}

export function useText<Words>(catalogue: Catalogue<Words>): Words {
  return catalogue.in(useTranslation());
}

/** For code outside a component. */
export function textNow<Words>(catalogue: Catalogue<Words>): Words {
  return catalogue.in(useTranslation.getState());
}
