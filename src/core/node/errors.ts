import { TenderError, type ErrorOptions } from '../errors.ts';

export type RpcErrorCode =
  /** The node carried the call out and reports a failure. `rpcCode` is its number for it. */
  | 'NodeRefused'
  | 'RuneRefused'
  | 'UnknownMethod'
  | 'NodeTooOld'
  | 'UnexpectedReply'
  | 'RequestTooLarge'
  | 'ReplyTooLarge'
  | 'NoReply'
  | 'Cancelled';

export class RpcError extends TenderError<RpcErrorCode> {
  override readonly name = 'RpcError';
  readonly rpcCode: number | undefined;
  /** The `data` of the node's error, unchecked. */
  readonly data: unknown;

  constructor(code: RpcErrorCode, message: string, options: ErrorOptions & { readonly data?: unknown } = {}) {
    super(code, message, options);
    this.rpcCode = typeof this.details.rpcCode === 'number' ? this.details.rpcCode : undefined;
    this.data = options.data;
  }
}

/** Core Lightning's error numbers that the wallet acts on. */
export const RPC_CODES = {
  unknownMethod: -32_601,
  invalidParameters: -32_602,
  paymentInProgress: 200,
  labelExists: 900,
  waitTimedOut: 904,
  invoiceNotFound: 905,
  invoiceStatusDiffers: 906,
  datastoreExists: 1202,
  datastoreMissing: 1203,
  datastoreChanged: 1204,
  runeRefused: 0x4c51,
} as const;

export function isRpcFailure(
  error: unknown,
  ...names: readonly (keyof typeof RPC_CODES)[]
): error is RpcError {
  return error instanceof RpcError && names.some((name) => RPC_CODES[name] === error.rpcCode);
}
