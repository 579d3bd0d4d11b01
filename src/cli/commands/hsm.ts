import { existsSync } from 'node:fs';
import { bech32 } from '@scure/base';
import { hasCode } from '../../core/errors.ts';
import { BECH32_ALPHABET } from '../../core/wire/base32.ts';
import { equalBytes } from '../../core/wire/bytes.ts';
import { networkNamed, NETWORKS } from '../../core/wire/networks.ts';
import { printNotice, printResult } from '../../host/output.ts';
import { defineCommand, type Invocation } from '../command.ts';
import { CliError, wrongUsage } from '../errors.ts';
import { askPhrase } from '../hsm/ask-phrase.ts';
import { codex32 } from '../hsm/checksums.ts';
import { descriptorsOf, masterRuneOf, nodeIdOf } from '../hsm/node-keys.ts';
import {
  alreadyExists,
  isEnglish,
  phraseSeed,
  readSecret,
  SECRET_FORMATS,
  writeSecret,
  type NodeSecret,
} from '../hsm/secret-file.ts';
import { readBytes } from '../input.ts';
import { askSecret } from '../prompt.ts';

const FLAGS = {
  format: { type: 'string', value: 'F', help: 'generate: mnemonic (the default for English) or 32-byte' },
  network: { type: 'string', value: 'N', help: 'descriptors: mainnet unless given' },
  'show-secrets': { type: 'boolean', help: 'descriptors: with private keys' },
} as const;

type Action = (path: string, invocation: Invocation<typeof FLAGS>) => Promise<1 | void>;

const unlocked = (path: string): Promise<NodeSecret> => readSecret(path, () => askSecret('Passphrase:'));

const ACTIONS: Readonly<Record<string, Action>> = {
  async generate(path, { flags }) {
    const asked = SECRET_FORMATS.find((format) => format === flags.format);
    if (flags.format !== asked) throw wrongUsage('--format is mnemonic or 32-byte.');
    if (existsSync(path)) throw alreadyExists(path);
    const phrase = await askPhrase({ confirmed: true });
    const format = asked ?? (isEnglish(phrase.mnemonic) ? 'mnemonic' : '32-byte');
    if (format === 'mnemonic' && !isEnglish(phrase.mnemonic)) {
      throw new CliError('InvalidInput', 'A node stores only English phrases. Use --format 32-byte.');
    }
    await writeSecret(path, format, phrase);
    printResult({ path, format, id: nodeIdOf({ format, seed: phraseSeed(phrase) }) });
  },

  async check(path) {
    await readBytes(path);
    const phrase = await askPhrase();
    const secret = await readSecret(path, async () => phrase.passphrase).catch((error: unknown) => {
      if (!hasCode(error, 'WrongPassphrase')) throw error;
    });
    const matches = !!secret && equalBytes(secret.seed, phraseSeed(phrase).subarray(0, secret.seed.length));
    printResult({ matches });
    if (matches) return undefined;
    printNotice('This phrase and passphrase do not give that file.');
    return 1;
  },

  id: async (path) => printResult({ id: nodeIdOf(await unlocked(path)) }),

  rune: async (path) => printResult({ rune: masterRuneOf(await unlocked(path)) }),

  async codex32(path, { operands: [, , id = ''] }) {
    if (!new RegExp(`^[${BECH32_ALPHABET}]{4}$`).test(id)) {
      throw wrongUsage('ID is four lower-case letters or digits, other than 1, b, i and o.');
    }
    const { format, seed } = await unlocked(path);
    if (format === 'mnemonic') {
      throw new CliError(
        'InvalidInput',
        "This node's backup is its phrase: codex32 would lose its on-chain keys.",
      );
    }
    printResult({ codex32: codex32(id, seed) });
  },

  async descriptors(path, { flags }) {
    const network = networkNamed(flags.network ?? 'mainnet');
    if (!network) throw wrongUsage(`--network is one of ${NETWORKS.join(', ')}.`);
    printResult({
      descriptors: descriptorsOf(await unlocked(path), network, flags['show-secrets'] === true),
    });
  },

  async emergency(path) {
    const bytes = await readBytes(path);
    // The node's encryption alone adds 41 bytes. This also keeps a 32-byte secret off the screen.
    if (bytes.length < 41 || isEnglish(bytes.subarray(32).toString())) {
      throw new CliError('InvalidInput', `${path} is not an emergency.recover file.`);
    }
    printResult({ emergency_recover: bech32.encode('clnemerg', bech32.toWords(bytes), false) });
  },
};

export const command = defineCommand({
  usage: [
    'hsm generate FILE [--format F]',
    'hsm check FILE',
    'hsm id FILE',
    'hsm rune FILE',
    'hsm codex32 FILE ID',
    'hsm descriptors FILE [--network N] [--show-secrets]',
    'hsm emergency FILE',
  ],
  details:
    "FILE is a node's hsm_secret, or for emergency its emergency.recover. Nothing here uses the network.\n" +
    'A phrase and a passphrase are asked for without echo, or read from standard input: the words, then any passphrase on a line of its own.',
  operands: [2, 3],
  flags: FLAGS,
  async run(invocation) {
    const [action = '', path = '', extra] = invocation.operands;
    if (!Object.hasOwn(ACTIONS, action)) throw wrongUsage('There is no such hsm command.');
    if (extra !== undefined && action !== 'codex32') throw wrongUsage('There are too many arguments.');
    return ACTIONS[action]!(path, invocation);
  },
});
