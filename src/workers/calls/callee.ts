// The answering side: every call gets exactly one result or failure.
import { toFailure } from '../../core/errors.ts';
import { WorkerError } from '../errors.ts';
import type { Call, CalleeMessage, CallerMessage, Invoke } from './messages.ts';

export interface Callee {
  receive(message: CallerMessage): void;
  /** Aborts the signals of all running calls, for when their caller has gone. */
  abortAll(): void;
}

export function createCallee(invoke: Invoke, send: (message: CalleeMessage) => void): Callee {
  const running = new Map<number, AbortController>();

  async function answer({ id, path, args, slots }: Call): Promise<void> {
    const aborter = new AbortController();
    running.set(id, aborter);
    try {
      slots.forEach(({ kind, index, field }, slot) => {
        const callback = (...values: unknown[]): void => send({ type: 'callback', id, slot, args: values });
        const live = kind === 'signal' ? aborter.signal : callback;
        args[index] = field === undefined ? live : { ...(args[index] as object), [field]: live };
      });
      send({ type: 'result', id, value: await invoke(path, args) });
    } catch (error) {
      send({ type: 'failure', id, failure: toFailure(error) });
    } finally {
      running.delete(id);
    }
  }

  return {
    receive: (message) => (message.type === 'call' ? void answer(message) : running.get(message.id)?.abort()),
    abortAll: () => running.forEach((aborter) => aborter.abort()),
  };
}

/** Calls the function that `path` names in `api`. Inherited names, such as `constructor`, are not found. */
export async function callAt(api: object, path: readonly string[], args: unknown[]): Promise<unknown> {
  let owner: unknown;
  let found: unknown = api;
  for (const name of path) {
    owner = found;
    found = typeof owner === 'object' && owner && Object.hasOwn(owner, name) && Reflect.get(owner, name);
  }
  if (typeof found !== 'function') throw new WorkerError('UnknownCall', `There is no ${path.join('.')}.`);
  return found.apply(owner, args);
}
