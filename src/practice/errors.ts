import { TenderError } from '../core/errors.ts';
import { RPC_CODES } from '../core/node/errors.ts';

/** Core Lightning's number for each refusal. */
const NUMBERS = {
  UnknownMethod: RPC_CODES.unknownMethod,
  InvalidParameters: RPC_CODES.invalidParameters,
  PayeeRefused: 203,
  NoRoute: 205,
  RouteTooExpensive: 206,
  InvoiceExpired: 207,
  AlreadyPaid: 219,
  NoKnownAddress: 400,
  LabelExists: RPC_CODES.labelExists,
  InvoiceNotFound: RPC_CODES.invoiceNotFound,
  InvoiceStatusDiffers: RPC_CODES.invoiceStatusDiffers,
  OfferExists: 1000,
  OfferDisabled: 1001,
  OfferExpired: 1002,
  IssuerUnreachable: 1003,
  IssuerRefused: 1004,
  IssuerSilent: 1005,
  OfferEnabled: 1006,
  OfferUsed: 1007,
  DatastoreExists: RPC_CODES.datastoreExists,
  DatastoreMissing: RPC_CODES.datastoreMissing,
  DatastoreChanged: RPC_CODES.datastoreChanged,
  DatastoreHasChildren: 1205,
  DatastoreHasNoChildren: 1206,
  InvalidRequest: 0x4c50,
  RuneRefused: RPC_CODES.runeRefused,
  PluginFailed: -32_700,
  PluginGone: -4,
  Failed: -1,
} as const;

export class PracticeError extends TenderError<keyof typeof NUMBERS> {
  override readonly name = 'PracticeError';
}

export interface JsonRpcError {
  readonly code: number;
  readonly message: string;
  readonly data?: object;
}

/** What the core refuses to read is a bad parameter, as it is on a real node. */
export function toJsonRpcError(error: unknown): JsonRpcError {
  if (error instanceof PracticeError) {
    const data = Object.keys(error.details).length > 0 ? { data: error.details } : {};
    return { code: NUMBERS[error.code], message: error.message, ...data };
  }
  const code = error instanceof TenderError ? NUMBERS.InvalidParameters : NUMBERS.Failed;
  return { code, message: error instanceof Error ? error.message : String(error) };
}
