// Which kind of string one word is, and that string without its scheme. Nothing is checked yet.
import { BASE58_ADDRESS, SEGWIT_ADDRESS } from '../bolt11/address.ts';
import { isConnectionUrl } from '../node/connection-string.ts';
import { parseRune } from '../node/rune-format.ts';
import { fromHex } from '../wire/bytes.ts';
import { cardRecordToText } from './card.ts';
import { ScanError } from './errors.ts';
import { joinLightning, lightningType } from './lightning.ts';
import { LIGHTNING_ADDRESS_URL, LNURL_SCHEME } from './name.ts';
import type { ScannedType } from './scanned.ts';

export interface Identified {
  readonly type: ScannedType;
  readonly text: string;
}

const SCHEME = /^(?:web\+)?(?:lightning|bolt12|lnurl):(?:\/\/)?\s*/i;
const NAME_SIGN = /^[₿⚡]+/u;
const CARD_IN_HEX = /^e1800[0-7][\da-f]{96,}$/i;
const CODE_IN_TEXT = /ln(?:[oirp]1|url1|bc|tb)[a-z\d]{40}|bitcoin:/i;
const NODE_ID_LIKE = /^[\da-f]{60,72}(?:@|$)/i;

export function identify(word: string): Identified {
  const text = word.replace(/^⚡/u, '').replace(SCHEME, '');
  if (text === '') throw new ScanError('Empty', 'There is nothing to read: the input is empty.');
  if (/^bitcoin:/i.test(text)) return { type: 'uri', text };
  const bare = text.replace(/(?<!\.)[.,;!"'”’>)]$/, '');
  if (LIGHTNING_ADDRESS_URL.test(bare)) return { type: 'lnurl', text: bare };
  return identifyUrl(text) ?? identifyWord(bare);
}

function identifyUrl(text: string): Identified | undefined {
  if (isConnectionUrl(text)) return { type: 'connection', text };
  if (LNURL_SCHEME.test(text)) return { type: 'lnurl', text };
  if (!/^https?:\/\//i.test(text)) return undefined;
  // A web page may carry a payment code for the wallets that look for one.
  const carried = /[?&](?:lightning|lno)=(ln[a-z\d]+)(?:[&#]|$)/i.exec(text)?.[1];
  if (carried) return identifyWord(carried);
  throw new ScanError('Unrecognised', 'This is a link to a web page, not a payment code.');
}

function identifyWord(text: string): Identified {
  if (NODE_ID_LIKE.test(text)) return { type: /\?|@wss?:\/\//i.test(text) ? 'connection' : 'node', text };
  if (/@|%40/.test(text) || text.startsWith('₿'))
    return { type: 'name', text: text.replace(NAME_SIGN, '').replace('%40', '@').replace(/%2b/gi, '+') };
  const joined = joinLightning(text);
  const type = lightningType(joined);
  if (type) return { type, text: joined };
  if (CARD_IN_HEX.test(text) && text.length % 2 === 0) return identifyWord(cardRecordToText(fromHex(text)));
  // Now and then an address is the base64 of a rune too. A rune in one case is far less likely.
  const isAddress = SEGWIT_ADDRESS.test(text) || BASE58_ADDRESS.test(text);
  const hasOneCase = !/[a-z]/.test(text) || !/[A-Z]/.test(text);
  if (!(isAddress && hasOneCase) && isRune(text)) return { type: 'rune', text };
  if (isAddress) return { type: 'address', text };
  // An invoice of some other network.
  if (/^ln[a-z]{2,6}\d[a-z\d]{100}/i.test(joined)) return { type: 'bolt11', text: joined };
  if (CODE_IN_TEXT.test(text)) {
    throw new ScanError(
      'Unrecognised',
      'There is other text in front of the payment code. Copy the code alone.',
    );
  }
  throw new ScanError(
    'Unrecognised',
    'This is not an offer, an invoice, an address or anything else that Tender reads. Its start may be missing.',
  );
}

/** A rune has no prefix, and any 43 letters would pass for one without restrictions. */
function isRune(text: string): boolean {
  try {
    const { uniqueId, restrictions } = parseRune(text);
    return uniqueId !== undefined || restrictions.length > 0 || text.endsWith('=');
  } catch {
    return false;
  }
}
