export type Queue = <T>(work: () => Promise<T>) => Promise<T>;

/** Runs work one piece at a time, in order. A failure does not stop what follows. */
export function createQueue(): Queue {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
}

/** Work that is shared while it runs: a second caller with the same key gets the first one's result. */
export class SharedWork<T> {
  readonly #running = new Map<string, Promise<T>>();

  has(key: string): boolean {
    return this.#running.has(key);
  }

  join(key: string, start: () => Promise<T>): Promise<T> {
    const running = this.#running.get(key) ?? start().finally(() => this.#running.delete(key));
    this.#running.set(key, running);
    return running;
  }
}
