import { afterAll, beforeAll, describe } from 'vitest';
import { startPracticeNode } from '../../src/practice/practice-node.ts';
import { describeRealNodes } from './real-nodes.ts';

/** Millisatoshi for one unit, on real nodes. */
export const RATES = { USD: 1_000_000, JPY: 7000 };

/** One suite, on the practice node always and on real nodes when LIGHTNINGD is set. `suite` gets `{ home, hub, payer }`. */
export function describeOnEveryNode(title, suite) {
  describe(`${title}, on the practice node`, () => {
    const network = {};
    beforeAll(async () => void Object.assign(network, await startPracticeNode()));
    afterAll(() => network.stop());
    suite(network);
  });
  describeRealNodes(title, suite, { rates: RATES });
}
