// Putting a card on a chip, and taking it off. Either can be run again after the card was pulled away.
import { readFile, type Transceive } from '../../core/cards/chip/commands.ts';
import { changedKeys, inspectChip, programChip, resetChip } from '../../core/cards/chip/program.ts';
import { CardError } from '../../core/cards/errors.ts';
import { cardFile, type CardFile } from '../../core/cards/ndef.ts';
import { hasCode } from '../../core/errors.ts';
import type { Signer } from '../../core/keys/signer.ts';
import { encodeCardRecord } from '../../core/scan/card.ts';
import { decode, type ScannedOffer } from '../../core/scan/decode.ts';
import { readName } from '../../core/scan/name.ts';
import type { CardView } from '../../core/wallet/cards/view.ts';
import { chipKeysOf } from '../../core/wallet/records/card-terms.ts';
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import type { Network } from '../../core/wire/networks.ts';
import { nodePlatform } from '../../host/node-platform.ts';

export interface Workbench {
  readonly wallet: WalletCalls;
  readonly signer: Signer;
  readonly chip: Transceive;
}

/** With `name`, the chip holds that in place of the offer. */
export function fileOfCard({ offer }: CardView, network: Network, name?: string): CardFile {
  try {
    return cardFile(
      encodeCardRecord(name === undefined ? (decode(offer.bolt12) as ScannedOffer) : readName(name), network),
    );
  } catch (cause) {
    if (name !== undefined || !hasCode(cause, 'TooLargeForCard')) throw cause;
    throw new CardError(
      'WrongChip',
      `This card's offer does not fit on a chip. ${cause.message} Publish it under a name, and give that with --name.`,
      { cause },
    );
  }
}

export async function programCard(
  { wallet, signer, chip }: Workbench,
  card: CardView,
  file: CardFile,
): Promise<CardView> {
  const [{ random }, keys] = [nodePlatform(), await chipKeysOf(signer, card.index)];
  const state = await inspectChip(chip, keys, random);
  if (!state.changed.includes(true) && card.status === 'ready') {
    throw new CardError(
      'AlreadyProgrammed',
      'This card has been on a chip, and goes on one only once. Make a new card.',
    );
  }
  await wallet.cards.claimChip(card.id, state.uid);
  await programChip(chip, state, { keys, file }, random);
  return wallet.cards.link(await readFile(chip));
}

/** Gives the id of the card that was on the chip. It is revoked first: taps taken from it earlier would still pay. */
export async function resetCard({ wallet, signer, chip }: Workbench): Promise<string | undefined> {
  const hasKeys = (await changedKeys(chip)).includes(true);
  const owner = hasKeys ? await wallet.cards.ownerOfChip(await readFile(chip)) : undefined;
  const { random } = nodePlatform();
  const card = owner && { index: owner.index, keys: await chipKeysOf(signer, owner.index) };
  // A note in the file is anyone's to write. The keys prove whose card this is.
  if (card) await inspectChip(chip, card.keys, random);
  if (owner?.id) await wallet.offers.revoke(owner.id);
  await resetChip(chip, card, random);
  return owner?.id;
}
