import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HEADER_LENGTH, NoiseCipher } from '../../../src/core/peer/noise-cipher.ts';
import {
  initiateHandshake,
  keyIdentity,
  respondToHandshake,
} from '../../../src/core/peer/noise-handshake.ts';
import { StreamReader } from '../../../src/core/peer/stream-reader.ts';
import { fromHex, joinBytes, toHex, utf8ToBytes } from '../../../src/core/wire/bytes.ts';
import { thrownBy } from '../../support/failures.ts';
import { describeVectors } from '../../support/vectors.ts';

/** A reader of a stream that gives these chunks, all in one buffer that it uses again, and ends. */
function readerOf(chunks) {
  const buffer = Buffer.alloc(Math.max(0, ...chunks.map(({ length }) => length)));
  return new StreamReader({
    listen(onData, onClose) {
      for (const chunk of chunks) onData(buffer.fill(0).subarray(0, Buffer.from(chunk).copy(buffer)));
      onClose();
    },
  });
}

describeVectors('BOLT 8', 'bolts/bolt08-transport.json', (cases) => {
  const messages = Object.fromEntries(cases.at(-1).steps);

  it.each(cases.slice(0, -1))('follows the handshake vector: $name', async ({ steps }) => {
    const all = (name) => steps.filter(([key]) => key === name).map(([, value]) => value);
    const [local, ephemeral, remote] = ['ls.priv', 'e.priv', 'rs.pub'].map(
      (name) => all(name).map(fromHex)[0],
    );
    const [reader, written, outputs] = [readerOf(all('input').map(fromHex)), [], all('output')];
    const wire = { read: (length) => reader.read(length), write: (bytes) => written.push(toHex(bytes)) };
    const outcome = await (
      remote
        ? initiateHandshake(wire, keyIdentity(local), remote, ephemeral)
        : respondToHandshake(wire, keyIdentity(local), ephemeral)
    ).catch((error) => error);
    expect(written).toEqual(outputs.slice(0, -1));
    const [, act] = /^ERROR \(ACT(\d)/.exec(outputs.at(-1)) ?? [];
    if (act) return expect(outcome).toMatchObject({ code: 'HandshakeFailed', details: { act: Number(act) } });
    const ciphers = remote ? [outcome.sending, outcome.receiving] : [outcome.receiving, outcome.sending];
    for (const [i, key] of outputs
      .at(-1)
      .match(/[\da-f]{64}/g)
      .entries()) {
      expect(ciphers[i].encrypt(local)).toEqual(
        new NoiseCipher(fromHex(messages.ck), fromHex(key)).encrypt(local),
      );
    }
  });

  it('rotates its key as the message vector does', () => {
    const cipher = new NoiseCipher(fromHex(messages.ck), fromHex(messages.sk));
    const outputs = Array.from({ length: 1002 }, () => toHex(cipher.encrypt(utf8ToBytes('hello'))));
    for (const i of [0, 1, 500, 501, 1000, 1001]) expect(outputs[i]).toBe(messages[`output ${i}`]);
  });
});

describe('Noise frames', () => {
  const cipher = () => new NoiseCipher(new Uint8Array(32).fill(1), new Uint8Array(32).fill(2));
  const someMessages = fc.array(fc.uint8Array({ maxLength: 300 }), { minLength: 1, maxLength: 6 });
  const seeded = { seed: 8, numRuns: 200 };

  function encrypted(messages) {
    const sending = cipher();
    return joinBytes(messages.map((message) => sending.encrypt(message)));
  }

  async function received(chunks) {
    const [reader, receiving, messages] = [readerOf(chunks), cipher(), []];
    try {
      for (;;) {
        const length = receiving.decryptHeader(await reader.read(HEADER_LENGTH));
        messages.push(receiving.decrypt(await reader.read(length)));
      }
    } catch ({ code }) {
      return { messages, code };
    }
  }

  it('come out whole wherever the stream is cut', async () => {
    const property = fc.asyncProperty(someMessages, fc.array(fc.nat()), async (messages, cuts) => {
      const bytes = encrypted(messages);
      const ends = [...cuts.map((cut) => cut % bytes.length).sort((a, b) => a - b), bytes.length];
      const chunks = ends.map((end, i) => bytes.subarray(ends[i - 1] ?? 0, end));
      expect(await received(chunks)).toEqual({ messages, code: 'LinkLost' });
    });
    await fc.assert(property, seeded);
  });

  it('never yield a message in which a bit was changed', async () => {
    const property = fc.asyncProperty(someMessages, fc.nat(), async (sent, bit) => {
      const bytes = encrypted(sent);
      bytes[(bit >> 3) % bytes.length] ^= 1 << (bit & 7);
      const { messages, code } = await received([bytes]);
      expect(code).toBe('ProtocolViolation');
      expect(messages).toEqual(sent.slice(0, Math.min(messages.length, sent.length - 1)));
    });
    await fc.assert(property, seeded);
  });

  it('carry 65,535 bytes, and refuse more without spoiling the stream', async () => {
    const [sending, longest] = [cipher(), new Uint8Array(65_535)];
    expect(thrownBy(() => sending.encrypt(new Uint8Array(65_536))).code).toBe('MessageTooLarge');
    expect((await received([sending.encrypt(longest)])).messages).toEqual([longest]);
  });
});
