// The line between a phone and its node, which a test can watch, stall and cut.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';

/** `home` is the node as the phone reaches it. `dialledAt` has the time of each attempt to connect. */
export async function relayTo(node) {
  const [phones, dialledAt] = [new Set(), []];
  let state = 'open';
  const server = createServer((phone) => {
    dialledAt.push(Date.now());
    if (state === 'cut') return void phone.destroy();
    const upstream = connect(node.wsPort, '127.0.0.1');
    phones.add(phone);
    for (const [from, to] of [
      [phone, upstream],
      [upstream, phone],
    ]) {
      from.setNoDelay().on('data', (bytes) => to.write(bytes));
      from.on('error', () => {}).on('close', () => (to.destroy(), phones.delete(phone)));
    }
    if (state === 'stalled') phone.pause();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const become = (next, action) => () => {
    state = next;
    for (const phone of phones) phone[action]();
  };
  const cut = become('cut', 'destroy');
  onTestFinished(() => void (cut(), server.close()));
  return {
    home: { ...node, wsPort: server.address().port },
    dialledAt,
    links: () => phones.size,
    /** What the phone sends waits until `open`. */
    stall: become('stalled', 'pause'),
    open: become('open', 'resume'),
    cut,
  };
}

/** A practice node for this test alone. */
export async function practiceNetwork() {
  const network = await startPracticeNode();
  onTestFinished(network.stop);
  return network;
}
