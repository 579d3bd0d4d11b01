// What a service gives for a payment: a message or a link (LUD-09), or a secret that only the preimage
// opens (LUD-10). It is checked before paying, so that nobody pays for what cannot be shown.
import { cbc } from '@noble/ciphers/aes.js';
import { base64, base64nopad } from '@scure/base';
import { plainText } from '../scan/text.ts';
import { parseUrl } from '../url.ts';
import { fromHex } from '../wire/bytes.ts';
import { NameError } from './errors.ts';
import { quoted } from './lnurl-service.ts';

/** All of it is a stranger's text. */
export interface ServiceReply {
  readonly message?: string;
  /** An HTTP or HTTPS address, to open only when the person asks. */
  readonly url?: string;
  readonly secret?: string;
  /** The secret in base64, where the preimage did not open it: to take to the service. */
  readonly unopened?: string;
}

export interface SuccessAction extends Pick<ServiceReply, 'message' | 'url'> {
  /** Both in base64. */
  readonly encrypted?: { readonly ciphertext: string; readonly iv: string };
}

/** The specifications allow 144 characters and 4 KB. Services overrun that, and the text is paid for. */
const LONGEST_TEXT = 2000;
const LONGEST_CIPHERTEXT = 16_384;
const BLOCK_BYTES = 16;

export function readSuccessAction(
  value: unknown,
  { domain }: { readonly domain: string },
): SuccessAction | undefined {
  const { tag, ...fields } = (typeof value === 'object' && value ? value : {}) as Record<string, unknown>;
  const refusal = (what: string): NameError =>
    new NameError(
      'UnsupportedSuccessAction',
      `${domain} would answer the payment with ${what}, which Tender cannot show. Nothing was paid.`,
      { details: { host: domain } },
    );
  const words = [fields.message, fields.description].filter(
    (text) => typeof text === 'string' && text !== '',
  );
  const said = words.length > 0 ? { message: plainText(words.join(' ').slice(0, LONGEST_TEXT)) } : undefined;
  switch (tag ?? (fields.url ? 'url' : 'message')) {
    case 'message':
      return said;
    case 'url': {
      const url = webAddress(fields.url);
      if (!url) throw refusal('a link that is no web address');
      return { ...said, url };
    }
    case 'aes': {
      const [ciphertext, iv] = [bytesOf(fields.ciphertext), bytesOf(fields.iv)];
      if (iv?.length !== BLOCK_BYTES || !ciphertext?.length || ciphertext.length % BLOCK_BYTES !== 0)
        throw refusal('an encrypted secret that is malformed');
      return { ...said, encrypted: { ciphertext: base64.encode(ciphertext), iv: base64.encode(iv) } };
    }
    default:
      throw refusal(`something of the unsupported kind "${quoted(tag).slice(0, 40)}"`);
  }
}

/** Never throws: the payment has been made. `preimage` is in hex. */
export function openSuccessAction({ encrypted, ...shown }: SuccessAction, preimage: string): ServiceReply {
  if (!encrypted) return shown;
  try {
    const bytes = cbc(fromHex(preimage), base64.decode(encrypted.iv)).decrypt(
      base64.decode(encrypted.ciphertext),
    );
    return { ...shown, secret: plainText(new TextDecoder('utf-8', { fatal: true }).decode(bytes)) };
  } catch {
    return { ...shown, unopened: `${encrypted.ciphertext}?iv=${encrypted.iv}` };
  }
}

function webAddress(value: unknown): string | undefined {
  if (typeof value !== 'string' || value.length > LONGEST_TEXT || !parseUrl(value)) return undefined;
  const { protocol, username, password, href } = new URL(value);
  // What stands before an "@" can pass for the host.
  return /^https?:$/.test(protocol) && username + password === '' ? href : undefined;
}

function bytesOf(value: unknown): Uint8Array | undefined {
  if (typeof value !== 'string' || value.length > LONGEST_CIPHERTEXT) return undefined;
  try {
    return base64nopad.decode(value.replace(/[\s=]/g, ''));
  } catch {
    return undefined;
  }
}
