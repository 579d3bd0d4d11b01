/** Holds the WebAssembly curve. The service worker makes it, empty, once the app itself works offline. */
export function curveCache(scope: string): string {
  return `tender curve ${scope}`;
}
