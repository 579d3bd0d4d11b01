import { IntlMessageFormat } from 'intl-messageformat';

/** A language as it is served. A message that takes values is ICU's MessageFormat, then its parameters' names. */
export type Messages = Readonly<Record<string, string | readonly [string, ...string[]]>>;

export interface Translation {
  readonly language: string;
  /** Undefined where the English stands. */
  say(id: string, values: readonly unknown[]): string | undefined;
}

export function translationOf(language: string, messages: Messages): Translation {
  const formats = new Map<string, IntlMessageFormat>();
  return {
    language,
    say(id, values) {
      const message = messages[id];
      if (typeof message !== 'object') return message;
      const [pattern, ...names] = message;
      const format =
        formats.get(id) ?? new IntlMessageFormat(pattern, language, undefined, { ignoreTag: true });
      formats.set(id, format);
      // A message takes its values in order, or as the fields of one object.
      const fields = typeof values[0] === 'object' ? (values[0] as Record<string, unknown>) : undefined;
      const named = names.map((name, at) => [name, String(fields ? fields[name] : values[at])]);
      return format.format(Object.fromEntries(named)) as string;
    },
  };
}
