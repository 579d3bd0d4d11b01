import { TenderError } from '../errors.ts';

/** Why a card's side does not pay. */
export type Refusal = 'unknown' | 'replay' | 'frozen' | 'limit' | 'invoice' | 'paid' | 'pending' | 'internal';

export type CardErrorCode =
  | 'NotACard'
  | 'MissingTap'
  | 'NotOurCard'
  | 'ReceiveOnlyCard'
  | 'UnknownCard'
  | 'TapUsed'
  | 'CardFrozen'
  | 'CardLimit'
  | 'CardRefused'
  | 'CardServiceRefused'
  | 'CardSilent'
  | 'ChargeUnknown'
  | 'PinNeeded'
  | 'WithdrawalLate'
  | 'AlreadyProgrammed'
  | 'NoReader'
  | 'NoChip'
  | 'WrongChip'
  | 'ChipInUse'
  | 'ChipRefused'
  | 'ChipRemoved';

/** It never quotes a tap or a key. */
export class CardError extends TenderError<CardErrorCode> {
  override readonly name = 'CardError';
}

const REASONS: Readonly<Record<Refusal, readonly [CardErrorCode, string]>> = {
  unknown: ['UnknownCard', "The card's wallet does not know this card."],
  replay: ['TapUsed', 'This tap has been used. Tap the card again.'],
  frozen: ['CardFrozen', 'This card is frozen.'],
  limit: ['CardLimit', "This is over the card's limit."],
  invoice: ['CardRefused', "The card's wallet did not accept the invoice."],
  paid: ['CardRefused', "The card's wallet says that it has paid, but your node does not have the money."],
  pending: ['CardRefused', "The card's wallet was still trying to pay."],
  internal: ['CardRefused', "The card's wallet could not make the payment."],
};

export function refusedByCard(refusal: Refusal): CardError {
  const [code, reason] = REASONS[refusal];
  return new CardError(code, `${reason} Nothing was paid.`, { details: { refusal } });
}
