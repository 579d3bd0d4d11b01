// `tender-wallet/commando`: calls to Core Lightning over a link, and the runes that allow them.
export { commando } from '../core/node/commando.ts';
export { RpcError, type RpcErrorCode } from '../core/node/errors.ts';
export { parseExact, stringifyExact } from '../core/node/exact-json.ts';
export type { Method, Reply, Request } from '../core/node/methods/index.ts';
export type { CallOptions, NodeRpc } from '../core/node/rpc.ts';
export { describeRestriction, narrowRune, parseRune, runeAllows, type Rune } from '../core/node/rune.ts';
