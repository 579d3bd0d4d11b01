// From a name or an LNURL to something payable. BIP 353 comes first; a lightning address is tried only
// once it is proven that there is no record, so a resolver that lies cannot steer a payment.
import type { ScannedLnurl, ScannedName } from '../scan/scanned.ts';
import { parseUrl } from '../url.ts';
import { resolveBip353, type Bip353Payment, type DnsOptions } from './bip353.ts';
import {
  fetchInvoice,
  fetchTerms,
  notForPaying,
  type LnurlInvoice,
  type LnurlPayTerms,
} from './lnurl-pay.ts';
import type { LnurlOptions } from './lnurl-service.ts';
import { bounded, isLoopback } from './web-request.ts';

export { bip353Record, DEFAULT_RESOLVER, verifyBip353Proof, type Bip353Payment } from './bip353.ts';
export { NameError, type NameErrorCode } from './errors.ts';
export type { LnurlInvoice, LnurlPayTerms } from './lnurl-pay.ts';
export { openSuccessAction, type ServiceReply, type SuccessAction } from './success-action.ts';

/** `allowLoopback` is on by default when the resolver is on this device too, as in a test. */
export type NameOptions = DnsOptions & LnurlOptions;

export type ResolvedName = Bip353Payment | { readonly type: 'lnurl_pay'; readonly terms: LnurlPayTerms };

export function resolveName(
  scanned: ScannedName | ScannedLnurl,
  options: NameOptions,
): Promise<ResolvedName> {
  return bounded(withDefaults(options), async (limited): Promise<ResolvedName> => {
    if (scanned.type === 'lnurl' && (scanned.purpose ?? 'pay') !== 'pay')
      throw notForPaying(scanned.purpose!);
    const payment =
      scanned.type === 'name' && isInDns(scanned) ? await resolveBip353(scanned, limited) : undefined;
    const url = scanned.type === 'lnurl' ? scanned.url : lightningAddressUrl(scanned);
    return payment ?? { type: 'lnurl_pay', terms: await fetchTerms(url, limited) };
  });
}

/** An invoice for exactly this amount and these terms. Whether it is on the wallet's network is for the caller. */
export function fetchLnurlInvoice(
  terms: LnurlPayTerms,
  amountMsat: bigint,
  comment: string | undefined,
  options: NameOptions,
): Promise<LnurlInvoice> {
  return bounded(withDefaults(options), (limited) => fetchInvoice(terms, amountMsat, comment, limited));
}

export function withDefaults(options: NameOptions): NameOptions {
  const { resolver = '' } = options;
  return {
    ...options,
    allowLoopback: options.allowLoopback ?? isLoopback(parseUrl(resolver)),
  };
}

function isInDns({ domain, port }: ScannedName): boolean {
  return port === undefined && !domain.endsWith('.onion');
}

/** LUD-16. */
function lightningAddressUrl({ user, domain, port }: ScannedName): string {
  const place = `${domain}${port === undefined ? '' : `:${port}`}/.well-known/lnurlp/${user}`;
  const isPlain = domain.endsWith('.onion') || isLoopback(parseUrl(`http://${place}`));
  return `${isPlain ? 'http' : 'https'}://${place}`;
}
