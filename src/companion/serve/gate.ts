// Who may ask the server for what. Any web page can make a browser send requests to loopback.
import type { X509Certificate } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { TenderError } from '../../core/errors.ts';
import { RateLimit } from '../../core/rate-limit.ts';
import { Recent } from '../../core/recent.ts';
import type { Clock } from '../../core/time.ts';

export const REFUSAL_STATUS = {
  BadRequest: 400,
  UnknownHost: 403,
  ForeignOrigin: 403,
  UnknownNode: 403,
  PairingRefused: 403,
  NotFound: 404,
  WrongMethod: 405,
  BodyTooLarge: 413,
  TooManyRequests: 429,
  TooManyTries: 429,
  NoNode: 503,
} as const;

export class ServeError extends TenderError<keyof typeof REFUSAL_STATUS> {
  override readonly name = 'ServeError';
}

export interface GateOptions {
  /** Where people reach this server. */
  readonly urls: readonly URL[];
  /** What it listens on, which may be a name. */
  readonly host: string;
  /** Other sites whose pages may use it. */
  readonly origins: readonly string[];
  readonly certificate?: Pick<X509Certificate, 'checkHost'>;
  readonly clock: Clock;
}

export interface Gate {
  /** For every request: a name that a stranger points at this machine gets nothing. */
  checkHost(request: IncomingMessage): void;
  /** For the proxy and the routes. */
  admit(request: IncomingMessage, route?: { readonly takesJson?: boolean }): void;
}

const RATE = { burst: 100, perSecond: 20 };
const REMEMBERED_CLIENTS = 1024;
const LONGEST_BODY = 1024;
const LONGEST_JSON = 8192;

/** A reverse proxy on this machine adds the address of its own client last. Nobody else is believed. */
export function clientOf({ socket: { remoteAddress = '' }, headers }: IncomingMessage): string {
  const forwarded = String(headers['x-forwarded-for'] ?? '')
    .split(',')
    .at(-1)!
    .trim();
  return /^(::1|(::ffff:)?127\..*)$/.test(remoteAddress) && isIP(forwarded) ? forwarded : remoteAddress;
}

export function createGate({ urls, host: listening, origins, certificate, clock }: GateOptions): Gate {
  const clients = new Recent<RateLimit>(REMEMBERED_CLIENTS);
  const names = new Set(['localhost', listening.toLowerCase(), ...urls.map(({ hostname }) => hostname)]);
  const trusted = new Set([...origins, ...urls.map(({ origin }) => origin)]);

  function isOwnPage({ headers: { host, origin, 'sec-fetch-site': site } }: IncomingMessage): boolean {
    // An image or a link on another site sends no Origin.
    if (origin === undefined) return site === undefined || site === 'none' || site === 'same-origin';
    return trusted.has(origin) || origin.replace(/^https?:\/\//, '') === host;
  }

  return {
    checkHost({ headers: { host = '' } }) {
      const [, address, name = ''] =
        /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(host.toLowerCase()) ?? [];
      if (isIP(address ?? name) || names.has(name) || (name && certificate?.checkHost(name))) return;
      throw new ServeError(
        'UnknownHost',
        'This server does not go by that name. Start it with --url to add one.',
      );
    },
    admit(request, { takesJson = false } = {}) {
      if (!isOwnPage(request)) {
        throw new ServeError(
          'ForeignOrigin',
          'Pages of another site need the server to run with --allow-origin.',
        );
      }
      if (!clients.obtain(clientOf(request), () => new RateLimit(clock, RATE)).tryTake()) {
        throw new ServeError('TooManyRequests', `The limit is ${RATE.perSecond} requests a second.`);
      }
      const { 'content-length': length = '0', 'transfer-encoding': unsized } = request.headers;
      if (!unsized && Number(length) <= (takesJson ? LONGEST_JSON : LONGEST_BODY)) return;
      throw new ServeError(
        'BodyTooLarge',
        takesJson
          ? 'The body must state its length, of 8 KiB at most.'
          : 'This route takes no body: all that it needs is in its path.',
      );
    },
  };
}
