// The only way in which the companion calls out: one request to a public HTTPS host, bounded in size and time.
import { lookup, type LookupAddress } from 'node:dns';
import { once } from 'node:events';
import { request as plainRequest, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { request as tlsRequest } from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { toFailure } from '../../core/errors.ts';
import { NameError } from '../../core/names/errors.ts';
import { isPublicAddress } from './public-address.ts';

export interface PublicRequest {
  readonly url: string;
  readonly headers: OutgoingHttpHeaders;
  /** With one, it is a POST. */
  readonly body?: Uint8Array;
  readonly maxBytes: number;
}

export interface PublicReply {
  readonly status: number;
  readonly location?: string;
  readonly body: Buffer;
}

const DEADLINE = 15_000;

const forbidden = (host: string): NameError =>
  new NameError('ForbiddenUrl', `The companion will not call ${host}: it must be a public HTTPS address.`);

/** For tests, which name their own servers. */
const isTestOrigin = ({ origin }: URL): boolean =>
  process.env.TENDER_TEST_ORIGINS?.split(',').includes(origin) ?? false;

/** What the address alone shows. Where a name leads is judged as the socket opens. */
export function checkedPublicUrl(text: string): URL {
  if (!URL.canParse(text)) throw forbidden('this address');
  const url = new URL(text);
  if (isTestOrigin(url)) return url;
  const name = url.hostname.replace(/^\[|\]$|\.$/g, '');
  // An onion name must never reach a resolver.
  const mayBePublic = isIP(name)
    ? isPublicAddress(name)
    : /\.(?!(onion|local|localhost|internal)$)[^.]+$/.test(name);
  if (url.protocol !== 'https:' || url.username || url.password || !mayBePublic)
    throw forbidden(url.host || 'this address');
  return url;
}

/** The socket opens to the very addresses that were judged, so a name cannot change in between. */
export function publicOnly(
  resolve: (name: string, done: (error: Error | null, all: LookupAddress[]) => void) => void,
): LookupFunction {
  return (name, options, done) =>
    resolve(name, (error, all) => {
      if (error || !all[0] || !all.every(({ address }) => isPublicAddress(address)))
        return done(error ?? forbidden(name), []);
      return options.all ? done(null, all) : done(null, all[0].address, all[0].family);
    });
}

const publicLookup = publicOnly((name, done) => lookup(name, { all: true }, done));

/** It follows no redirect. */
export async function publicRequest({
  url: text,
  headers,
  body,
  maxBytes,
}: PublicRequest): Promise<PublicReply> {
  const url = checkedPublicUrl(text);
  try {
    const request = (url.protocol === 'https:' ? tlsRequest : plainRequest)(url, {
      method: body ? 'POST' : 'GET',
      headers: { 'user-agent': 'Tender', ...headers },
      agent: false,
      lookup: isTestOrigin(url) ? undefined : publicLookup,
      signal: AbortSignal.timeout(DEADLINE),
    });
    request.on('error', () => undefined).end(body);
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > maxBytes)
        throw new NameError('ReplyTooLarge', `${url.host} sent more than ${maxBytes / 1024} KiB.`);
      chunks.push(chunk);
    }
    return { status: response.statusCode!, location: response.headers.location, body: Buffer.concat(chunks) };
  } catch (cause) {
    if (cause instanceof NameError) throw cause;
    const message = `The companion could not reach ${url.host} (${toFailure(cause).message}).`;
    throw new NameError('Unreachable', message, { cause });
  }
}
