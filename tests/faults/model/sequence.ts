// One seed on two or three devices and, in half of the runs, the companion, through a random sequence of steps.
import fc from 'fast-check';
import { newDevice } from './device.ts';
import { checkAgreement, checkPromises, payWhatIsDead } from './promises.ts';
import { INTERRUPTIBLE, STEPS, unlessRefused, WEIGHTS } from './steps.ts';

const evenly = (below) => fc.noBias(fc.nat(below - 1));

const anyStep = fc.record(
  {
    name: fc.noBias(
      fc.constantFrom(...Object.keys(STEPS).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name))),
    ),
    device: evenly(6),
    n: evenly(480),
    /** The device dies after this many writes. One step in five has that. */
    crash: fc.noBias(
      fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: fc.nat(40) }),
    ),
  },
  { noNullPrototype: true },
);

export const anySequence = fc.record(
  {
    seed: fc.noShrink(evenly(2 ** 31)),
    devices: fc.constantFrom(2, 2, 3),
    companion: fc.boolean(),
    limited: fc.boolean(),
    steps: fc.noBias(fc.array(anyStep, { maxLength: 24, size: 'max' })),
  },
  { noNullPrototype: true },
);

async function begin(world, { devices, companion, limited }) {
  const latest = async (subsystem) =>
    (await world.home.rpc('wait', { subsystem, indexname: 'updated', nextvalue: 0 })).updated ?? 0;
  const run = {
    ...{ world, devices: [], count: 0, companion: companion ? 'running' : 'none' },
    ...{
      offers: new Map(),
      received: [],
      unpaid: [],
      sent: [],
      paidFor: new Set(),
      series: new Map(),
      cancelled: new Set(),
    },
    ...{
      since: world.platform.clock.now() - 1000,
      nextSent: (await latest('sendpays')) + 1,
      firstInvoice: (await latest('invoices')) + 1,
    },
  };
  await (companion ? world.companion.start() : world.companion.stop());
  for (let i = 0; i < devices; i++) run.devices.push(await newDevice(world));
  if (companion) await run.devices[0].wallet.offers.delegate();
  if (limited) await STEPS.setLimit(run, run.devices[0], 0);
  return run;
}

async function take(run, { name, device: number, n, crash }) {
  const device = run.devices[number % run.devices.length];
  const dies = crash !== undefined && INTERRUPTIBLE.includes(name);
  const death = dies ? [device.dieAfter(crash)] : [];
  const step = Promise.resolve(STEPS[name](run, device, n)).catch(unlessRefused);
  await Promise.race([step, ...death]);
  if (dies) await device.stop().then(device.start);
  await step;
}

/** Throws if a promise is broken. Gives the run, for counting what happened in it. */
export async function runSequence(world, sequence) {
  const run = await world.finish(begin(world, sequence));
  try {
    await world.finish(STEPS.create(run, run.devices[0], sequence.seed));
    for (const step of sequence.steps) {
      const limitBefore = run.limitMsat;
      await world.finish(take(run, step));
      // What left just before a limit was lowered, or set, is held to the one before.
      await checkPromises(run, step.name === 'setLimit' ? ((limitBefore && 70_000n) ?? null) : limitBefore);
    }
    await world.finish(payWhatIsDead(run));
    if (run.companion === 'stopped')
      await world.finish(STEPS.toggleCompanion(run).then(() => payWhatIsDead(run)));
    await world.finish(checkAgreement(run));
    await checkPromises(run);
    await world.finish(payWhatIsDead(run));
    return run;
  } finally {
    for (const device of [...run.devices, run.customer]) await device?.stop();
    await world.end();
  }
}

/** Runs `count` sequences, and shrinks the first that fails. FAULT_SEED gives others. */
export async function checkSequences(count, worldFor, { shrink }) {
  const seen = {
    sequences: 0,
    steps: 0,
    received: 0,
    sent: 0,
    refunds: 0,
    subscriptions: 0,
    dead: 0,
    repaired: 0,
  };
  const property = fc.asyncProperty(anySequence, async (sequence) => {
    const run = await runSequence(await worldFor(sequence), sequence);
    const counts = {
      ...{ sequences: 1, steps: sequence.steps.length, received: run.received.length, sent: run.sent.length },
      refunds: [...run.paidFor].filter((what) => what.startsWith('refund')).length,
      subscriptions: run.series.size,
      dead: [...run.offers.values()].filter(({ dead }) => dead).length,
      repaired: Number(run.repaired ?? false),
    };
    for (const name of Object.keys(seen)) seen[name] += counts[name];
  });
  await fc.assert(property, {
    numRuns: count,
    seed: Number(process.env.FAULT_SEED ?? 1),
    endOnFailure: !shrink,
  });
  return seen;
}
