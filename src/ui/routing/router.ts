// Routes live in the hash, so the app works from any static host and under any base path.

import { create } from 'zustand';

export interface Route {
  /** `#/offer/abc` is the screen `offer` with the argument `abc`. */
  readonly name: string;
  readonly args: readonly string[];
}

export interface ScreenProps {
  readonly args: readonly string[];
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function parseRoute(hash: string): Route {
  const [name, ...args] = hash
    .replace(/^#?\/?/, '')
    .split('/')
    .map(decoded);
  return { name: name || 'home', args };
}

export function pathTo(name: string, ...args: readonly string[]): string {
  return `/${[name, ...args].map(encodeURIComponent).join('/')}`;
}

export const useRoute = create<Route>(() => parseRoute(''));

function readLocation(): void {
  useRoute.setState(parseRoute(location.hash));
}

export function startRouter(): void {
  addEventListener('popstate', readLocation);
  readLocation();
}

/** How many of the app's own entries lie behind this one. */
function depth(): number {
  return (history.state as { depth?: number } | null)?.depth ?? 0;
}

export function navigate(path: string, { replace = false } = {}): void {
  if (replace || location.hash === `#${path}`) history.replaceState({ depth: depth() }, '', `#${path}`);
  else history.pushState({ depth: depth() + 1 }, '', `#${path}`);
  readLocation();
}

/** Goes back, or to `fallback` when going back would leave the app. */
export function goBack(fallback: string): void {
  if (depth() > 0) history.back();
  else navigate(fallback, { replace: true });
}
