// The model of `model.test.ts` with real nodes, keys, sockets and time. MODEL_REAL_SEQUENCES says how often.
import { setTimeout as pause } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { seedSigner } from '../../src/core/keys/signer.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { startCompanion } from '../support/companion.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { addressOf, newSeed } from '../support/wallets.ts';
import { checkSequences } from './model/sequence.ts';

const SEQUENCES = Number(process.env.MODEL_REAL_SEQUENCES ?? 3);

describeRealNodes('The model', (network) => {
  it(`keeps every promise about money through ${SEQUENCES} random sequences`, { timeout: 0 }, async () => {
    const companion = await startCompanion(network.home);
    onTestFinished(companion.stop);
    let running = true;
    async function worldFor({ seed }) {
      // The node's times are whole seconds, by which the last sequence's payments are told from this one's.
      await pause(2000);
      return {
        ...{ platform: nodePlatform(), pause, name: String(seed), graceSeconds: 2, payer: network.payer },
        home: { ...network.home, endpoint: addressOf(network.home).endpoint },
        signer: seedSigner(newSeed(), 'regtest'),
        customerSigner: seedSigner(newSeed(), 'regtest'),
        companion: {
          start: async () => running || ((running = true), companion.restart()),
          stop: async () => running && ((running = false), companion.kill()),
        },
        finish: (work) => work,
        moveClock: () => pause(3100),
        end: () => undefined,
      };
    }
    const seen = await checkSequences(SEQUENCES, worldFor, { shrink: false });
    console.log(seen);
    expect(seen.sequences).toBe(SEQUENCES);
  });
});
