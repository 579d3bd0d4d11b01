// `call`, `checkmessage` and `hsm` where a node has a part in them.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { curve } from '../../src/core/crypto/curve.ts';
import { signMessage } from '../../src/core/keys/signed-message.ts';
import { toHex } from '../../src/core/wire/bytes.ts';
import { tender } from '../support/cli.ts';
import { settingsFor } from '../support/node-settings.ts';
import { describeRealNodes } from '../support/real-nodes.ts';

const secret = randomBytes(32);
const stranger = toHex(curve().publicKey(secret));
const { zbase } = signMessage('mine ☕', secret);

describe('tender checkmessage, offline', () => {
  it('verifies a signature against the key that is expected', async () => {
    const { status, json } = await tender(['checkmessage', '-', zbase, stranger.toUpperCase()], {
      stdin: 'mine ☕',
    });
    expect([status, json]).toEqual([0, { pubkey: stranger, verified: true }]);
  });

  it('exits with 1 for another text', async () => {
    const { status, json } = await tender(['checkmessage', 'yours', zbase, stranger]);
    expect([status, json.verified]).toEqual([1, false]);
  });

  it('never verifies a key that it has only recovered', async () => {
    const { status, json } = await tender(['checkmessage', 'mine ☕', zbase]);
    expect([status, json]).toEqual([1, { verified: false, error: 'unknown signer', claimed_key: stranger }]);
  });
});

describe('tender call, before any traffic', () => {
  it.each([
    [['02ab@nowhere.onion:1', 'getinfo', '-R', 'r'], 2, 'Invalid node address'],
    [[`${stranger}@nowhere.onion:1`, 'getinfo'], 2, 'Give a rune'],
    [[`${stranger}@nowhere.onion:1`, '-R', 'r', '-k', 'getinfo', 'x'], 2, 'Invalid parameters'],
    [[`${stranger}@nowhere.onion:1`, '-R', 'r', 'getinfo'], 1, 'Connecting failed.*TENDER_SOCKS'],
  ])('names the stage for case %#', async (args, status, stage) => {
    expect(await tender(['call', ...args])).toMatchObject({
      status,
      stderr: expect.stringMatching(`^${stage}`),
    });
  });
});

describeRealNodes('Commands', (network) => {
  const call = (...args) => tender(['call', ...args], { env: settingsFor(network.home) });

  it('calls in each form, and prints what the node says on its own socket', async () => {
    const { hub, home } = network;
    const [expected, node] = [await hub.rpc('listnodes', { id: home.id }), settingsFor(hub).TENDER_NODE];
    const forms = [
      [home.id],
      ['-k', `id=${home.id}`],
      ['--text', home.id],
      ['--strict-json', `"${home.id}"`],
    ];
    for (const form of [...forms, ['--params-json', `{"id":"${home.id}"}`]]) {
      expect((await call(`--auth=${hub.rune}`, node, 'listnodes', ...form)).json).toEqual(expected);
    }
  });

  it('calls over a WebSocket, with numbers beyond 2^53 exact both ways', async () => {
    const { TENDER_NODE } = settingsFor({ ...network.home, port: undefined });
    const offer = await call(TENDER_NODE, 'offer', '9007199254740993', 'exact');
    expect((await call('decode', offer.json.bolt12)).stdout).toContain(
      '"offer_amount_msat": 9007199254740993',
    );
  });

  it('names the stage at which a call fails', async () => {
    const { home, hub } = network;
    const { rune } = await home.rpc('createrune', { restrictions: [['method=getinfo']] });
    const failures = [
      await call(`${stranger}@127.0.0.1:${home.port}`, 'getinfo'),
      await call(`--auth=${rune}`, 'listfunds'),
      await call(`--auth=${hub.rune}`, 'getinfo'),
      await call('nosuch"method'),
      await call('delinvoice', 'none', 'paid'),
    ];
    expect(failures.map(({ status, stdout }) => [status, stdout])).toEqual(failures.map(() => [1, '']));
    expect(failures.map(({ stderr }) => stderr)).toEqual([
      expect.stringMatching(/^Connecting failed: The handshake/),
      expect.stringMatching(/^The call failed: The rune does not allow listfunds/),
      expect.stringMatching(/^The call failed: The rune does not allow getinfo/),
      expect.stringMatching(/^The call failed: /),
      expect.stringMatching(/^The call failed: The node refused delinvoice.*"code":905/),
    ]);
  });

  it("checks messages as the node does, by the node's graph", async () => {
    const { home, payer } = network;
    const check = (...args) => tender(['checkmessage', ...args], { env: settingsFor(home) });
    const signed = await payer.rpc('signmessage', { message: 'grüße' });
    for (const params of [
      ['grüße', signed.zbase],
      ['other', signed.zbase, payer.id],
      ['mine ☕', zbase, stranger],
    ]) {
      expect((await check(...params)).json).toEqual(await home.rpc('checkmessage', params));
    }
    const refusal = await home.rpc('checkmessage', ['other', signed.zbase]).catch((error) => error);
    expect(await check('other', signed.zbase)).toMatchObject({
      status: 1,
      json: { verified: false, ...refusal.data },
    });
  });

  it("finds a running node's id and master rune, and prints a backup that it takes back", async () => {
    const { home } = network;
    const read = async (action, file) =>
      (await tender(['hsm', action, join(home.dir, 'regtest', file)])).json;
    expect(await read('id', 'hsm_secret')).toEqual({ id: home.id });
    expect(await read('rune', 'hsm_secret')).toEqual({ rune: home.rune });
    const decoded = await home.rpc('decode', [
      (await read('emergency', 'emergency.recover')).emergency_recover,
    ]);
    expect(decoded).toMatchObject({ type: 'emergency recover', valid: true });
  });

  it('gives a codex32 backup from which a new node comes up with the same id', async () => {
    const path = join(network.home.dir, 'spare');
    const { json } = await tender(['hsm', 'generate', path], { stdin: `${'ábaco '.repeat(11)}abierto\n\n` });
    const { codex32 } = (await tender(['hsm', 'codex32', path, 'test'])).json;
    expect((await network.addNode('recovered', [`--recover=${codex32}`])).id).toBe(json.id);
  });
});
