import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TenderError } from '../../../src/core/errors.ts';
import {
  readFrame,
  REPLY_FRAMES,
  REQUEST_FRAMES,
  writeFrames,
} from '../../../src/core/node/commando-frames.ts';
import { commando } from '../../../src/core/node/commando.ts';
import { createEmitter } from '../../../src/core/emitter.ts';
import { joinBytes, utf8ToBytes } from '../../../src/core/wire/bytes.ts';
import { u64 } from '../../../src/core/wire/codec.ts';
import { manualClock } from '../../support/manual-clock.ts';
import { memoryNode, random } from '../../support/memory-node.ts';

/** Commando on a link whose other end is the test. */
function client() {
  const [messages, statuses, clock, frames] = [createEmitter(), createEmitter(), manualClock(), []];
  const link = {
    status: () => ({ state: 'online' }),
    greeting: () => undefined,
    onStatus: statuses.subscribe,
    onMessage: messages.subscribe,
    send: (message) => frames.push(readFrame(REQUEST_FRAMES, message)),
  };
  const rpc = commando(link, 'the-rune', { clock, random });
  const deliver = (id, chunk, type) => messages.emit({ type, payload: joinBytes([u64.write(id), chunk]) });
  const reply = (text, { id } = frames.at(-1)) =>
    writeFrames(REPLY_FRAMES, id, utf8ToBytes(text)).forEach(messages.emit);
  return { rpc, frames, clock, deliver, reply, drop: () => statuses.emit({ state: 'waiting' }) };
}

function outcomeOf(text, call = (rpc) => rpc.callUnchecked('some')) {
  const { rpc, reply } = client();
  const outcome = call(rpc).catch((error) => error);
  reply(text);
  return outcome;
}

describe('a Commando request', () => {
  it('goes in chunks of 65,000 bytes that no other request comes between', () => {
    const { rpc, frames } = client();
    const text = '☕'.repeat(50_000);
    for (const method of ['first', 'second']) void rpc.callUnchecked(method, { text });
    expect(frames.map(({ isLast }) => isLast)).toEqual([false, false, true, false, false, true]);
    expect(frames.map(({ id }) => id === frames[0].id)).toEqual([true, true, true, false, false, false]);
    expect(frames[0].chunk).toHaveLength(65_000);
    const request = JSON.parse(Buffer.concat(frames.slice(3).map(({ chunk }) => chunk)));
    expect(request).toMatchObject({
      id: expect.any(String),
      method: 'second',
      params: { text },
      rune: 'the-rune',
    });
  });

  it('is refused over 1 MiB, with nothing sent', async () => {
    const { rpc, frames } = client();
    await expect(rpc.callUnchecked('big', ['a'.repeat(2 ** 20)])).rejects.toMatchObject({
      code: 'RequestTooLarge',
    });
    expect(frames).toEqual([]);
  });
});

describe('Commando calls', () => {
  it('each get their own reply, cut anywhere and interleaved in any order', async () => {
    const texts = fc.array(fc.string({ unit: 'grapheme' }), { minLength: 1, maxLength: 4 });
    const turns = fc.infiniteStream(fc.tuple(fc.nat(3), fc.nat(9)));
    const property = fc.asyncProperty(texts, turns, async (results, steps) => {
      const { rpc, frames, deliver } = client();
      const calls = results.map(() => rpc.callUnchecked('echo'));
      const left = results.map((result, i) => ({
        id: frames[i].id,
        bytes: utf8ToBytes(JSON.stringify({ result })),
      }));
      while (left.length > 0) {
        const [which, length] = steps.next().value;
        const [{ id, bytes }] = left.splice(which % left.length, 1);
        if (length < bytes.length) left.push({ id, bytes: bytes.subarray(length) });
        deliver(id, bytes.subarray(0, length), length < bytes.length ? REPLY_FRAMES.more : REPLY_FRAMES.last);
      }
      expect(await Promise.all(calls)).toEqual(results);
    });
    await fc.assert(property, { seed: 19, numRuns: 200 });
  });

  it('can be cancelled one by one, and a late reply harms nothing', async () => {
    const { rpc, frames, reply, clock } = client();
    const stop = new AbortController();
    const [cancelled, kept] = [rpc.callUnchecked('a', {}, { signal: stop.signal }), rpc.callUnchecked('b')];
    stop.abort();
    await expect(cancelled).rejects.toMatchObject({ code: 'Cancelled' });
    frames.forEach((frame, i) => reply(`{"result":${i}}`, frame));
    expect([await kept, clock.pending()]).toEqual([1, 0]);
  });

  it('can be cancelled while the link is still dialling', async () => {
    const node = Object.assign(memoryNode(), { carry: () => undefined });
    const stop = new AbortController();
    const call = commando(node.link(), '', node.platform).callUnchecked('a', {}, { signal: stop.signal });
    stop.abort();
    await expect(call).rejects.toMatchObject({ code: 'Cancelled' });
  });

  it('time out after 60 seconds, unless told to wait', async () => {
    const { rpc, clock, reply } = client();
    const hasty = rpc.callUnchecked('a').catch(({ code }) => code);
    const patient = rpc.callUnchecked('b', {}, { timeoutMs: Infinity });
    await clock.advance(60_000);
    reply('{"result":"late"}');
    expect([await hasty, await patient]).toEqual(['NoReply', 'late']);
  });

  it('fail when the link drops, and are not sent again', async () => {
    const { rpc, frames, drop, clock } = client();
    const calls = ['a', 'b'].map((method) => rpc.callUnchecked(method).catch(({ code }) => code));
    drop();
    await clock.advance(120_000);
    expect([await Promise.all(calls), frames.length]).toEqual([['LinkLost', 'LinkLost'], 2]);
  });
});

describe('a Commando reply', () => {
  it.each([
    ['RuneRefused', '{"error":{"code":19537,"message":"Not permitted: "a\\x"\nis not allowed"}}'],
    ['RuneRefused', '{"error":{"code":19537,"message":"x"},"result":{"made":"up"}}'],
    ['UnknownMethod', '{"error":{"code":-32601,"message":"Unknown command"}}'],
    ['NodeRefused', '{"error":{"code":19536,"message":"Invalid "JSON""}}'],
    ['UnexpectedReply', '{"id":1}'],
    ['UnexpectedReply', '<html>'],
  ])('becomes %s for %s', async (code, text) => expect(await outcomeOf(text)).toMatchObject({ code }));

  it("keeps the node's number and data with an error", async () => {
    const error = await outcomeOf('{"error":{"code":219,"message":"paid","data":{"msat":9007199254740993}}}');
    expect(error).toMatchObject({ rpcCode: 219, data: { msat: 9_007_199_254_740_993n } });
  });

  it('names the method and the field when it does not fit its schema, without the value', async () => {
    const text = '{"result":{"outputs":[{"txid":"secret"}]}}';
    const { message, details } = await outcomeOf(text, (rpc) => rpc.call('listfunds', {}));
    expect(details).toEqual({ method: 'listfunds', field: 'outputs.0.txid' });
    expect(message).not.toContain('secret');
  });

  it('keeps fields that its schema does not know, and makes amounts bigint', async () => {
    const result = await outcomeOf('{"result":{"msat":5,"novel":true}}', (rpc) =>
      rpc.call('currencyconvert', {}),
    );
    expect(result).toEqual({ msat: 5n, novel: true });
  });

  it('is refused with a typed error whatever nonsense it holds', async () => {
    const json = fc.record({ result: fc.jsonValue(), error: fc.jsonValue() }, { requiredKeys: [] });
    const property = fc.asyncProperty(
      fc.oneof(
        fc.string(),
        json.map((each) => JSON.stringify(each)),
      ),
      async (text) => {
        expect(await outcomeOf(text, (rpc) => rpc.call('getinfo', {}))).toBeInstanceOf(TenderError);
      },
    );
    await fc.assert(property, { seed: 19, numRuns: 300 });
  });

  it('is given up beyond 128 MiB', async () => {
    const { rpc, frames, deliver } = client();
    const call = rpc.callUnchecked('endless');
    for (let i = 0; i < 2066; i++) deliver(frames[0].id, new Uint8Array(65_000), REPLY_FRAMES.more);
    await expect(call).rejects.toMatchObject({ code: 'ReplyTooLarge' });
  });
});
