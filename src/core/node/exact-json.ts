// JSON in which whole numbers beyond 2^53 stay exact, as `bigint`. Smaller ones are plain numbers.

const LONG_NUMBER = /([:,[]\s*|^\s*)(-?\d{16,})(?=\s*(?:[,}\]]|$))/g;

type Branch = Record<string | number, unknown>;

/** Where the string that opens at `start` ends. */
function closingQuote(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

function quoteLongNumbers(text: string): string {
  let stringEnd = -1;
  let nextString = text.indexOf('"');
  return text.replace(LONG_NUMBER, (match, lead: string, digits: string, at: number) => {
    while (nextString >= 0 && nextString < at) {
      stringEnd = closingQuote(text, nextString);
      nextString = text.indexOf('"', stringEnd + 1);
    }
    return at < stringEnd || Number.isSafeInteger(Number(digits)) ? match : `${lead}"${digits}"`;
  });
}

/** Reads the text twice, once with its long numbers quoted. No string can then pass for a number. */
export function parseExact(text: string): unknown {
  const root: Branch = { value: JSON.parse(text) };
  const quoted = quoteLongNumbers(text);
  const pending: [Branch, Branch][] =
    quoted.length > text.length ? [[root, { value: JSON.parse(quoted) }]] : [];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [rounded, exact] = pair;
    for (const key of Object.keys(rounded)) {
      const [item, twin] = [rounded[key], exact[key]];
      if (typeof item === 'number' && typeof twin === 'string') rounded[key] = BigInt(twin);
      else if (typeof item === 'object' && item) pending.push([item as Branch, twin as Branch]);
    }
  }
  return root.value;
}

/** As `JSON.stringify`. `convert` sees each value before any `toJSON` does. */
export function stringifyExact(
  value: unknown,
  indent: number = 0,
  convert: (item: unknown) => unknown = (item) => item,
): string {
  const [step, colon] = [' '.repeat(indent), indent ? ': ' : ':'];

  function write(original: unknown, margin: string): string | undefined {
    const item = convert(original);
    if (typeof item === 'bigint') return String(item);
    if (typeof item !== 'object' || !item || typeof (item as Branch).toJSON === 'function') {
      return JSON.stringify(item);
    }
    const inner = margin + step;
    const enclose = (open: string, parts: string[], close: string): string =>
      parts.length === 0 ? open + close : open + inner + parts.join(`,${inner}`) + margin + close;
    if (Array.isArray(item))
      return enclose(
        '[',
        Array.from(item, (each) => write(each, inner) ?? 'null'),
        ']',
      );
    const members = Object.entries(item).flatMap(([key, each]) => {
      const written = write(each, inner);
      return written === undefined ? [] : JSON.stringify(key) + colon + written;
    });
    return enclose('{', members, '}');
  }

  return write(value, indent ? '\n' : '') ?? 'null';
}
