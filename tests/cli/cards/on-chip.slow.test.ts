import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { fileOfCard, programCard, resetCard } from '../../../src/cli/cards/on-chip.ts';
import { chipRemoved } from '../../../src/core/cards/chip/commands.ts';
import { seedSigner } from '../../../src/core/keys/signer.ts';
import { toHex } from '../../../src/core/wire/bytes.ts';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { workbench } from '../../support/cards.ts';
import { Ntag424 } from '../../support/ntag424.ts';
import { offlineWallet, onlineWallet } from '../../support/wallets.ts';

let network;
beforeAll(async () => void (network = await startPracticeNode()));
afterAll(() => network.stop());

const keysOn = (chip) => chip.keys.map(({ key, version }) => [toHex(key), version]);
const newCard = (wallet) => wallet.cards.create({ dailyLimitMsat: 1000n });
const program = (wallet, card, transceive, name) =>
  programCard(workbench(wallet, transceive), card, fileOfCard(card, 'regtest', name));
const reset = (wallet, transceive) => resetCard(workbench(wallet, transceive));
const contentsOf = (chip) => ({
  keys: keysOn(chip),
  file: toHex(chip.files[2].data),
  settings: toHex(chip.files[2].settings),
});
const BLANK = { ...contentsOf(new Ntag424()), settings: '40e0ee01ffff' };

/** The chip carries out `count` commands, and the last one's answer is lost. Says whether the work was cut short. */
function pulledAfter(count, chip, work) {
  const transceive = async (apdu) => {
    const answer = await chip.transceive(apdu);
    if (--count > 0) return answer;
    chip.powerOff();
    throw chipRemoved();
  };
  return work(transceive).then(
    () => false,
    (error) => (expect(error.code).toBe('ChipRemoved'), true),
  );
}

describe('a chip that is pulled away at any step', () => {
  it('is finished by programming it again', async () => {
    const wallet = await onlineWallet(network.home);
    let step = 1;
    for (let cutShort = true; cutShort; step++) {
      const [card, chip] = [await newCard(wallet), new Ntag424()];
      cutShort = await pulledAfter(step, chip, (transceive) => program(wallet, card, transceive));
      expect((await program(wallet, card, chip.transceive)).uid).toBe(toHex(chip.uid));
      const keys = await seedSigner(wallet.seed, 'regtest').chipKeys(card.index);
      expect(keysOn(chip)).toEqual(keys.map((key) => [toHex(key), 1]));
    }
    expect(step).toBeGreaterThan(25);
  });

  it('can be reset with the seed alone, whether programming or a reset was cut short', async () => {
    const wallet = await onlineWallet(network.home);
    await wallet.sync();
    const [card, seedAlone] = [await newCard(wallet), await offlineWallet({ seed: wallet.seed })];
    const uid = new Ntag424().uid;
    for (const stage of ['programming', 'reset']) {
      for (let step = 1, cutShort = true; cutShort; step++) {
        const chip = new Ntag424({ uid });
        const first = (transceive) => program(wallet, card, transceive, 'alice@shop.test');
        if (stage === 'reset') await first(chip.transceive);
        cutShort = await pulledAfter(
          step,
          chip,
          stage === 'reset' ? (transceive) => reset(seedAlone, transceive) : first,
        );
        await reset(seedAlone, chip.transceive);
        expect(contentsOf(chip)).toEqual(BLANK);
      }
    }
  });
});

describe('programming', () => {
  it('leaves alone a chip with the keys of another card, as a reset does with those of another seed', async () => {
    const [wallet, chip] = [await onlineWallet(network.home), new Ntag424()];
    await program(wallet, await newCard(wallet), chip.transceive);
    const before = contentsOf(chip);
    await expect(program(wallet, await newCard(wallet), chip.transceive)).rejects.toMatchObject({
      code: 'ChipInUse',
    });
    await expect(reset(await offlineWallet(), chip.transceive)).rejects.toMatchObject({ code: 'NotOurCard' });
    expect(contentsOf(chip)).toEqual(before);
  });

  it('puts a card on one chip, once: a reset revokes it, and frees the chip for a new one', async () => {
    const [wallet, chip, second] = [await onlineWallet(network.home), new Ntag424(), new Ntag424()];
    const card = await newCard(wallet);
    await program(wallet, card, chip.transceive);
    await expect(program(wallet, card, second.transceive)).rejects.toMatchObject({
      code: 'AlreadyProgrammed',
    });
    expect(keysOn(second)).toEqual(BLANK.keys);
    expect(await reset(wallet, chip.transceive)).toBe(card.id);
    await expect(program(wallet, card, chip.transceive)).rejects.toMatchObject({ code: 'OfferRevoked' });
    expect((await program(wallet, await newCard(wallet), chip.transceive)).uid).toBe(toHex(chip.uid));
  });

  it('says that another kind of chip is not an NTAG 424', async () => {
    const wallet = await onlineWallet(network.home);
    await expect(
      program(wallet, await newCard(wallet), async () => Uint8Array.of(0x6a, 0x82)),
    ).rejects.toMatchObject({ code: 'WrongChip' });
  });
});
