import type { ErrorDetails } from '../../../core/errors.ts';
import { defineText } from '../catalogue.ts';

/** The wallet and the node, where the code says all there is to say. */
export const text = defineText('failures', {
  NoNode: 'This needs your node. Connect one first.',
  NotFound: 'This is not in your wallet.',
  Offline: 'Your node is out of reach, so nothing was sent.',
  LinkLost: 'The connection to your node dropped.',
  NoReply: 'Your node did not reply in time.',
  MissingRune: 'This address comes without a rune. Add one.',
  NoRate: ({ currency }: ErrorDetails) => `Your node has no exchange rate for ${currency}.`,
  NoPlugin: 'The Tender plugin is not running on your node.',
  DamagedBackup: 'This backup is damaged. Nothing was changed.',
  ForeignBackup: 'This backup belongs to another seed or network. Nothing was changed.',
  OfferRevoked: 'This offer was revoked, which cannot be undone. Make a new one.',
  NotOurOffer: 'This code was not made from this seed and passphrase, on this network.',
  NoPublicChannel: 'The short form needs a public channel on your node.',
  Empty: 'There is nothing here to read.',
  ObsoleteOffer: 'This offer is in an obsolete format. Its owner must make a new one.',
  NoResolver: 'To pay a name, first choose who looks names up.',
  Expired: 'This has expired. Nothing was paid.',
  IssuerRefused: ({ issuerText }: ErrorDetails) =>
    `The recipient refused, and nothing was paid. They say: “${issuerText}”`,
  OutcomeUnknown:
    'Its node was forgotten before the payment had ended. It may have been paid: ask the recipient before you pay again.',
  NoAnswer: 'The recipient did not answer. Their wallet may be closed. Nothing was paid.',
});
