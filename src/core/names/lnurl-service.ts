// Asking an LNURL service (LUD-01), whatever for.
import * as v from 'valibot';
import { parseExact } from '../node/exact-json.ts';
import { plainText } from '../scan/text.ts';
import { parseUrl } from '../url.ts';
import { NameError } from './errors.ts';
import { get, isLoopback, type WebOptions } from './web-request.ts';

export interface LnurlOptions extends WebOptions {
  /** Lets a service be on this device, over plain HTTP. A scanned code must not otherwise reach local servers. */
  readonly allowLoopback?: boolean;
}

/** Metadata may hold a picture of 100 KB. */
const MAX_REPLY_BYTES = 512 * 1024;
const MAX_QUOTED = 300;
const PRIVATE_HOST = /^[^.]*\.?$|^[\d.]+$|\.(?:localhost|local|internal|lan|home\.arpa)\.?$/;

export const msat = v.pipe(
  v.union([v.pipe(v.number(), v.safeInteger()), v.bigint(), v.pipe(v.string(), v.regex(/^\d{1,20}$/))]),
  v.transform((amount) => BigInt(amount)),
);

export async function askService(url: string, options: LnurlOptions): Promise<Record<string, unknown>> {
  const allows = (target: URL): boolean => {
    if (isLoopback(target)) return options.allowLoopback === true && /^https?:$/.test(target.protocol);
    const isSecure =
      target.protocol === 'https:' || (target.protocol === 'http:' && target.hostname.endsWith('.onion'));
    return isSecure && !PRIVATE_HOST.test(target.hostname);
  };
  const { status, body } = await get(
    { url, accept: 'application/json', maxBytes: MAX_REPLY_BYTES, allows },
    options,
  );
  const { host } = new URL(url);
  const json = parseJson(new TextDecoder().decode(body));
  const reply = typeof json === 'object' && json !== null ? (json as Record<string, unknown>) : undefined;
  const verdict = typeof reply?.status === 'string' ? reply.status.toUpperCase() : undefined;
  if (verdict === 'ERROR')
    throw new NameError('ServiceRefused', `${host} refused: "${quoted(reply!.reason)}"`);
  // LUD-01 gives the status no meaning. It only explains a body that is no LNURL answer.
  if (reply && (status < 300 || verdict === 'OK' || 'tag' in reply || 'pr' in reply)) return reply;
  if (status === 404)
    throw new NameError('NameNotFound', `${host} does not know this name or code. Check its spelling.`);
  if (status >= 300) throw new NameError('Unreachable', `${host} answered with HTTP status ${status}.`);
  throw unexpected(host, 'it is not a JSON object');
}

/** The callback's own query stays exactly as the service wrote it. */
export function callbackUrl(
  callback: string,
  host: string,
  parameters: Readonly<Record<string, string | bigint | undefined>>,
): string {
  const url = parseUrl(callback);
  if (!url) throw unexpected(host, 'its callback is not a URL');
  const given = Object.entries(parameters).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, String(value)]],
  );
  const added = new URLSearchParams(given).toString().replaceAll('+', '%20');
  url.search = [url.search.slice(1), added].filter(Boolean).join('&');
  return url.href;
}

export function parseJson(text: string): unknown {
  try {
    return parseExact(text);
  } catch {
    return undefined;
  }
}

export function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  host: string,
  field = 'tag',
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const key = result.issues[0].path?.[0].key;
  throw unexpected(host, `its ${typeof key === 'string' ? key : field} is missing or malformed`);
}

export function quoted(text: unknown): string {
  return typeof text === 'string' ? plainText(text.slice(0, MAX_QUOTED)).replaceAll('\n', ' ') : '';
}

export function unexpected(host: string, reason: string): NameError {
  return new NameError('UnexpectedReply', `The answer of ${host} is not a usable LNURL answer: ${reason}.`);
}
