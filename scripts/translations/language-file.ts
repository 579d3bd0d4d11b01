// A language is a gettext PO file: `msgctxt` is the message's id, and `msgid` the English that was translated.
import { type MessageFormatElement, parse, TYPE } from '@formatjs/icu-messageformat-parser';
import { type GetTextTranslation, po } from 'gettext-parser';
import type { Messages } from '../../src/ui/text/translation.ts';
import type { Message } from './english.ts';

function entriesOf(source: string): GetTextTranslation[] {
  const { translations } = po.parse(source, { validation: false });
  return Object.values(translations).flatMap((context) =>
    Object.values(context).filter(({ msgid }) => msgid),
  );
}

function isFuzzy(entry: GetTextTranslation | undefined): boolean {
  return /\bfuzzy\b/.test(entry?.comments?.flag ?? '');
}

function valuesIn(elements: readonly MessageFormatElement[], language: string): string[] {
  return elements.flatMap((element) => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    if (element.type === TYPE.argument) return [element.value];
    if (element.type !== TYPE.plural) throw new Error('only {name} and {name, plural, …} can be used');
    const known: string[] = new Intl.PluralRules(language).resolvedOptions().pluralCategories;
    const unknown = Object.keys(element.options).find(
      (form) => !form.startsWith('=') && !known.includes(form),
    );
    if (unknown) throw new Error(`${language} has no plural form “${unknown}”`);
    return [
      element.value,
      ...Object.values(element.options).flatMap(({ value }) => valuesIn(value, language)),
    ];
  });
}

function valuesOf(pattern: string, language: string): string {
  return [...new Set(valuesIn(parse(pattern, { ignoreTag: true }), language))].sort().join(', ');
}

function faultOf(
  message: Message,
  entry: GetTextTranslation | undefined,
  language: string,
): string | undefined {
  const text = entry?.msgstr[0];
  if (!text?.trim()) return 'is not translated';
  if (entry?.msgid !== message.english || isFuzzy(entry)) return 'was translated from other English';
  if (!message.parameters)
    return /\{\w/.test(text) && !/\{\w/.test(message.english) ? 'takes no values' : undefined;
  try {
    const [wanted, used] = [valuesOf(message.english, 'en'), valuesOf(text, language)];
    return wanted === used ? undefined : `must use {${wanted}}, and uses {${used}}`;
  } catch (error) {
    return `is malformed: ${(error as Error).message}`;
  }
}

/** What the app is served, without the messages that have a fault. */
export function compile(
  source: string,
  language: string,
  english: readonly Message[],
): { messages: Messages; faults: string[] } {
  const entries = entriesOf(source);
  const byId = new Map(entries.map((entry) => [entry.msgctxt, entry]));
  const ids = new Set<string | undefined>(english.map(({ id }) => id));
  const faults = entries
    .filter(({ msgctxt }) => !ids.has(msgctxt))
    .map(({ msgctxt, msgid }) => `${msgctxt ?? msgid} is no longer used`);
  const messages: Record<string, Messages[string]> = {};
  for (const message of english) {
    const entry = byId.get(message.id);
    const fault = faultOf(message, entry, language);
    if (fault) faults.push(`${message.id} ${fault}`);
    else
      messages[message.id] = message.parameters
        ? [entry!.msgstr[0]!, ...message.parameters]
        : entry!.msgstr[0]!;
  }
  return { messages, faults };
}

/** Adds what is new and drops what is gone. A message that moved keeps its translation; one that changed is marked fuzzy. */
export function updated(source: string, language: string, english: readonly Message[]): string {
  const done = entriesOf(source).filter(({ msgstr }) => msgstr[0]);
  const byId = new Map(done.map((entry) => [entry.msgctxt, entry]));
  const byEnglish = new Map(done.map((entry) => [entry.msgid, entry]));
  const ids = new Set<string | undefined>(english.map(({ id }) => id));
  const entries = english.map(({ id, english: msgid, parameters }) => {
    const old = byId.get(id) ?? byEnglish.get(msgid);
    // The same English on another screen may need other words.
    const isGuess = old && old.msgctxt !== id && ids.has(old.msgctxt);
    const fuzzy = old && (isFuzzy(old) || old.msgid !== msgid || isGuess);
    const flag = [fuzzy && 'fuzzy', parameters && 'icu-message-format'].filter(Boolean).join(', ');
    const comments = { translator: old?.comments?.translator, flag };
    return [id, { [msgid]: { msgctxt: id, msgid, msgstr: [old?.msgstr[0] ?? ''], comments } }] as const;
  });
  const before = po.parse(source);
  const headers = { ...before.headers, Language: language, 'Content-Type': 'text/plain; charset=utf-8' };
  const header = { msgid: '', msgstr: [''], comments: before.translations['']?.['']?.comments };
  const translations = { '': { '': header }, ...Object.fromEntries(entries) };
  return `${po.compile({ charset: 'utf-8', headers, translations }, { foldLength: 0 }).toString().trimEnd()}\n`;
}
