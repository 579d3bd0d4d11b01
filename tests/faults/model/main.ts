// The model on the practice node, as `bundle.ts` builds it: COUNT sequences, then what happened in them as JSON.
import { useCurve } from '../../../src/core/crypto/curve.ts';
import { forgetPluginFiles } from './plugin-files.ts';
import { memoryWorld } from './memory-world.ts';
import { checkSequences } from './sequence.ts';
import { forgetRecords, LightAbortController } from './shortcuts.ts';
import { toyCurve } from './toy-crypto.ts';

const [count, shrink] = [Number(process.argv[2]), process.argv[3] === 'shrink'];

// Most refusals are expected, and a failure's sequence says more than its stack.
Error.stackTraceLimit = 1;
useCurve(toyCurve);
globalThis.AbortController = LightAbortController;
const seen = await checkSequences(
  count,
  ({ seed }) => (forgetPluginFiles(), forgetRecords(), memoryWorld(seed)),
  { shrink },
);
const { user, system } = process.cpuUsage();
console.log(JSON.stringify({ ...seen, cpuSeconds: Math.round((user + system) / 1e5) / 10 }));
