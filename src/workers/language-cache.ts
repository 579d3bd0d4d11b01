// The languages that this device has used. The page puts one here, and the service worker renews it with each update.

export function languageCache(scope: string): string {
  return `tender languages ${scope}`;
}

/** The language that a built file holds, if it is one. */
export function languageIn(address: string): string | undefined {
  return /assets\/language\.([\w-]+)\.[^/]+\.json$/.exec(address)?.[1];
}
