import { createHash } from 'node:crypto';

/** The same seed gives the same throws. FAULT_SEED changes every test's. */
export function dice(name) {
  let throws = 0;
  const below = (limit) =>
    createHash('sha256')
      .update(`${process.env.FAULT_SEED ?? 1} ${name} ${throws++}`)
      .digest()
      .readUInt32BE() % limit;
  return { below, pick: (choices) => choices[below(choices.length)] };
}
