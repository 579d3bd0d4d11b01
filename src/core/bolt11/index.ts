export { bolt11FromCompact, bolt11ToCompact, type CompactBolt11 } from './compact.ts';
export { Bolt11Error, type Bolt11ErrorCode } from './errors.ts';
export {
  bolt11AcceptsNetwork,
  bolt11ExpiresAt,
  decodeBolt11,
  encodeBolt11,
  type Bolt11,
  type UnsignedBolt11,
} from './invoice.ts';
export type { Bolt11Network } from './prefix.ts';
export { attachBolt11Signature, bolt11Hash, signBolt11, unsignedBolt11, type Bolt11Terms } from './sign.ts';
export type { RouteHop } from './tags.ts';
