// A clean string of every kind that `decode` reads.
import { sha256 } from '../../../src/core/crypto/hashes.ts';
import { masterRune, narrowRune } from '../../../src/core/node/rune.ts';
import { toHex } from '../../../src/core/wire/bytes.ts';
import {
  bolt11Text,
  invoiceText,
  keyOf,
  offerText,
  pathTo,
  proofText,
  requestText,
} from '../../support/codes.ts';
import { encodeLnurl } from '../../support/lnurl-server.ts';

export const ADDRESS = 'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4';
export const NODE_ID = toHex(keyOf('home'));
export const RUNE = narrowRune(masterRune(sha256('commando'), 7), ['method^list|method=getinfo']);

export const LIGHTNING = {
  offer: offerText({ offer_paths: [pathTo('payee')] }),
  invoice_request: requestText(),
  invoice: invoiceText(),
  payer_proof: proofText(),
  bolt11: bolt11Text(),
  lnurl: encodeLnurl('https://shop.test/pay/alice').toLowerCase(),
};

/** These mean the same in upper case. */
export const CASELESS = {
  ...LIGHTNING,
  uri: `bitcoin:${ADDRESS}?amount=0.00000021&lno=${LIGHTNING.offer}&lightning=${LIGHTNING.bolt11}`,
  name: 'alice@shop.test',
  address: ADDRESS,
  node: `${NODE_ID}@node.test:9735`,
};

export const SAMPLES = {
  ...CASELESS,
  connection: `commando+ws://node.test:5001?pubkey=${NODE_ID}&rune=${RUNE}`,
  rune: RUNE,
};
