// LNURL-withdraw (LUD-03, with the `pinLimit` of Bolt Cards). Its addresses authorise a payment, so
// nothing here quotes one, even where the service does.
import * as v from 'valibot';
import { plainText } from '../scan/text.ts';
import { NameError } from './errors.ts';
import { askService, callbackUrl, checked, msat, quoted, unexpected } from './lnurl-service.ts';
import { withDefaults, type NameOptions } from './resolve.ts';
import { bounded } from './web-request.ts';

export interface WithdrawalTerms {
  /** The host that gave these terms. */
  readonly domain: string;
  readonly callback: string;
  readonly k1: string;
  readonly minMsat: bigint;
  readonly maxMsat: bigint;
  readonly description: string;
  /** From this amount up, the service wants the card's PIN. */
  readonly pinLimitMsat?: bigint;
}

const LONGEST_DESCRIPTION = 150;

const termsReply = v.object({
  callback: v.string(),
  k1: v.string(),
  minWithdrawable: v.nullish(msat, 0),
  maxWithdrawable: msat,
  defaultDescription: v.fallback(v.string(), ''),
  pinLimit: v.nullish(msat),
});

export function readWithdrawalTerms(reply: Record<string, unknown>, domain: string): WithdrawalTerms {
  if (reply.tag !== 'withdrawRequest') {
    if (typeof reply.tag !== 'string') throw unexpected(domain, 'its tag is missing or malformed');
    throw new NameError('UnsupportedLnurl', `This LNURL is for "${quoted(reply.tag)}", not for being paid.`);
  }
  const { callback, k1, minWithdrawable, maxWithdrawable, defaultDescription, pinLimit } = checked(
    termsReply,
    reply,
    domain,
  );
  const minMsat = minWithdrawable > 0n ? minWithdrawable : 1n;
  if (maxWithdrawable < minMsat) throw new NameError('ServiceRefused', `${domain} has nothing to pay out.`);
  const description = Array.from(plainText(defaultDescription)).slice(0, LONGEST_DESCRIPTION).join('');
  return {
    domain,
    callback,
    k1,
    minMsat,
    maxMsat: maxWithdrawable,
    description,
    pinLimitMsat: pinLimit ?? undefined,
  };
}

export async function fetchWithdrawalTerms(url: string, options: NameOptions): Promise<WithdrawalTerms> {
  return readWithdrawalTerms(await ask(url, options), new URL(url).host);
}

export function checkWithdrawal({ domain, minMsat, maxMsat }: WithdrawalTerms, amountMsat: bigint): void {
  if (amountMsat >= minMsat && amountMsat <= maxMsat) return;
  throw new NameError('AmountOutOfRange', `${domain} pays from ${minMsat} to ${maxMsat} msat.`, {
    details: { minMsat, maxMsat },
  });
}

/** Hands the invoice over. That the service took it says nothing of whether it will pay. */
export async function requestWithdrawal(
  { callback, domain, k1 }: WithdrawalTerms,
  { bolt11, pin }: { readonly bolt11: string; readonly pin?: string },
  options: NameOptions,
): Promise<void> {
  await ask(callbackUrl(callback, domain, { k1, pr: bolt11, pin }), { ...options, once: true });
}

function ask(url: string, options: NameOptions): Promise<Record<string, unknown>> {
  return bounded(withDefaults(options), (limited) => askService(url, limited)).catch((error: unknown) => {
    if (!(error instanceof NameError) || error.code === 'Cancelled') throw error;
    // Without the cause, which may hold the address.
    throw new NameError(error.code, error.message.replace(/[\da-f]{16,}/gi, '…'), { details: error.details });
  });
}
