// LNURL-pay (LUD-06, with LUD-09's message and LUD-12's comment). The service is a stranger: what it
// sends is checked, and its words are shown as plain text.
import * as v from 'valibot';
import { bolt11ExpiresAt } from '../bolt11/invoice.ts';
import { sha256 } from '../crypto/hashes.ts';
import { parseExact } from '../node/exact-json.ts';
import { decode, ScanError } from '../scan/decode.ts';
import type { ScannedBolt11 } from '../scan/scanned.ts';
import { plainText } from '../scan/text.ts';
import { unixSeconds } from '../time.ts';
import { equalBytes } from '../wire/bytes.ts';
import { NameError } from './errors.ts';
import { get, isLoopback, type WebOptions } from './web-request.ts';

export interface LnurlOptions extends WebOptions {
  /** Lets a service be on this device, over plain HTTP. A scanned code must not otherwise reach local servers. */
  readonly allowLoopback?: boolean;
}

export interface LnurlPayTerms {
  readonly callback: string;
  /** The host that gave these terms: what to show as the payee. */
  readonly domain: string;
  readonly minMsat: bigint;
  readonly maxMsat: bigint;
  /** Exactly as sent, since the invoice commits to it. */
  readonly metadata: string;
  readonly description: string;
  /** How many characters a comment may have. Zero for none. */
  readonly commentLength: number;
}

export interface LnurlInvoice {
  readonly invoice: ScannedBolt11;
  /** To show once the invoice is paid. */
  readonly successMessage?: string;
}

/** Metadata may hold a picture of 100 KB. */
const MAX_REPLY_BYTES = 512 * 1024;
const MAX_QUOTED = 300;
const PRIVATE_HOST = /^[^.]*\.?$|^[\d.]+$|\.(?:localhost|local|internal|lan|home\.arpa)\.?$/;

const msat = v.pipe(
  v.union([v.pipe(v.number(), v.safeInteger()), v.bigint(), v.pipe(v.string(), v.regex(/^\d{1,20}$/))]),
  v.transform((amount) => BigInt(amount)),
);

const termsReply = v.object({
  callback: v.string(),
  minSendable: msat,
  maxSendable: msat,
  metadata: v.string(),
  commentAllowed: v.fallback(v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(0)), 0), 0),
});

const metadataEntries = v.array(v.looseTuple([v.string()]));

const invoiceReply = v.object({
  pr: v.string(),
  successAction: v.fallback(
    v.object({
      message: v.optional(v.string()),
      description: v.optional(v.string()),
      url: v.optional(v.string()),
    }),
    {},
  ),
});

export async function fetchTerms(url: string, options: LnurlOptions): Promise<LnurlPayTerms> {
  const reply = await askService(url, options);
  const domain = new URL(url).host;
  if (typeof reply.tag === 'string' && reply.tag !== 'payRequest') throw notForPaying(quoted(reply.tag));
  const terms = checked(termsReply, reply.tag ? reply : undefined, domain);
  const minMsat = terms.minSendable > 0n ? terms.minSendable : 1n;
  if (terms.maxSendable < minMsat) throw unexpected(domain, 'it allows no amount');
  const entries = checked(metadataEntries, parseJson(terms.metadata), domain, 'metadata');
  const description = entries.find(([type]) => type === 'text/plain')?.[1];
  if (typeof description !== 'string') throw unexpected(domain, 'its metadata has no description');
  return {
    callback: terms.callback,
    domain,
    minMsat,
    maxMsat: terms.maxSendable,
    metadata: terms.metadata,
    description: plainText(description),
    commentLength: terms.commentAllowed,
  };
}

export async function fetchInvoice(
  terms: LnurlPayTerms,
  amountMsat: bigint,
  comment: string | undefined,
  options: LnurlOptions,
): Promise<LnurlInvoice> {
  checkRequest(terms, amountMsat, comment ?? '');
  if (!URL.canParse(terms.callback)) throw unexpected(terms.domain, 'its callback is not a URL');
  const url = new URL(terms.callback);
  const query = [
    url.search.slice(1),
    `amount=${amountMsat}`,
    comment && new URLSearchParams({ comment }).toString().replaceAll('+', '%20'),
  ];
  url.search = query.filter(Boolean).join('&');
  const { pr, successAction } = checked(invoiceReply, await askService(url.href, options), terms.domain);
  const invoice = checkedInvoice(pr, terms, amountMsat, unixSeconds(options.clock));
  const message = [successAction.message, successAction.description, successAction.url]
    .filter(Boolean)
    .join(' ');
  return message ? { invoice, successMessage: plainText(message).slice(0, 1000) } : { invoice };
}

export function notForPaying(purpose: string): NameError {
  return new NameError(
    'UnsupportedLnurl',
    `This LNURL is for "${purpose}". Tender reads only those for paying.`,
  );
}

function checkRequest(
  { domain, minMsat, maxMsat, commentLength }: LnurlPayTerms,
  amountMsat: bigint,
  comment: string,
): void {
  if (amountMsat < minMsat || amountMsat > maxMsat) {
    throw new NameError('AmountOutOfRange', `${domain} takes from ${minMsat} to ${maxMsat} msat.`, {
      details: { minMsat, maxMsat },
    });
  }
  if (Array.from(comment).length > commentLength) {
    const limit = commentLength === 0 ? 'no comment' : `a comment of up to ${commentLength} characters`;
    throw new NameError('CommentTooLong', `${domain} takes ${limit}.`, { details: { commentLength } });
  }
}

function checkedInvoice(text: string, terms: LnurlPayTerms, amountMsat: bigint, now: number): ScannedBolt11 {
  const mismatch = (reason: string, cause?: unknown): NameError =>
    new NameError('InvoiceMismatch', `${terms.domain} sent an invoice that ${reason}. Nothing was paid.`, {
      cause,
    });
  let scanned;
  try {
    scanned = decode(text);
  } catch (error) {
    throw error instanceof ScanError ? mismatch('is not valid', error) : error;
  }
  if (scanned.type !== 'bolt11') throw mismatch('is not a BOLT 11 invoice');
  const { invoice } = scanned;
  if (invoice.amountMsat !== amountMsat) throw mismatch('is for another amount');
  // Some services spell the description out instead of hashing the metadata.
  const isDescribed = invoice.descriptionHash
    ? equalBytes(invoice.descriptionHash, sha256(terms.metadata))
    : invoice.description === terms.metadata || plainText(invoice.description!) === terms.description;
  if (!isDescribed) throw mismatch('is not for what it described');
  if (now > bolt11ExpiresAt(invoice)) throw mismatch('has expired');
  return scanned;
}

async function askService(url: string, options: LnurlOptions): Promise<Record<string, unknown>> {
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
  if (typeof reply?.status === 'string' && reply.status.toUpperCase() === 'ERROR') {
    throw new NameError('ServiceRefused', `${host} refused: "${quoted(reply.reason)}"`);
  }
  if (status === 404)
    throw new NameError('NameNotFound', `${host} does not know this name or code. Check its spelling.`);
  if (status !== 200) throw new NameError('Unreachable', `${host} answered with HTTP status ${status}.`);
  if (!reply) throw unexpected(host, 'it is not a JSON object');
  return reply;
}

function parseJson(text: string): unknown {
  try {
    return parseExact(text);
  } catch {
    return undefined;
  }
}

function checked<Schema extends v.GenericSchema>(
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

function quoted(text: unknown): string {
  return typeof text === 'string' ? plainText(text.slice(0, MAX_QUOTED)).replaceAll('\n', ' ') : '';
}

function unexpected(host: string, reason: string): NameError {
  return new NameError('UnexpectedReply', `The answer of ${host} is not LNURL-pay: ${reason}.`);
}
