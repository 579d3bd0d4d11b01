// Keeps the whole app for offline use, waits with an update until it is asked, and takes in what is shared.
import { PrecacheController, PrecacheRoute, type PrecacheEntry } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';
import { curveCache } from './curve-cache.ts';
import { languageCache, languageIn } from './language-cache.ts';
import { pushedNotice, type PushedData } from './pushed-notice.ts';

export type PageRequest = 'activate-update' | 'take-shared';

interface Lasting {
  waitUntil(work: Promise<unknown>): void;
}

// The DOM's types and a service worker's cannot be in one program, so this names the little that is used.
declare const self: {
  readonly __WB_MANIFEST: PrecacheEntry[];
  readonly registration: Pick<ServiceWorkerRegistration, 'scope' | 'showNotification'>;
  readonly clients: {
    claim(): Promise<void>;
    matchAll(options: { type: 'window' }): Promise<{ focus(): Promise<unknown> }[]>;
    openWindow(url: string): Promise<unknown>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate', listener: (event: Lasting) => void): void;
  addEventListener(type: 'push', listener: (event: Lasting & { data: PushedData | null }) => void): void;
  addEventListener(type: 'message', listener: (event: MessageEvent<PageRequest>) => void): void;
  addEventListener(
    type: 'notificationclick',
    listener: (event: Lasting & { notification: Notification }) => void,
  ): void;
};

// A <meta> policy cannot forbid framing and does not reach workers, and a static host may send no headers.
const PAGE_POLICY = "frame-ancestors 'none'";
const WORKER_POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; " +
  "connect-src 'self' https: wss: ws: http://localhost:* http://127.0.0.1:*";
const POLICIES: Partial<Record<RequestDestination, string>> = {
  document: PAGE_POLICY,
  iframe: PAGE_POLICY,
  worker: WORKER_POLICY,
};

const { scope } = self.registration;
const CURRENT = `tender ${scope}`;
const PREVIOUS = `tender previous ${scope}`;

async function withPolicy({
  request,
  response,
}: {
  request: Request;
  response: Response;
}): Promise<Response> {
  const policy = POLICIES[request.destination];
  if (!policy) return response;
  const headers = new Headers(response.headers);
  headers.append('Content-Security-Policy', policy);
  return new Response(response.body, { status: response.status, headers });
}

const precache = new PrecacheController({
  cacheName: CURRENT,
  plugins: [{ handlerWillRespond: withPolicy }],
});
const files = self.__WB_MANIFEST;
precache.precache(files.filter(({ url }) => !languageIn(url)));
registerRoute(new PrecacheRoute(precache, { ignoreURLParametersMatching: [/./] }));

const isAsset = (url: string): boolean => url.startsWith(`${scope}assets/`);

/** A tab that has not taken this update still loads its screens, and its worker after each lock, from the last one. */
async function keepPreviousVersion(): Promise<void> {
  await caches.delete(PREVIOUS);
  const [current, previous] = [await caches.open(CURRENT), await caches.open(PREVIOUS)];
  for (const request of await current.keys()) {
    const isOutgoing = isAsset(request.url) && !precache.getCacheKeyForURL(request.url);
    const response = isOutgoing && (await current.match(request));
    if (response) await previous.put(request, response);
  }
}

const languages = files.filter(({ url }) => languageIn(url)).map(({ url }) => scope + url);

/** An update is not installed until the languages in use have come with it. */
async function renewLanguages(): Promise<void> {
  const cache = await caches.open(languageCache(scope));
  const kept = (await cache.keys()).map(({ url }) => url);
  const inUse = kept.map(languageIn);
  await cache.addAll(languages.filter((url) => inUse.includes(languageIn(url)) && !kept.includes(url)));
}

async function dropOldLanguages(): Promise<void> {
  const cache = await caches.open(languageCache(scope));
  for (const request of await cache.keys()) {
    if (!languages.includes(request.url)) await cache.delete(request);
  }
}

self.addEventListener('install', (event) =>
  event.waitUntil(Promise.all([keepPreviousVersion(), renewLanguages()])),
);

registerRoute(
  ({ url }) => isAsset(url.href),
  async ({ request }) => {
    const kept = await caches.match(request, { cacheName: PREVIOUS, ignoreVary: true });
    return withPolicy({ request, response: kept ?? (await fetch(request)) });
  },
);

// What is shared may be a connection string, so it stays in memory: never in an address or a cache.
let shared: string | Blob | undefined;

registerRoute(
  ({ url }) => url.href === `${scope}share`,
  async ({ request }) => {
    const form = await request.formData();
    shared = ['picture', 'text', 'url', 'title']
      .map((name) => form.get(name) ?? '')
      .find((value) => (typeof value === 'string' ? value.trim() : value.size));
    return Response.redirect(`${scope}#shared`, 303);
  },
  'POST',
);

self.addEventListener('activate', (event) =>
  event.waitUntil(Promise.all([self.clients.claim(), dropOldLanguages(), caches.open(curveCache(scope))])),
);

self.addEventListener('message', ({ data, ports }) => {
  if (data === 'activate-update') void self.skipWaiting();
  if (data !== 'take-shared') return;
  ports[0]?.postMessage(shared);
  shared = undefined;
});

self.addEventListener('push', (event) =>
  event.waitUntil(self.registration.showNotification(...pushedNotice(event.data))),
);

self.addEventListener('notificationclick', (event) => {
  event.notification.close();
  const windows = self.clients.matchAll({ type: 'window' });
  event.waitUntil(windows.then(([open]) => open?.focus() ?? self.clients.openWindow(scope)));
});
