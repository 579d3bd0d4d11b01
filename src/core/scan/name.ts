// Names and LNURLs are only recognised here. Resolving them needs the network: see `names/`.
import { CHECKSUM_WORDS, splitBech32, wrongChecksum } from '../bolt11/bech32.ts';
import { parseUrl } from '../url.ts';
import { wordsToBytes } from '../wire/base32.ts';
import { utf8Text } from '../wire/codec.ts';
import { ScanError } from './errors.ts';
import type { ScannedLnurl, ScannedName } from './scanned.ts';

const PURPOSES = { lnurlp: 'pay', lnurlw: 'withdraw', lnurlc: 'channel', keyauth: 'login' } as const;

export const LNURL_SCHEME = /^(lnurl[pwc]|keyauth):\/\//i;

/** Where a lightning address is served (LUD-16). People copy it from a browser, which may drop the scheme. */
export const LIGHTNING_ADDRESS_URL =
  /^(https?:\/\/)?[\w.:-]+\/\.well-known\/lnurlp\/[\w.+%-]+\/?(?:\?\S*)?$/i;

const MAX_NAME_LENGTH = 320;
const DOMAIN_LABEL = /^(?!-)[a-z\d-]{1,63}(?<!-)$/;

export function readName(input: string): ScannedName {
  // Letters of other scripts can pass for Latin ones, and so send money to a look-alike name.
  if (/[^!-~]/.test(input.replace(/^₿/, ''))) {
    throw new ScanError(
      'InvalidName',
      'It must be plain ASCII. Write an international domain in its xn-- form.',
    );
  }
  const text = input.replace(/^₿/, '').toLowerCase();
  const [, user, domain = '', port] = /^([\w.+-]+)@([^:]+)(?::(\d{1,5}))?$/.exec(text) ?? [];
  const labels = domain.split('.');
  const isHost =
    labels.every((label) => DOMAIN_LABEL.test(label)) && (labels.length > 1 || port !== undefined);
  if (!user || !isHost || text.length > MAX_NAME_LENGTH || Number(port) > 65_535) {
    throw new ScanError('InvalidName', 'It must have the form user@example.com.');
  }
  return { type: 'name', text, user, domain, ...(port && { port: Number(port) }) };
}

export function readLnurl(text: string): ScannedLnurl {
  const scheme = LNURL_SCHEME.exec(text)?.[1]!.toLowerCase() as keyof typeof PURPOSES | undefined;
  if (scheme) return fromScheme(scheme, text.slice(scheme.length));
  const served = LIGHTNING_ADDRESS_URL.exec(text);
  if (served) {
    const { href } = webUrl(served[1] ? text : `https://${text}`);
    return { type: 'lnurl', text: href, url: href, purpose: 'pay' };
  }
  const { prefix, words, checksum } = splitBech32(text);
  if (checksum !== 'bech32' || prefix !== 'lnurl') throw wrongChecksum();
  const url = webUrl(utf8Text(wordsToBytes(words.subarray(0, -CHECKSUM_WORDS))));
  const isLogin = url.searchParams.get('tag') === 'login';
  return { type: 'lnurl', text: text.toLowerCase(), url: url.href, ...(isLogin && { purpose: 'login' }) };
}

function fromScheme(scheme: keyof typeof PURPOSES, rest: string): ScannedLnurl {
  const secure = webUrl(`https${rest}`);
  const url = secure.hostname.endsWith('.onion') ? webUrl(`http${rest}`) : secure;
  // A bolt card's tap characters.
  if (scheme === 'lnurlw')
    for (const key of ['p', 'c']) if (url.searchParams.has(key)) url.searchParams.delete(key);
  return {
    type: 'lnurl',
    text: url.href.replace(/^https?/, scheme),
    url: url.href,
    purpose: PURPOSES[scheme],
  };
}

function webUrl(text: string): URL {
  const url = /^https?:\/\//i.test(text) && parseUrl(text);
  if (url) return url;
  throw new ScanError('InvalidLnurl', 'It does not hold a web address.');
}
