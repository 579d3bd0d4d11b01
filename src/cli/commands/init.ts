import { checkMnemonic, createMnemonic } from '../../core/keys/mnemonic.ts';
import type { Seed } from '../../core/keys/seed.ts';
import type { Random } from '../../core/platform.ts';
import { nodePlatform } from '../../host/node-platform.ts';
import { printNotice, printResult } from '../../host/output.ts';
import { askMnemonic, askPassphrase } from '../ask-seed.ts';
import { defineCommand } from '../command.ts';
import { CliError } from '../errors.ts';
import { ask, askSecret, isInteractive } from '../prompt.ts';
import { setting } from '../settings.ts';
import { checkNoSeedStored, LOCK_SETTING, seedFromSettings, storeSeed } from '../wallet/seed.ts';

const SHORTEST_LOCK = 8;

async function restoredSeed(): Promise<Seed> {
  const given = setting('TENDER_PASSPHRASE');
  const mnemonic = await askMnemonic('Seed words:', (given ? 0 : 1) + (setting(LOCK_SETTING) ? 0 : 1));
  return { mnemonic, passphrase: given ?? (await askPassphrase('BIP 39 passphrase, if the seed has one:')) };
}

async function newSeed(random: Random): Promise<Seed> {
  const mnemonic = createMnemonic(random);
  const words = mnemonic.split(' ');
  printNotice(`Write these words down, in order. They are shown only once.\n\n${mnemonic}\n`);
  const position = random(1)[0]! % words.length;
  if (
    isInteractive() &&
    (await ask(`From what you wrote, type word ${position + 1}:`)).trim().toLowerCase() !== words[position]
  ) {
    throw new CliError('Declined', 'That is not the word. Nothing was stored: run `tender init` again.');
  }
  return { mnemonic, passphrase: setting('TENDER_PASSPHRASE') };
}

async function lockPassphrase(): Promise<string> {
  const given = setting(LOCK_SETTING);
  const passphrase = given ?? (await askSecret('Choose a passphrase to lock this wallet:'));
  if (passphrase.length < SHORTEST_LOCK)
    throw new CliError('InvalidInput', `The passphrase needs at least ${SHORTEST_LOCK} characters.`);
  if (given === undefined && isInteractive() && passphrase !== (await askSecret('Once more:'))) {
    throw new CliError('InvalidInput', 'The two passphrases differ. Nothing was stored.');
  }
  return passphrase;
}

export const command = defineCommand({
  usage: ['init [--restore]'],
  details: `Stores TENDER_MNEMONIC if that is set, and otherwise a new seed. ${LOCK_SETTING} answers the question for the lock.`,
  flags: { restore: { type: 'boolean', help: 'ask for the words of an existing seed' } },
  operands: [0, 0],
  async run({ flags }) {
    const { random } = nodePlatform();
    checkNoSeedStored();
    const given = seedFromSettings();
    const known = given
      ? { ...given, mnemonic: checkMnemonic(given.mnemonic) }
      : flags.restore
        ? await restoredSeed()
        : undefined;
    // The lock comes before a new seed is shown, so that nobody writes down words that are then not stored.
    const passphrase = await lockPassphrase();
    printResult({ stored: await storeSeed(known ?? (await newSeed(random)), passphrase, random) });
  },
});
