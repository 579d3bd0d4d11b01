// `tender-wallet/link`: a Noise connection to a Lightning node that keeps itself alive, over any byte stream.
export { webPlatform } from './web-platform.ts';
export type { ByteStream, Dial, Endpoint, Platform, Random } from '../core/platform.ts';
export { standardPlatform } from '../core/standard-platform.ts';
export type { Clock } from '../core/time.ts';
export { LinkError, type LinkErrorCode } from '../core/peer/errors.ts';
export { openLink, type Link, type LinkOptions, type LinkStatus } from '../core/peer/link.ts';
export type { Message } from '../core/peer/messages.ts';
export { keyIdentity, type Identity } from '../core/peer/noise-handshake.ts';
export {
  ConnectionStringError,
  encodeConnectionString,
  parseConnectionString,
  type ConnectionOptions,
  type ConnectionStringErrorCode,
  type NodeConnection,
} from '../core/node/connection-string.ts';
