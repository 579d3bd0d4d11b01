// JSON in which whole numbers beyond 2^53 stay exact, as `bigint`. Smaller ones are plain numbers.

const LONG_NUMBER = /([:,[]\s*|^\s*)(-?\d{16,})(?=\s*(?:[,}\]]|$))/g;

/** A prefix that no string in `text` starts with. */
function unusedMark(text: string): string {
  let mark = '#big:';
  while (text.includes(mark)) mark += mark;
  return mark;
}

/** Where the string that opens at `start` ends. */
function closingQuote(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

export function parseExact(text: string): unknown {
  let mark: string | undefined;
  let stringEnd = -1;
  let nextString = text.indexOf('"');
  const marked = text.replace(LONG_NUMBER, (match, lead: string, digits: string, at: number) => {
    while (nextString >= 0 && nextString < at) {
      stringEnd = closingQuote(text, nextString);
      nextString = text.indexOf('"', stringEnd + 1);
    }
    if (at < stringEnd || Number.isSafeInteger(Number(digits))) return match;
    // An escape cannot spell the mark unseen: this looks at the text as it will be read.
    mark ??= unusedMark(JSON.stringify(JSON.parse(text)));
    return `${lead}"${mark}${digits}"`;
  });
  if (mark === undefined) return JSON.parse(text);
  const prefix = mark;
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(prefix) ? BigInt(value.slice(prefix.length)) : value,
  );
}

/** `convert` sees each value as it is, before any `toJSON`. */
export function stringifyExact(
  value: unknown,
  indent?: number,
  convert?: (item: unknown) => unknown,
): string {
  const withMark = (mark: string): string =>
    JSON.stringify(
      value,
      function (this: Record<string, unknown>, key: string, usual: unknown) {
        const converted = convert ? convert(this[key]) : this[key];
        const item = converted === this[key] ? usual : converted;
        return typeof item === 'bigint' ? `${mark}${item}` : item;
      },
      indent,
    );
  const mark = unusedMark(withMark(''));
  return withMark(mark).replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
}
