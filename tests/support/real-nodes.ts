import { afterAll, beforeAll, describe } from 'vitest';
import { startNetwork } from '../regtest/network.ts';
import { skipped } from './skipped.ts';

/** A suite on a regtest network of its own. `suite` gets an object that holds the nodes once its tests run. */
export function describeRealNodes(title, suite, options = {}) {
  describe(`${title}, on real nodes`, () => {
    if (!process.env.LIGHTNINGD) return skipped('LIGHTNINGD is not set');
    const network = {};
    beforeAll(async () => void Object.assign(network, await startNetwork(options)));
    afterAll(() => network.stop?.());
    suite(network);
  });
}
