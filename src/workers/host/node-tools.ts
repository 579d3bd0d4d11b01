// The Node screen's and the console's way to the node. The rune stays here, and no call gets around the limit.
import { stringifyExact } from '../../core/node/exact-json.ts';
import { checkReply } from '../../core/node/rpc.ts';
import { narrowRune, parseRune, runeAllows } from '../../core/node/rune.ts';
import type { Wallet } from '../../core/wallet/wallet.ts';
import type { NodeApi } from '../api.ts';
import { reportChannels } from '../channel-report.ts';
import { readConsoleLine } from './console-line.ts';
import type { Guard } from './guard.ts';

/** These neither move money nor show a secret. Any other method might, a plugin's above all. */
const HARMLESS = new Set(
  `getinfo help decode checkmessage feerates getroute getroutes currencyconvert newaddr connect ping
  listaddresses listchannels listclosedchannels listforwards listfunds listhtlcs listinvoices listnodes
  listoffers listpays listpeerchannels listpeers listsendpays listtransactions wait waitanyinvoice
  waitblockheight waitinvoice`.split(/\s+/),
);

export function nodeTools({ node, balance, id: peerId }: Wallet, guard: Guard): NodeApi {
  return {
    channels: () => reportChannels({ node, balance }),
    usages: async () =>
      checkReply('help', await node.callUnchecked('help')).help.map(({ command }) => command),
    async run(line, options) {
      const { method, params } = readConsoleLine(line);
      if (!HARMLESS.has(method)) guard.ifLimited(['call', method, params]);
      return stringifyExact(await node.callUnchecked(method, params, { ...options, timeoutMs: Infinity }), 2);
    },
    async refusedMethods(methods) {
      const rune = parseRune(await node.rune());
      return methods.filter((method) => !runeAllows(rune, { method, peerId }));
    },
    async runeTerms() {
      const { uniqueId, restrictions } = parseRune(await node.rune());
      return { uniqueId, restrictions };
    },
    async narrowRune(restrictions) {
      const narrowed = narrowRune(await node.rune(), restrictions);
      guard.always(['rune', restrictions]);
      return narrowed;
    },
  };
}
