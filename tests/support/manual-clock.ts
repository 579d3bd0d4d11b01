import { setImmediate as settle } from 'node:timers/promises';

/** A `Clock` that moves only when told to. */
export function manualClock(start = 1_800_000_000_000) {
  const timers = new Set();
  let elapsed = 0;
  let offset = start;
  const earliest = () => [...timers].sort((a, b) => a.at - b.at)[0];
  return {
    now: () => offset + elapsed,
    after(ms, action) {
      const timer = { at: elapsed + ms, action };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    pending: () => timers.size,
    /** Changes the date, and no timer notices. */
    jump: (ms) => void (offset += ms),
    /** Fires the timers that fall due in order, and lets the promises that each one starts settle. */
    async advance(ms) {
      const end = elapsed + ms;
      await settle();
      for (let timer = earliest(); timer?.at <= end; timer = earliest()) {
        timers.delete(timer);
        elapsed = timer.at;
        timer.action();
        await settle();
      }
      elapsed = end;
    },
  };
}
