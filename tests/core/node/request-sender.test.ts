import { expect, it } from 'vitest';
import {
  readFrame,
  REPLY_FRAMES,
  REQUEST_FRAMES,
  writeFrames,
} from '../../../src/core/node/commando-frames.ts';
import { commando } from '../../../src/core/node/commando.ts';
import { utf8ToBytes } from '../../../src/core/wire/bytes.ts';
import { memoryNode } from '../../support/memory-node.ts';

const LONG = ['x'.repeat(2500)];

/** A line that takes 1,000 bytes at a time, and a second each way. `arrivals` has each frame and its second. */
async function pacedLine() {
  const [node, arrivals] = [memoryNode(), []];
  const dial = async () => ({ ...(await node.platform.dial()), longestBurst: 1000 });
  const link = node.link({ platform: { ...node.platform, dial } });
  await link.ready();
  await node.clock.advance(0);
  const start = node.clock.now();
  node.carry = (bytes, deliver) => node.clock.after(1000, () => deliver(bytes));
  node.onMessage = (message, connection) => {
    const { id, isLast } = readFrame(REQUEST_FRAMES, message);
    arrivals.push(`${isLast ? 'last' : 'more'} at ${(node.clock.now() - start) / 1000}`);
    if (isLast) connection.send(writeFrames(REPLY_FRAMES, id, utf8ToBytes('{"result":"done"}'))[0]);
  };
  const rpc = commando(link, 'rune', node.platform);
  const call = (params, options) => rpc.callUnchecked('datastore', params, options).catch(({ code }) => code);
  return { node, call, arrivals };
}

it('sends short requests at once', async () => {
  const { node, call, arrivals } = await pacedLine();
  const calls = Promise.all([call([]), call([])]);
  await node.clock.advance(20_000);
  expect([await calls, arrivals]).toEqual([
    ['done', 'done'],
    ['last at 1', 'last at 1'],
  ]);
});

it('sends each piece of a long request when the one before was read, and no other request between them', async () => {
  const { node, call, arrivals } = await pacedLine();
  const calls = Promise.all([call(LONG), call([])]);
  await node.clock.advance(20_000);
  expect([await calls, arrivals]).toEqual([
    ['done', 'done'],
    ['more at 3', 'more at 5', 'last at 7', 'last at 9'],
  ]);
});

it('never finishes a request that was cancelled on the way', async () => {
  const [{ node, call, arrivals }, stop] = [await pacedLine(), new AbortController()];
  const calls = Promise.all([call(LONG, { signal: stop.signal }), call([])]);
  node.clock.after(3500, () => stop.abort());
  await node.clock.advance(20_000);
  expect([await calls, arrivals]).toEqual([
    ['Cancelled', 'done'],
    ['more at 3', 'last at 7'],
  ]);
});

it('sends nothing that was queued once the link has dropped and come back', async () => {
  const { node, call, arrivals } = await pacedLine();
  const calls = Promise.all([call(LONG), call([])]);
  node.clock.after(3500, node.hangUp);
  await node.clock.advance(15_000);
  const later = call([]);
  await node.clock.advance(5000);
  expect([await calls, await later, arrivals]).toEqual([
    ['LinkLost', 'LinkLost'],
    'done',
    ['more at 3', 'last at 16'],
  ]);
});
