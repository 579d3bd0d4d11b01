/** Undefined for text that is no address. `URL.parse` and `URL.canParse` are newer than iOS 16. */
export function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}
