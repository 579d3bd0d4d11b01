import { TenderError } from './errors.ts';

export type WalletErrorCode =
  | 'NoNode'
  | 'NotFound'
  | 'Closed'
  | 'InvalidInput'
  | 'MissingRune'
  | 'NoRate'
  | 'NoPlugin'
  | 'HookCycle'
  | 'DuplicateHook'
  | 'StorageFailed'
  | 'DamagedRecord'
  | 'NewerFormat'
  | 'DamagedBackup'
  | 'ForeignBackup'
  | 'InvalidTerms'
  | 'OfferRevoked'
  | 'NotOurOffer'
  | 'NoPublicChannel'
  | 'NoPublicPeer';

export class WalletError extends TenderError<WalletErrorCode> {
  override readonly name = 'WalletError';
}

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new WalletError('NotFound', `There is no such ${what} in this wallet.`);
  return value;
}

export type PayErrorCode =
  | 'NotPayable'
  | 'WrongNetwork'
  | 'Expired'
  | 'MissingAmount'
  | 'InvalidAmount'
  | 'NoResolver'
  | 'NoRoute'
  | 'IssuerRefused'
  | 'NoAnswer'
  | 'InvoiceMismatch'
  | 'NotConfirmed'
  | 'PaymentRefused'
  | 'SpendingLimit'
  | 'NotDue'
  | 'PaymentFailed'
  | 'WrongPreimage'
  | 'NoProof';

/** Core Lightning's numbers for the ways in which fetching an invoice fails. */
const OFFER_ERROR_NUMBERS: Partial<Record<PayErrorCode, number>> = {
  Expired: 1002,
  NoRoute: 1003,
  IssuerRefused: 1004,
  NoAnswer: 1005,
};

/** When one of these is thrown, no money has moved. What became of a confirmed payment is in its intent's state. */
export class PayError extends TenderError<PayErrorCode> {
  override readonly name = 'PayError';

  constructor(
    code: PayErrorCode,
    message: string,
    options: ConstructorParameters<typeof TenderError>[2] = {},
  ) {
    const number = OFFER_ERROR_NUMBERS[code];
    super(code, message, { ...options, details: { ...options.details, ...(number && { number }) } });
  }
}
