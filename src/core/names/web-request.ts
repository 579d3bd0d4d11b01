// The only way in which names reach the network: GET requests, bounded in size and time.
import type { Web } from '../platform.ts';
import type { Clock } from '../time.ts';
import { parseUrl } from '../url.ts';
import { joinBytes } from '../wire/bytes.ts';
import { NameError } from './errors.ts';

export interface WebOptions {
  readonly web: Web;
  readonly clock: Clock;
  readonly signal?: AbortSignal;
  /** Another way out, for a host that a browser may not read. It gives undefined where there is none. */
  readonly fetchThrough?: (url: string, init: { signal?: AbortSignal }) => Promise<Response | undefined>;
  /** For a request that must not be sent twice. One that a browser blocks has still arrived. */
  readonly once?: boolean;
}

export interface WebRequest {
  readonly url: string;
  readonly accept: string;
  readonly maxBytes: number;
  /** Asked of the URL and of each one that it redirects to. */
  allows(url: URL): boolean;
}

export interface WebReply {
  readonly status: number;
  readonly body: Uint8Array;
}

const DEADLINE_MS = 20_000;
const MAX_REDIRECTS = 4;

/** Only pages and their workers have an origin, and with it rules on whom they may read. */
const isInBrowser = (): boolean => 'origin' in globalThis;

export function isLoopback(url: URL | undefined): boolean {
  return /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url?.hostname ?? '');
}

/** Gives `work` a signal that aborts at the deadline, on the caller's signal, and once it has settled. */
export async function bounded<T, Options extends WebOptions>(
  options: Options,
  work: (options: Options) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const cancelled = new NameError('Cancelled', 'The lookup was cancelled.');
  if (options.signal?.aborted) throw cancelled;
  let stopTimer = (): void => undefined;
  const stopped = new Promise<never>((_, reject) => {
    stopTimer = options.clock.after(DEADLINE_MS, () =>
      reject(
        new NameError('TimedOut', `The lookup took more than ${DEADLINE_MS / 1000} seconds. Try again.`),
      ),
    );
    options.signal?.addEventListener('abort', () => reject(cancelled), { signal: controller.signal });
  });
  try {
    return await Promise.race([stopped, work({ ...options, signal: controller.signal })]);
  } finally {
    stopTimer();
    controller.abort();
  }
}

export async function get(request: WebRequest, options: WebOptions): Promise<WebReply> {
  let url = allowed(request, request.url);
  try {
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await fetchOne(url, request, options);
      if (response.redirected) allowed(request, response.url);
      const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
      if (!location)
        return { status: response.status, body: await readBody(response, request.maxBytes, url) };
      url = allowed(request, new URL(location, url).href);
    }
  } catch (cause) {
    if (cause instanceof NameError) throw cause;
    throw new NameError(
      'Unreachable',
      `${url.host} could not be reached. Check the connection and try again.`,
      { cause, details: { host: url.host } },
    );
  }
  throw new NameError('Unreachable', `${url.host} redirects too often.`);
}

async function fetchOne(url: URL, { accept }: WebRequest, options: WebOptions): Promise<Response> {
  const { web, signal, fetchThrough, once } = options;
  const init: RequestInit = {
    headers: { accept },
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    signal,
  };
  const mayBeBlocked = isInBrowser() && accept === 'application/json';
  const through = once && mayBeBlocked ? await fetchThrough?.(url.href, { signal }) : undefined;
  if (through) return through;
  try {
    const response = await web.fetch(url.href, {
      ...init,
      redirect: once && isInBrowser() ? 'follow' : 'manual',
    });
    // A browser hides where a redirect leads until it has followed it.
    return response.type === 'opaqueredirect' ? await web.fetch(url.href, init) : response;
  } catch (cause) {
    if (signal?.aborted || !mayBeBlocked) throw cause;
    const response = once ? undefined : await fetchThrough?.(url.href, { signal });
    if (response) return response;
    const about = { cause, details: { host: url.host } };
    if (!(await answersUnread(url, init, web))) {
      const message = `${url.host} could not be reached. Check the connection. If that is good, the service may not allow web apps (CORS).`;
      throw new NameError('Unreachable', message, about);
    }
    throw new NameError(
      'BlockedByBrowser',
      `${url.host} is up, but does not let a web app read its answers: it sends no CORS headers. ` +
        'Pair this device with the companion, which fetches for it, or ask the payee for an invoice.',
      about,
    );
  }
}

/**
 * A browser gives one error for a host that is down and for one that allows no other origin. A request
 * whose answer is not read tells them apart. It names nobody, so that it orders nothing.
 */
function answersUnread({ origin }: URL, init: RequestInit, web: Web): Promise<boolean> {
  return web.fetch(`${origin}/.well-known/lnurlp/`, { ...init, mode: 'no-cors', method: 'HEAD' }).then(
    () => true,
    () => false,
  );
}

function allowed(request: WebRequest, text: string): URL {
  const url = parseUrl(text);
  if (url && url.username + url.password === '' && request.allows(url)) return url;
  throw new NameError(
    'ForbiddenUrl',
    `Tender will not call ${url?.host || 'this address'}: it must be a public HTTPS address.`,
  );
}

async function readBody(response: Response, maxBytes: number, { host }: URL): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader?.read(); next?.value; next = await reader!.read()) {
    if ((size += next.value.length) > maxBytes) {
      throw new NameError('ReplyTooLarge', `${host} sent more than ${maxBytes / 1024} KiB.`);
    }
    chunks.push(next.value);
  }
  return joinBytes(chunks);
}
