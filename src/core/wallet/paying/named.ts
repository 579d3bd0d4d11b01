// Paying a name: a BIP 353 record where there is one, else a lightning address or an LNURL.
import { BIP_353_PART } from '../../bolt12/invoice-request.ts';
import {
  bip353Record,
  fetchLnurlInvoice,
  resolveName,
  type LnurlPayTerms,
  type NameOptions,
} from '../../names/resolve.ts';
import { readName } from '../../scan/name.ts';
import { PayError, WalletError } from '../../wallet-errors.ts';
import { fetchThroughCompanion } from '../home/companion-fetch.ts';
import type { AtHome } from '../home/context.ts';
import { getOffer } from '../offers/view.ts';
import { billOfBolt11, type Bill } from '../records/quote.ts';
import { readSettings } from '../records/settings.ts';
import type { Payer } from './context.ts';
import { readTarget, targetOf, type Target } from './target.ts';

export interface LnurlTarget {
  readonly kind: 'lnurl';
  readonly terms: LnurlPayTerms;
  readonly uriAmountMsat?: bigint;
}

/** `payee` is the name that was looked up. */
export type ResolvedTarget = (Exclude<Target, { kind: 'name' }> | LnurlTarget) & { readonly payee?: string };

export async function nameOptions(wallet: AtHome & Pick<Payer, 'web' | 'names'>): Promise<NameOptions> {
  const { web, clock, names, closed } = wallet;
  if (!web) throw new WalletError('InvalidInput', 'Paying a name needs `web` in the platform.');
  return {
    ...{ web, clock, signal: closed, resolver: (await readSettings(wallet)).resolverUrl, ...names },
    fetchThrough: (url, init) => fetchThroughCompanion(wallet, url, init),
  };
}

/** Uses the network for a name, and for nothing else. */
export async function resolveTarget(wallet: Payer, text: string): Promise<ResolvedTarget> {
  const target = readTarget(wallet, text);
  if (target.kind !== 'name') return target;
  const { scanned, uriAmountMsat } = target;
  const options = await nameOptions(wallet);
  // Without a look-up there is no telling whether the name has a record, so there is no falling back either.
  if (scanned.type === 'name' && scanned.port === undefined && !options.resolver) {
    throw new PayError(
      'NoResolver',
      'Paying a name needs a DNS resolver, which sees each name you pay. Choose one first.',
    );
  }
  const resolved = await resolveName(scanned, options);
  const payee = scanned.type === 'name' ? `${scanned.user}@${scanned.domain}` : undefined;
  if (resolved.type === 'lnurl_pay')
    return { kind: 'lnurl', terms: resolved.terms, uriAmountMsat, payee: payee ?? resolved.terms.domain };
  const found = targetOf(resolved.uri, wallet.signer.network);
  if (found.kind === 'name')
    throw new PayError('NotPayable', "The name's record holds neither an offer nor an invoice.");
  // A request cannot carry every name that DNS can, such as one with a plus.
  const name =
    scanned.type === 'name' && BIP_353_PART.test(scanned.user)
      ? { name: scanned.user, domain: scanned.domain }
      : undefined;
  return { ...found, ...(found.kind === 'offer' && { name }), payee };
}

export async function billForLnurl(
  wallet: Payer,
  { terms }: LnurlTarget,
  amountMsat: bigint,
  note?: string,
): Promise<Bill> {
  const { invoice: scanned, successAction } = await fetchLnurlInvoice(
    terms,
    amountMsat,
    note || undefined,
    await nameOptions(wallet),
  );
  // Refuses another network.
  targetOf(scanned, wallet.signer.network);
  return {
    ...billOfBolt11(scanned.invoice, scanned.text, amountMsat),
    description: terms.description,
    successAction,
  };
}

/** The line for a DNS zone that makes `name`, as `user@domain`, lead to this offer. */
export async function offerDnsRecord(wallet: Payer, offerId: string, name: string): Promise<string> {
  return bip353Record(readName(name.trim()), (await getOffer(wallet, offerId)).bolt12);
}
