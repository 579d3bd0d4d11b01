// A Web Lock as a sign of life: the browser releases it when its holder ends, however that happens.

/** Absent on plain HTTP, other than on localhost. */
export const lockManager = (): LockManager | undefined => globalThis.navigator?.locks;

export const uniqueLockName = (): string => `tender ${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;

/** Resolves once `name` is held. It stays held until `signal` aborts or this thread ends. */
export function holdUntil(name: string, signal?: AbortSignal): Promise<void> {
  return new Promise((held) => {
    const request = lockManager()?.request(name, { signal }, () => {
      held();
      return signal?.aborted || new Promise((release) => signal?.addEventListener('abort', release));
    });
    // Blocked storage refuses locks too.
    if (request) request.catch(() => held());
    else held();
  });
}

/** Calls `onEnd` when the thread that holds `name` has ended. */
export function whenEnded(name: string, onEnd: () => void, signal?: AbortSignal): void {
  lockManager()
    ?.request(name, { mode: 'shared', signal }, onEnd)
    .catch(() => {});
}
