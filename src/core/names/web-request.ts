// The only way in which names reach the network: GET requests, bounded in size and time.
import type { Web } from '../platform.ts';
import type { Clock } from '../time.ts';
import { joinBytes } from '../wire/bytes.ts';
import { NameError } from './errors.ts';

export interface WebOptions {
  readonly web: Web;
  readonly clock: Clock;
  readonly signal?: AbortSignal;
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

export function isLoopback({ hostname }: URL): boolean {
  return /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);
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

export async function get(request: WebRequest, { web, signal }: WebOptions): Promise<WebReply> {
  const init: RequestInit = {
    headers: { accept: request.accept },
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    signal,
  };
  let url = allowed(request, request.url);
  try {
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      let response = await web.fetch(url.href, { ...init, redirect: 'manual' });
      // A browser hides where a redirect leads until it has followed it.
      if (response.type === 'opaqueredirect') response = await web.fetch(url.href, init);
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
      { cause },
    );
  }
  throw new NameError('Unreachable', `${url.host} redirects too often.`);
}

function allowed(request: WebRequest, text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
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
