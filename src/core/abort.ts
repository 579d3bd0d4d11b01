const waiting = new WeakMap<AbortSignal, Set<() => void>>();

/** Any number may wait on one signal: they share a listener, since Node warns of a leak past ten. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (!signal) return () => undefined;
  const actions = waiting.get(signal) ?? new Set();
  if (!waiting.has(signal)) {
    waiting.set(signal, actions);
    signal.addEventListener('abort', () => actions.forEach((each) => each()), { once: true });
  }
  actions.add(action);
  return () => void actions.delete(action);
}
