// What needs no wallet and no network.
import { randomBytes } from '@noble/hashes/utils.js';
import { currencyExponent } from '../core/bolt12/currency.ts';
import { checkMnemonic, createMnemonic } from '../core/keys/mnemonic.ts';
import { narrowRune, parseRune } from '../core/node/rune.ts';
import { encodeCardRecord } from '../core/scan/card.ts';
import { decode, ScanError } from '../core/scan/decode.ts';
import { inspect } from '../core/scan/inspect.ts';
import type { ToolsApi } from './api.ts';
import { speedUpCurve } from './fast-curve.ts';

speedUpCurve();

export const tools: ToolsApi = {
  newMnemonic: async () => createMnemonic(randomBytes),
  checkMnemonic: async (text) => checkMnemonic(text),
  decode: async (input) => decode(input),
  inspect: async (input) => inspect(input),
  currencyDecimals: async (code) => currencyExponent(code),
  async cardRecord(text, network) {
    const scanned = decode(text);
    if (scanned.type === 'offer' || scanned.type === 'name') return encodeCardRecord(scanned, network);
    throw new ScanError('InvalidCard', 'A card holds an offer or a name, and this is neither.');
  },
  async runeTerms(rune) {
    const { uniqueId, restrictions } = parseRune(rune);
    return { uniqueId, restrictions };
  },
  narrowRune: async (rune, restrictions) => narrowRune(rune, restrictions),
};
