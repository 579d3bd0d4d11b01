// Splits an exchange with a node into Tender's time and the wait for the other side.
import type { Platform } from '../../src/core/platform.ts';

let lastEventAt = 0;
let ownMs = 0;

const endWait = (): void => void (lastEventAt = performance.now());

export function endOwnTurn(): void {
  ownMs += performance.now() - lastEventAt;
  endWait();
}

export function startLineTimer(): void {
  ownMs = 0;
  endWait();
}

/** The time that led up to each write. Work that runs while the node is busy holds nothing up, and does not count. */
export function ownTime(): number {
  return ownMs;
}

export function withLineTimer(platform: Platform): Platform {
  return {
    ...platform,
    async dial(endpoint, signal) {
      endOwnTurn();
      const stream = await platform.dial(endpoint, signal);
      endWait();
      return {
        write: (bytes) => (endOwnTurn(), stream.write(bytes)),
        listen: (onData, onClose) => stream.listen((bytes) => (endWait(), onData(bytes)), onClose),
        close: () => stream.close(),
      };
    },
  };
}
