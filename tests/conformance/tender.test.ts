import { describe, expect, it } from 'vitest';
import { init } from '../../src/core/peer/messages.ts';
import { toHex, utf8ToBytes } from '../../src/core/wire/bytes.ts';
import { readAll } from '../../src/core/wire/codec.ts';
import { featureBits } from '../../src/core/wire/features.ts';
import { describeMessageRules } from './message-scripts.ts';
import { describeOnionRules } from './onion-scripts.ts';
import { pingMessage, rawPeer, withLength, zeros } from './raw-peer.ts';
import { meetTender, tenderAnswers, tenderCalls } from './tender-peer.ts';
import { describeTransportRules, SPOILED_ACTS, spoiling } from './transport-scripts.ts';

describeMessageRules(meetTender);
describeTransportRules(tenderAnswers, meetTender);
describeOnionRules(meetTender);

async function greeted(options, greeting) {
  const peer = await (await meetTender(options)).greet(greeting);
  return { peer, connection: await peer.outcome };
}

describe('Tender, where the BOLTs leave a choice', () => {
  it.each(SPOILED_ACTS)('hangs up without a word on act two with %s', async (_, spoil) => {
    const { wire, identity, outcome } = await tenderCalls();
    await rawPeer(spoiling(wire, 0, spoil), { identity }).catch(() => undefined);
    expect(await wire.rest()).toBe(0);
    expect(await outcome).toMatchObject({ code: 'HandshakeFailed', details: { act: 2 } });
  });

  it('uses a new ephemeral key for each handshake', async () => {
    const key = async () => toHex((await (await tenderCalls()).wire.read(34)).subarray(1));
    expect(await key()).not.toBe(await key());
  });

  it('sends nothing after init until the init of the other side comes', async () => {
    const peer = await meetTender();
    await peer.receive();
    await peer.clock.advance(60_000);
    expect(await peer.wire.rest()).toBe(0);
  });

  it('requires no feature and offers only those that it has', async () => {
    const { features } = readAll(init, (await (await meetTender()).receive()).payload);
    expect(featureBits(features)).toEqual([1, 9, 13, 15, 25, 39, 45, 69]);
  });

  it('pings an idle peer, and hangs up when no pong comes', async () => {
    const { peer } = await greeted();
    await peer.clock.advance(35_000);
    expect(await peer.receive()).toEqual({ type: 18, payload: new Uint8Array(4) });
    expect(await peer.receive()).toBeUndefined();
  });

  it('hangs up on a peer that asks for 8 MiB of pongs without answering a ping', async () => {
    const { peer } = await greeted();
    async function pongsFor(count) {
      let pongs = 0;
      do peer.send(pingMessage(65_000));
      while ((await peer.next(19)) && ++pongs < count);
      return pongs;
    }
    expect(await pongsFor(100)).toBe(100);
    await peer.clock.advance(25_000);
    await peer.next(18);
    peer.send('00130000');
    expect(await pongsFor(200)).toBe(129);
  });

  it('passes over a pong that it did not ask for', async () => {
    const { peer } = await greeted();
    peer.send(`0013${withLength(zeros(3))}`);
    expect(await peer.fate()).toBe('open');
  });

  it('reports the text of a warning or an error as printable ASCII, and stays connected', async () => {
    const complaints = [];
    const { peer } = await greeted({ onComplaint: (text) => complaints.push(text) });
    peer.send(`0001${zeros(32)}${withLength(toHex(utf8ToBytes('slow\u001b[2J down')))}`);
    peer.send(`0011${'ab'.repeat(32)}${withLength('')}`);
    expect([await peer.fate(), complaints]).toEqual(['open', ['slow?[2J down', '']]);
  });

  it('answers neither channel messages nor gossip, so that no channel is forced closed', async () => {
    const { peer } = await greeted();
    for (const type of ['0020', '0088', '0080', '0100', '0102']) peer.send(type + 'ab'.repeat(120));
    peer.send(pingMessage(1));
    expect((await peer.receive()).type).toBe(19);
  });

  it.each(['', '00', '0001ab', '00130002ab'])('hangs up on the truncated message "%s"', async (message) => {
    const { peer, connection } = await greeted();
    peer.send(message);
    expect([await peer.fate(), (await connection.closed).code]).toEqual(['closed', 'ProtocolViolation']);
  });
});

describe('sizes on the wire', () => {
  const MESSAGES = [
    { type: 19, payload: new Uint8Array(2) },
    { type: 513, payload: new Uint8Array(1401) },
    { type: 0x4c4f, payload: new Uint8Array(200) },
    { type: 40_001, payload: new Uint8Array(2000) },
  ];

  it.each([
    ['pads nothing unless asked', {}, [], [38, 1437, 236, 2036]],
    ['pads all but custom messages once padding is negotiated', {}, [69], [1486, 1486, 236, 2036]],
    ['pads every write with a ping when asked to', { padWithPings: true }, [], [1460, 2920, 1460, 2920]],
    [
      'pads only custom messages with pings when it has both',
      { padWithPings: true },
      [69],
      [1486, 1486, 1460, 2920],
    ],
  ])('%s', async (_, options, features, expected) => {
    const sizes = [];
    for (const message of MESSAGES) {
      const { peer, connection } = await greeted(options, { features });
      connection.send(message);
      peer.wire.end();
      sizes.push(await peer.wire.rest());
    }
    expect(sizes).toEqual(expected);
  });

  it('discards the padding record of a message that it receives', async () => {
    const { peer } = await greeted({}, { features: [69] });
    peer.send(`${pingMessage(2)}${'ff'.repeat(9)}03000000`);
    expect(toHex((await peer.next(19)).payload)).toMatch(/^00020000f{18}fd059a0+$/);
  });
});
