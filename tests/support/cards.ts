// Paying cards for tests: an emulated chip, programmed by the code behind `tender card program`.
import { fileOfCard, programCard } from '../../src/cli/cards/on-chip.ts';
import { seedSigner } from '../../src/core/keys/signer.ts';
import { Ntag424 } from './ntag424.ts';

export const workbench = (wallet, chip) => ({ wallet, signer: seedSigner(wallet.seed, 'regtest'), chip });

/** A card that is ready to pay. `tap()` gives its binary record, as Web NFC does. */
export async function issueCard(wallet, limits = {}, { name = undefined } = {}) {
  const chip = new Ntag424();
  const made = await wallet.cards.create({ dailyLimitMsat: 1_000_000n, ...limits });
  await programCard(workbench(wallet, chip.transceive), made, fileOfCard(made, 'regtest', name));
  await wallet.offers.delegate();
  return { id: made.id, bolt12: made.offer.bolt12, chip, tap: () => new Uint8Array(chip.tapRecord()) };
}

/** What the node itself says that this card has paid. */
export async function paidByCard(node, { id }) {
  const { payments } = await node.rpc('listsendpays');
  return payments.filter(({ label, status }) => status !== 'failed' && label?.includes(`-card-${id}-`));
}
