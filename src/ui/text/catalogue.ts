// Each folder keeps its words in a `text.ts`, so they load with the screen that shows them.

import { type Language, languageOf, usePreferences } from '../state/preferences.ts';

export type Catalogue<Words> = Readonly<Record<Language, Words>>;

/** English sets the shape: the compiler refuses a translation with a key missing or added. */
export function defineText<Words extends object>(en: Words, es: NoInfer<Words>): Catalogue<Words> {
  return { en, es };
}

export function useText<Words>(catalogue: Catalogue<Words>): Words {
  return catalogue[usePreferences(languageOf)];
}

/** For code outside a component. */
export function textNow<Words>(catalogue: Catalogue<Words>): Words {
  return catalogue[languageOf(usePreferences.getState())];
}
