import { entropyToMnemonic, mnemonicToSeedSync } from '@scure/bip39';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { WORD_LISTS } from '../../src/core/keys/mnemonic.ts';
import { scratchFolder, tender } from '../support/cli.ts';
import { skipped } from '../support/skipped.ts';

const phraseIn = (list) => entropyToMnemonic(new Uint8Array(16).fill(0x5a), WORD_LISTS[list]);
const PHRASE = phraseIn('en');
const lines = (...answers) => answers.map((answer) => `${answer}\n`).join('');
const hsm = (args, ...answers) => tender(['hsm', ...args], { stdin: lines(...answers) });
const newPath = () => join(scratchFolder(), 'hsm_secret');

function fileOf(bytes) {
  const path = newPath();
  writeFileSync(path, bytes);
  return path;
}

describe('tender hsm', () => {
  it.each(Object.keys(WORD_LISTS))('makes the 32 bytes of a phrase from the %s list', async (list) => {
    const path = newPath();
    const { json } = await hsm(
      ['generate', path, ...(list === 'en' ? ['--format', '32-byte'] : [])],
      phraseIn(list).normalize('NFC'),
      'salt',
    );
    expect(json.format).toBe('32-byte');
    expect(readFileSync(path)).toEqual(
      Buffer.from(mnemonicToSeedSync(phraseIn(list), 'salt').subarray(0, 32)),
    );
  });

  it.each(['mnemonic', '32-byte'])(
    'checks a %s file against its phrase and passphrase, echoing neither',
    async (format) => {
      const path = newPath();
      const runs = [
        await hsm(['generate', path, '--format', format], PHRASE, 'hush'),
        await hsm(['check', path], PHRASE, 'hush'),
        await hsm(['check', path], PHRASE, ''),
        await hsm(['check', path], `${'abandon '.repeat(11)}about`, 'hush'),
      ];
      expect(runs.map(({ status, json }) => [status, json.matches])).toEqual([
        [0, undefined],
        [0, true],
        [1, false],
        [1, false],
      ]);
      expect(JSON.stringify(runs)).not.toMatch(new RegExp(`hush|${PHRASE.split(' ').slice(0, 2).join(' ')}`));
      expect(statSync(path).mode & 0o777).toBe(0o400);
    },
  );

  it('never overwrites a file', async () => {
    const path = fileOf('funds');
    expect(await hsm(['generate', path], PHRASE, '')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('exists'),
    });
    expect(readFileSync(path, 'utf8')).toBe('funds');
  });

  it('names a mistyped word by its place alone, and writes nothing', async () => {
    const path = newPath();
    const { stderr } = await hsm(['generate', path], PHRASE.replace(/ \w+/, ' wintr'), '');
    expect([stderr, existsSync(path)]).toEqual(['Phrase: \nWord 2 is not a seed word.\n', false]);
  });

  it.each([
    ['id', Buffer.alloc(31), 'not an hsm_secret'],
    ['id', Buffer.alloc(73), 'is encrypted'],
    ['id', Buffer.alloc(5000), 'over the limit'],
    ['id', Buffer.concat([Buffer.alloc(32, 1), Buffer.from(PHRASE)]), 'not the passphrase'],
    ['emergency', Buffer.alloc(32), 'not an emergency.recover'],
    ['emergency', Buffer.concat([Buffer.alloc(32), Buffer.from(PHRASE)]), 'not an emergency.recover'],
  ])('refuses %s for unfit file %#', async (action, bytes, reason) => {
    expect(await hsm([action, fileOf(bytes)], 'guess')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
  });

  it('gives what lightning-hsmtool gave for 32 bytes of 0x5a', async () => {
    const path = fileOf(Buffer.alloc(32, 0x5a));
    expect((await hsm(['id', path])).json.id).toBe(
      '02378553939ac53cbcf5c4f5a0e8c4ada33472e1de1cc6a056a390b6e8bb02d042',
    );
    expect((await hsm(['rune', path])).json.rune).toBe('pQ9il3hQsg6eCljqzEgx4pTBaW3tgYzgRJQGFPZZXB89MA==');
    expect((await hsm(['codex32', path, 'tend'])).json.codex32).toBe(
      'cl10tendstfd95kj6tfd95kj6tfd95kj6tfd95kj6tfd95kj6tfd95kj6tfdqu5j3jc0ewtkr0',
    );
    expect((await hsm(['descriptors', path])).json.descriptors[2]).toBe(
      'tr(xpub661MyMwAqRbcFEfbCZzNLjgywAwzXVXifSSFyiZsr2LGMLUZ1bJhV9jmWAMBmbQ1K4pptdpUnVzCa1XouKuqoHSQ5Ct3MPx3U5k4Dr5rytW/0/0/*)#8f36j9ue',
    );
  });
});

describe('tender hsm, beside lightning-hsmtool', () => {
  if (!process.env.LIGHTNINGD) return skipped('LIGHTNINGD is not set');
  // An installation has the tool beside the daemon, and a build tree has it under tools/.
  const tool = ['.', '../tools']
    .map((folder) => join(dirname(process.env.LIGHTNINGD), folder, 'lightning-hsmtool'))
    .find((path) => existsSync(path));
  const hsmtool = (args, ...answers) =>
    spawnSync(tool ?? 'lightning-hsmtool', args, { input: lines(...answers), encoding: 'utf8' })
      .stdout.trim()
      .split('\n');

  it.each(['', 'pässword'])('writes the same file for the passphrase "%s"', async (passphrase) => {
    const [ours, theirs] = [newPath(), newPath()];
    await hsm(['generate', ours], PHRASE, passphrase);
    hsmtool(['generatehsm', theirs], PHRASE, passphrase);
    expect(readFileSync(ours)).toEqual(readFileSync(theirs));
  });

  it.each([
    ['32-byte', 'pässword'],
    ['mnemonic', ''],
    ['mnemonic', 'pässword'],
  ])('reads the same from a %s file with the passphrase "%s"', async (format, passphrase) => {
    const path = newPath();
    await hsm(['generate', path, '--format', format], PHRASE, passphrase);
    const pairs = [
      [
        ['id', path],
        ['getnodeid', path],
      ],

      [
        ['descriptors', path],
        ['dumponchaindescriptors', path],
      ],
      [
        ['descriptors', path, '--network', 'signet', '--show-secrets'],
        ['dumponchaindescriptors', '--show-secrets', path, 'signet'],
      ],
      ...(format === '32-byte'
        ? [
            [
              ['codex32', path, 'cafe'],
              ['getsecret', path, 'cafe'],
            ],
          ]
        : []),
    ];
    // The tool's rune for a phrase is not the node's: a running node is the judge of that one.
    if (format === '32-byte')
      pairs.push([
        ['rune', path],
        ['makerune', path],
      ]);
    for (const [ours, theirs] of pairs) {
      const values = Object.values((await hsm(ours, passphrase)).json).flat();
      expect(values).toEqual(hsmtool(theirs, passphrase).filter((line) => !line.startsWith('Enter')));
    }
    const unlock = format === 'mnemonic' && passphrase ? [passphrase] : [];
    expect(hsmtool(['checkhsm', path], ...unlock, passphrase, PHRASE).at(-1)).toBe('OK');
  });

  it('prints an emergency.recover file in the same way', async () => {
    const path = fileOf(Buffer.from(Array.from({ length: 333 }, (_, i) => i * 7)));
    expect([(await hsm(['emergency', path])).json.emergency_recover]).toEqual(
      hsmtool(['getemergencyrecover', path]),
    );
  });
});

describe('a seed on standard input', () => {
  const words = entropyToMnemonic(new Uint8Array(32).fill(0x3c), WORD_LISTS.en).split(' ');

  it('gives one node, on one line with no passphrase line or in rows', async () => {
    const rows = [0, 6, 12, 18].map((at) => words.slice(at, at + 6).join(' '));
    const runs = [[words.join(' '), ''], [words.join(' ')], rows].map((answers) =>
      hsm(['generate', newPath()], ...answers),
    );
    const [id, ...others] = (await Promise.all(runs)).map(({ json }) => json.id);
    expect(others).toEqual([id, id]);
  });
});
