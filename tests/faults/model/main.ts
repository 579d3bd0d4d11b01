// The model on the practice node, as `bundle.ts` builds it: COUNT sequences, then what happened in them as JSON.
import { useCurve } from '../../../src/core/crypto/curve.ts';
import { forgetPluginFiles } from './plugin-files.ts';
import { memoryWorld } from './memory-world.ts';
import { checkSequences } from './sequence.ts';
import { toyCurve } from './toy-crypto.ts';

const [count, shrink] = [Number(process.argv[2]), process.argv[3] === 'shrink'];

useCurve(toyCurve);
const seen = await checkSequences(count, ({ seed }) => (forgetPluginFiles(), memoryWorld(seed)), { shrink });
const { user, system } = process.cpuUsage();
console.log(JSON.stringify({ ...seen, cpuSeconds: Math.round((user + system) / 1e5) / 10 }));
