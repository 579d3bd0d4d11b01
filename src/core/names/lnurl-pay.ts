// LNURL-pay (LUD-06, with LUD-12's comment). The service is a stranger: what it sends is checked, and
// its words are shown as plain text.
import * as v from 'valibot';
import { bolt11ExpiresAt } from '../bolt11/invoice.ts';
import { decode, ScanError } from '../scan/decode.ts';
import type { ScannedBolt11 } from '../scan/scanned.ts';
import { plainText } from '../scan/text.ts';
import { unixSeconds } from '../time.ts';
import { NameError } from './errors.ts';
import {
  askService,
  callbackUrl,
  checked,
  msat,
  parseJson,
  quoted,
  unexpected,
  type LnurlOptions,
} from './lnurl-service.ts';
import { readSuccessAction, type SuccessAction } from './success-action.ts';

export interface LnurlPayTerms {
  readonly callback: string;
  /** The host that gave these terms: what to show as the payee. */
  readonly domain: string;
  readonly minMsat: bigint;
  readonly maxMsat: bigint;
  /** Exactly as sent. */
  readonly metadata: string;
  readonly description: string;
  /** How many characters a comment may have. Zero for none. */
  readonly commentLength: number;
}

export interface LnurlInvoice {
  readonly invoice: ScannedBolt11;
  /** What the service gives for the payment. Keep it, and pass it to `openSuccessAction` once paid. */
  readonly successAction?: SuccessAction;
  /** The part of it that is not encrypted, as one text. */
  readonly successMessage?: string;
}

const commentLengthField = v.pipe(
  v.union([v.number(), v.pipe(v.string(), v.regex(/^\d{1,9}$/), v.transform(Number))]),
  v.safeInteger(),
  v.minValue(0),
);

const termsReply = v.object({
  callback: v.string(),
  minSendable: msat,
  maxSendable: msat,
  metadata: v.string(),
  commentAllowed: v.fallback(v.optional(commentLengthField, 0), 0),
});

const metadataEntries = v.array(v.looseTuple([v.string()]));

const invoiceReply = v.object({ pr: v.string(), successAction: v.optional(v.unknown()) });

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
  const url = callbackUrl(terms.callback, terms.domain, {
    amount: amountMsat,
    comment: comment || undefined,
  });
  const reply = checked(invoiceReply, await askService(url, options), terms.domain);
  const invoice = checkedInvoice(reply.pr, terms, amountMsat, unixSeconds(options.clock));
  const successAction = readSuccessAction(reply.successAction, terms);
  if (!successAction) return { invoice };
  const successMessage = [successAction.message, successAction.url].filter(Boolean).join(' ');
  return { invoice, successAction, ...(successMessage && { successMessage }) };
}

export function notForPaying(purpose: string): NameError {
  return new NameError('UnsupportedLnurl', `This LNURL is for "${purpose}". It cannot be paid.`, {
    details: { purpose },
  });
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
  // The description is not compared: many services pass on an invoice that another node made.
  if (now > bolt11ExpiresAt(invoice)) throw mismatch('has expired');
  return scanned;
}
