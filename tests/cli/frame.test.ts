import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { COMMANDS } from '../../src/cli/commands/index.ts';
import { jsonText, oneLine } from '../../src/host/output.ts';
import { encodeOffer } from '../../src/core/bolt12/offer.ts';
import { curve } from '../../src/core/crypto/curve.ts';
import { startTender, tender } from '../support/cli.ts';

const HOSTILE = 'tea\u001b[2J\u009b\u202e\u007f\r\n';
const offer_issuer_id = curve().publicKey(new Uint8Array(32).fill(1));
const offer = encodeOffer({ offer_description: HOSTILE, offer_amount: 2n ** 60n + 1n, offer_issuer_id });

describe('tender', () => {
  it('lists its commands, and gives its version', async () => {
    const { status, stdout } = await tender(['--help']);
    expect([status, stdout.match(/^ {2}\S+/gm).map((name) => name.trim())]).toEqual([
      0,
      Object.keys(COMMANDS),
    ]);
    expect((await tender(['--version'])).stdout).toBe(`${manifest.version}\n`);
  });

  it.each(Object.keys(COMMANDS))('explains %s', async (name) => {
    expect(await tender([name, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: tender ${name}`),
      stderr: '',
    });
  });

  it.each([[[]], [['toString']], [['decode']], [['decode', 'a', 'b']], [['decode', '--loud', 'a']]])(
    'exits with 2 and shows its usage for %j',
    async (args) => {
      expect(await tender(args)).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining('Usage:'),
      });
    },
  );

  it('ends quietly when the reader of its output has gone', async () => {
    const { child, finished } = await startTender(['decode', offer]);
    child.stdout.destroy();
    expect(await finished).toMatchObject({ status: 0, stderr: '' });
  });

  it("prints bytes as hex, and keeps other people's text on its line", () => {
    expect(jsonText({ a: Buffer.of(1, 255), b: [Uint8Array.of(2)] })).toBe('{"a":"01ff","b":["02"]}');
    expect(oneLine(HOSTILE)).toBe(String.raw`tea\u001b[2J\u009b\u202e\u007f\u000d\n`);
  });
});

describe('tender decode', () => {
  it('keeps amounts exact and text whole, with nothing in it that drives a terminal', async () => {
    const { status, stdout, json } = await tender(['decode', offer]);
    expect(status).toBe(0);
    expect(json).toMatchObject({ type: 'bolt12 offer', valid: true, offer_amount_msat: 2n ** 60n + 1n });
    expect(json.offer_description).toBe(HOSTILE);
    expect(stdout).toMatch(/^[ -~\n]+$/);
  });

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${offer}\r\n`)],
    ['UTF-16', Buffer.from(`\ufeff${offer}\r\n`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${offer}\n`, 'utf16le').swap16()],
  ])('reads standard input in %s', async (_, stdin) => {
    expect((await tender(['decode', '-'], { stdin })).json).toMatchObject({
      valid: true,
      offer_description: HOSTILE,
    });
  });

  it.each([
    ['cut off', offer.slice(0, -9)],
    ['empty', ''],
    ['far too long', 'q'.repeat(20_000_000)],
  ])('exits with 1 and gives the reason for input that is %s', async (_, stdin) => {
    const { status, json, stderr } = await tender(['decode', '-'], { stdin });
    expect([status, json.valid, stderr]).toEqual([1, false, `${json.error}\n`]);
  });
});
