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

/** The address of the entry behind this one, if that is the app's own. */
function cameFrom(): string | undefined {
  return (history.state as { from?: string } | null)?.from;
}

export function navigate(path: string, { replace = false } = {}): void {
  if (replace || location.hash === `#${path}`) history.replaceState({ from: cameFrom() }, '', `#${path}`);
  else history.pushState({ from: location.hash }, '', `#${path}`);
  readLocation();
}

/** Goes back, or to `fallback` when going back would leave the app. */
export function goBack(fallback: string): void {
  if (cameFrom() !== undefined) history.back();
  else navigate(fallback, { replace: true });
}

/** Ends a flow, without leaving it or a second home screen behind for the back button. */
export function goHome(): void {
  if (cameFrom() !== undefined && parseRoute(cameFrom()!).name === 'home') history.back();
  else navigate('/', { replace: true });
}
