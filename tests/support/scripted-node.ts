// A practice node for each test, whose answers the test can change. The test file mocks the methods with
// `vi.mock('../../src/practice/methods/index.ts', { spy: true })`.
import { afterEach, beforeEach, vi } from 'vitest';
import { PracticeError } from '../../src/practice/errors.ts';
import { callMethod } from '../../src/practice/methods/index.ts';
import { startPracticeNode } from '../../src/practice/practice-node.ts';
import { testClock } from './wallets.ts';

const { callMethod: honestly } = await vi.importActual('../../src/practice/methods/index.ts');

export const crash = () => Promise.reject(new PracticeError('Failed', 'The plugin has stopped'));
export const noRoute = () => Promise.reject(new PracticeError('NoRoute', 'No route'));

export const callsOf = (method) =>
  vi
    .mocked(callMethod)
    .mock.calls.filter(([, name]) => name === method)
    .map(([, , params]) => params);

/** Each reply is given the honest answer as a function, the parameters and the node. */
export function nodeAnswers(replies) {
  vi.mocked(callMethod).mockImplementation(async (node, name, params, signal) => {
    const honest = () => honestly(node, name, params, signal);
    return replies[name] ? replies[name](honest, params, node) : honest();
  });
}

export function scriptedNetwork() {
  const network = {};
  beforeEach(async () => {
    const clock = testClock();
    Object.assign(network, await startPracticeNode({ clock }), { clock });
  });
  afterEach(async () => {
    await network.stop();
    vi.mocked(callMethod).mockReset();
  });
  return network;
}
