// npm run fuzz [-- TARGET… --seconds N --seed N | TARGET --replay FILE | --growth]
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

const BATCH = { least: 2, most: 512 };
const FINDINGS = '.cache/fuzz';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '30' },
    seed: { type: 'string', default: '1' },
    replay: { type: 'string' },
    growth: { type: 'boolean' },
  },
});

const processorSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

/** Reading coverage is slow, so it is read for a batch. One that reached new code is halved down to the inputs that did. */
async function keepNew(inputs, run, coverage, corpus) {
  for (const input of inputs) await run(input);
  if (!(await coverage.take({ keep: inputs.length === 1 }))) return;
  if (inputs.length === 1) return void corpus.push(inputs[0]);
  await keepNew(inputs.slice(0, inputs.length >> 1), run, coverage, corpus);
  await keepNew(inputs.slice(inputs.length >> 1), run, coverage, corpus);
}

async function fuzz(name, { TARGETS, accepts }, coverage) {
  const { mutant, seededBelow } = await import('./mutate.ts');
  const [target, below] = [TARGETS[name], seededBelow(Number(flags.seed))];
  const [corpus, faults, accepted] = [[...target.seeds], new Set(), new WeakSet()];
  const counts = { inputs: 0, accepted: 0 };

  async function run(input) {
    try {
      if (await accepts(target, input)) accepted.add(input);
    } catch (error) {
      const place = /\n +at .*/.exec((error.cause ?? error).stack)?.[0];
      if (faults.has(place)) return;
      const file = `${FINDINGS}/${name}-${faults.add(place).size}`;
      mkdirSync(FINDINGS, { recursive: true });
      writeFileSync(file, input);
      console.error(`A fault. To see it: npm run fuzz -- ${name} --replay ${file}`);
    }
  }

  coverage.forget();
  for (const seed of target.seeds) await run(seed);
  await coverage.take({ keep: true });
  let size = BATCH.least;
  for (const end = processorSeconds() + Number(flags.seconds); processorSeconds() < end;) {
    // Most kept inputs are refused ones, so half of each batch starts from the seeds.
    const batch = Array.from({ length: size }, (_, i) => mutant(i % 2 ? corpus : target.seeds, below));
    const kept = corpus.length;
    await keepNew(batch, run, coverage, corpus);
    counts.inputs += size;
    size = corpus.length > kept ? Math.max(size >> 1, BATCH.least) : Math.min(size + 2, BATCH.most);
    counts.accepted += batch.filter((input) => accepted.has(input)).length;
  }
  console.log(
    `| ${[name, counts.inputs, counts.accepted, corpus.length - target.seeds.length, faults.size].join(' | ')} |`,
  );
  if (faults.size > 0) process.exitCode = 1;
}

async function main() {
  if (flags.growth) return (await import('./growth.ts')).reportGrowth();
  const coverage = await (await import('./coverage.ts')).watchCoverage();
  const targets = await import('./targets/index.ts');
  const known = Object.keys(targets.TARGETS);
  if (
    positionals.some((name) => !known.includes(name)) ||
    !(Number(flags.seconds) > 0) ||
    (flags.replay && positionals.length !== 1)
  ) {
    process.exitCode = 2;
    return console.error(
      `Give a number of seconds, and targets from: ${known.join(', ')}. A replay takes one.`,
    );
  }
  if (flags.replay) {
    const input = new Uint8Array(readFileSync(flags.replay));
    return console.log(
      (await targets.accepts(targets.TARGETS[positionals[0]], input)) ? 'Accepted.' : 'Refused.',
    );
  }
  // Most inputs end in an error, and collecting its stack would take longer than the parsing.
  Error.stackTraceLimit = 1;
  console.log('| Target | Inputs | Accepted | Reached new code | Faults |\n| --- | --: | --: | --: | --: |');
  for (const name of positionals.length > 0 ? positionals : known) await fuzz(name, targets, coverage);
}

await main();
