import type { ErrorDetails } from '../../../core/errors.ts';
import { defineText } from '../catalogue.ts';

/** Cards, at the till and in their holder's hands. */
export const text = defineText('failures-cards', {
  NotACard: 'This is not a Lightning payment card, or it was not read whole. Hold it still and try again.',
  MissingTap: 'This card can be paid, but it cannot pay.',
  ReceiveOnlyCard: 'This card can be paid, but it cannot pay. Make a new one with Tap to pay.',
  NotOurCard: 'This is not one of your paying cards.',
  AlreadyProgrammed: 'This card is already on another chip. Make a new card for this one.',
  UnknownCard: 'The card’s wallet does not know this card. Nothing was paid.',
  TapUsed: 'This tap has been used. Nothing was paid. Tap the card again.',
  CardFrozen: 'This card is frozen. Nothing was paid.',
  CardLimit: 'This is over the card’s limit. Nothing was paid.',
  CardRefused: 'The card’s wallet could not make this payment. Nothing was paid.',
  CardServiceRefused: ({ said }: ErrorDetails) => `The card was refused, and nothing was paid. ${said}`,
  CardSilent: 'The card’s wallet did not answer. Nothing was paid.',
  ChargeUnknown:
    'Your node could not be asked whether the card paid. Check the history before you charge it again.',
  WithdrawalLate: ({ domain }: ErrorDetails) =>
    `${domain} has not paid yet. If it does within a day, the history will show it.`,
});
