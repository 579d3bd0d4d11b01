import { hasCode, TenderError } from '../errors.ts';

export type LinkErrorCode =
  | 'SocketFailed'
  | 'HandshakeFailed'
  | 'WrongNetwork'
  | 'IncompatiblePeer'
  | 'ProtocolViolation'
  | 'MessageTooLarge'
  /** The link ended. A request that was under way may or may not have been carried out. */
  | 'LinkLost'
  /** There was no link, so nothing was sent. */
  | 'Offline';

export class LinkError extends TenderError<LinkErrorCode> {
  override readonly name = 'LinkError';
}

/** Whether work failed only for want of the link, which redials by itself. */
export const isLinkDown = (error: unknown): boolean => hasCode(error, 'LinkLost', 'Offline');
