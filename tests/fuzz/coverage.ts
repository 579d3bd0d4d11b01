// Which characters of the core's code have run, from V8's own block coverage.
import { Session } from 'node:inspector/promises';

/** Call it before the core is loaded. `take()` says whether code ran for the first time since it was last called. */
export async function watchCoverage() {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  const reached = new Map();

  /** Ranges nest, outermost first, and the innermost one decides. */
  function newIn(url, ranges) {
    const [{ startOffset: start, endOffset: end }] = ranges;
    const ran = new Uint8Array(end - start);
    for (const range of ranges)
      ran.fill(range.count > 0 ? 1 : 0, range.startOffset - start, range.endOffset - start);
    const key = `${url} ${start} ${end}`;
    const before = reached.get(key) ?? new Uint8Array(ran.length);
    return ran.some((hit, i) => hit > before[i]) ? [[key, ran.map((hit, i) => hit | before[i])]] : [];
  }

  return {
    /** With `keep` off, the same code counts as new again next time. */
    async take({ keep }) {
      const { result } = await session.post('Profiler.takePreciseCoverage');
      const found = result
        .filter(({ url }) => url.includes('/src/core/'))
        .flatMap(({ url, functions }) => functions.flatMap(({ ranges }) => newIn(url, ranges)));
      if (keep) for (const [key, ran] of found) reached.set(key, ran);
      return found.length > 0;
    },
    forget: () => reached.clear(),
  };
}
