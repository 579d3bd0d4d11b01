import { toast } from '../state/toasts.ts';
import { textNow } from './catalogue.ts';
import { text } from './failures/device-text.ts';
import { chooseLanguage } from './language.ts';

export function switchLanguage(preference: string): void {
  chooseLanguage(preference).catch(() => toast(textNow(text).LanguageUnavailable));
}
