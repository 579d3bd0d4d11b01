// BIP 353: a `bitcoin:` URI in a DNS TXT record. The resolver only carries the records; the proof is checked here.
import { base64urlnopad } from '@scure/base';
import { TenderError } from '../errors.ts';
import type { ScannedName, ScannedUri } from '../scan/scanned.ts';
import { encodeUri, readUri } from '../scan/uri.ts';
import { unixSeconds } from '../time.ts';
import { joinBytes } from '../wire/bytes.ts';
import { readAll } from '../wire/codec.ts';
import { fitsDns, parseName, type DnsName } from './dns-name.ts';
import { readRecordList, readReply, txtData, writeQuery, type DnsRecord } from './dns-wire.ts';
import { Chain, type ChainOptions } from './dnssec-chain.ts';
import { lookUpText } from './dnssec-lookup.ts';
import { invalidProof, NameError } from './errors.ts';
import { get, isLoopback, type WebOptions } from './web-request.ts';

export type Name = Pick<ScannedName, 'user' | 'domain'>;

export interface Bip353Payment {
  readonly type: 'bip353';
  /** `user@domain`. Show it with "₿" in front. */
  readonly name: string;
  readonly uri: ScannedUri;
  /** Seconds since 1970. After this, resolve the name again. */
  readonly expiresAt: number;
}

export interface DnsOptions extends WebOptions {
  /** A DNS-over-HTTPS URL (RFC 8484). It learns which names are paid, and is trusted with nothing else. */
  readonly resolver?: string;
  /** DS records of the root, each as "TAG ALGORITHM DIGESTTYPE DIGEST", in place of the real ones. */
  readonly trustAnchors?: readonly string[];
}

export const DEFAULT_RESOLVER = 'https://cloudflare-dns.com/dns-query';

const MAX_DNS_BYTES = 65_536;
const TXT_STRING_BYTES = 255;
const RECORD_TTL = 3600;
const NO_ERROR = 0;
const NO_SUCH_NAME = 3;

const recordName = ({ user, domain }: Name): DnsName => parseName(`${user}.user._bitcoin-payment.${domain}`);

/** Undefined only where it is proven that no record exists, or that none could be signed. */
export async function resolveBip353(name: Name, options: DnsOptions): Promise<Bip353Payment | undefined> {
  if (!fitsDns(recordName(name))) return undefined;
  const chain = new Chain({
    subtle: options.web.subtle,
    now: unixSeconds(options.clock),
    trustAnchors: options.trustAnchors,
    ask: (asked, type) => askResolver(asked, type, options),
  });
  return paymentOf(name, chain);
}

/** Checks a proof in RFC 9102's form, as Core Lightning's `fetchbip353` gives it, with no network. */
export async function verifyBip353Proof(
  name: Name,
  proof: Uint8Array,
  options: Omit<ChainOptions, 'ask'>,
): Promise<Bip353Payment | undefined> {
  if (proof.length > MAX_DNS_BYTES) throw invalidProof('it is larger than 64 KiB');
  const chain = new Chain(options);
  chain.add(
    parsed(
      () => readRecordList(proof),
      (cause) => invalidProof('it is malformed or cut off', cause),
    ),
  );
  return paymentOf(name, chain);
}

/** The line for a zone file that publishes an offer under a name. The zone must be signed with DNSSEC. */
export function bip353Record(name: Name, offer: string): string {
  const owner = recordName(name);
  if (!fitsDns(owner) || !owner.every((label) => /^[\w+-]+$/.test(label))) {
    throw new NameError(
      'InvalidRecord',
      'This name does not fit in DNS: each part takes 1 to 63 letters or digits.',
    );
  }
  const strings = encodeUri({ offer }).match(new RegExp(`.{1,${TXT_STRING_BYTES}}`, 'g'))!;
  return `${owner.join('.')}. ${RECORD_TTL} IN TXT ${strings.map((text) => `"${text}"`).join(' ')}`;
}

async function paymentOf({ user, domain }: Name, chain: Chain): Promise<Bip353Payment | undefined> {
  const name = `${user}@${domain}`;
  const lookup = await lookUpText(chain, recordName({ user, domain }));
  if (lookup.status === 'absent') return undefined;
  const [text, another] = lookup.records.map(textOf).filter((candidate) => /^bitcoin:/i.test(candidate));
  if (text === undefined) return undefined;
  if (lookup.status === 'unsigned') {
    throw new NameError(
      'UnsignedRecord',
      `${name} has a payment record, but not under DNSSEC, so anyone could have forged it.`,
    );
  }
  if (another)
    throw new NameError(
      'AmbiguousRecord',
      `${name} has more than one payment record. Its owner must keep one.`,
    );
  const uri = parsed(
    () => readUri(text),
    (cause) =>
      new NameError('InvalidRecord', `The payment record of ${name} is not valid. ${cause.message}`, {
        cause,
      }),
  );
  return { type: 'bip353', name, uri, expiresAt: lookup.expiresAt };
}

function textOf({ data }: DnsRecord): string {
  const strings = parsed(
    () => readAll(txtData, data),
    (cause) => invalidProof('a record in it is malformed', cause),
  );
  return new TextDecoder().decode(joinBytes(strings));
}

async function askResolver(name: DnsName, type: number, options: DnsOptions): Promise<DnsRecord[]> {
  const resolver = options.resolver ?? DEFAULT_RESOLVER;
  const { status, body } = await get(
    {
      url: `${resolver}${resolver.includes('?') ? '&' : '?'}dns=${base64urlnopad.encode(writeQuery(name, type))}`,
      accept: 'application/dns-message',
      maxBytes: MAX_DNS_BYTES,
      allows: (url) =>
        url.protocol === 'https:' ||
        (url.protocol === 'http:' && isLoopback(url) && isLoopback(new URL(resolver))),
    },
    options,
  );
  const failed = (reason: string, cause?: unknown): NameError =>
    new NameError('Unreachable', `The DNS resolver ${reason}. Try again, or choose another resolver.`, {
      cause,
    });
  if (status !== 200) throw failed(`answered with HTTP status ${status}`);
  const { code, records } = parsed(
    () => readReply(body),
    (cause) => failed('did not answer with a DNS message', cause),
  );
  if (code !== NO_ERROR && code !== NO_SUCH_NAME) throw failed(`could not look the name up (code ${code})`);
  return records;
}

function parsed<T>(parse: () => T, failure: (cause: TenderError) => NameError): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof TenderError ? failure(error) : error;
  }
}
