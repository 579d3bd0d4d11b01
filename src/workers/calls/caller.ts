// The calling side. Arguments may hold callbacks and abort signals, directly or in an options object.
import { TenderError } from '../../core/errors.ts';
import type { CalleeMessage, CallerMessage, Invoke, Slot } from './messages.ts';

type Live = AbortSignal | ((...args: unknown[]) => void);

interface Waiting {
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
  readonly live: readonly Live[];
}

export interface Caller {
  readonly invoke: Invoke;
  receive(message: CalleeMessage): void;
  /** Rejects every call that still waits. */
  abandon(error: Error): void;
  waiting(): number;
}

const isLive = (value: unknown): value is Live => typeof value === 'function' || value instanceof AbortSignal;

function withoutLiveValues(given: readonly unknown[]): { args: unknown[]; slots: Slot[]; live: Live[] } {
  const slots: Slot[] = [];
  const live: Live[] = [];
  const lift = (value: unknown, index: number, field?: string): unknown => {
    if (!isLive(value)) return value;
    slots.push({ kind: typeof value === 'function' ? 'callback' : 'signal', index, field });
    live.push(value);
    return undefined;
  };
  const args = given.map((arg, index) => {
    if (!arg || Object.getPrototypeOf(arg) !== Object.prototype) return lift(arg, index);
    return Object.fromEntries(
      Object.entries(arg).map(([field, value]) => [field, lift(value, index, field)]),
    );
  });
  return { args, slots, live };
}

export function createCaller(send: (message: CallerMessage) => void): Caller {
  const calls = new Map<number, Waiting>();
  let lastId = 0;

  async function invoke(path: readonly string[], given: unknown[]): Promise<unknown> {
    const id = ++lastId;
    const { args, slots, live } = withoutLiveValues(given);
    const signals = live.filter((value) => value instanceof AbortSignal);
    const abort = (): void => send({ type: 'abort', id });
    try {
      return await new Promise((resolve, reject) => {
        calls.set(id, { resolve, reject, live });
        send({ type: 'call', id, path, args, slots });
        for (const signal of signals) signal.addEventListener('abort', abort);
        if (signals.some((signal) => signal.aborted)) abort();
      });
    } finally {
      calls.delete(id);
      for (const signal of signals) signal.removeEventListener('abort', abort);
    }
  }

  function receive(message: CalleeMessage): void {
    const call = calls.get(message.id);
    if (!call) return;
    if (message.type === 'callback') {
      const callback = call.live[message.slot];
      if (typeof callback === 'function') callback(...message.args);
      return;
    }
    calls.delete(message.id);
    if (message.type === 'result') return call.resolve(message.value);
    const { code, message: text, details } = message.failure;
    call.reject(new TenderError(code, text, { details }));
  }

  function abandon(error: Error): void {
    for (const call of calls.values()) call.reject(error);
    calls.clear();
  }

  return { invoke, receive, abandon, waiting: () => calls.size };
}

/** An object on which any chain of names is a function that calls `invoke` with those names. */
export function remote<Api>(invoke: Invoke, path: readonly string[] = []): Api {
  const children = new Map<string, unknown>();
  return new Proxy(() => {}, {
    get(target, name) {
      // It must stay a function, with `apply` and the like, and never pass for a promise.
      if (typeof name !== 'string' || name === 'then' || name in target) return Reflect.get(target, name);
      if (!children.has(name)) children.set(name, remote(invoke, [...path, name]));
      return children.get(name);
    },
    apply: (_, __, args: unknown[]) => invoke(path, args),
  }) as Api;
}
