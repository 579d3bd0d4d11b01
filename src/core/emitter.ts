import type { Cancel } from './time.ts';

export type Subscribe<T> = (listener: (value: T) => void) => Cancel;

export interface Emitter<T> {
  readonly subscribe: Subscribe<T>;
  readonly emit: (value: T) => void;
}

export function createEmitter<T = void>(): Emitter<T> {
  const listeners = new Set<(value: T) => void>();
  return {
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    emit(value) {
      // A copy, so that a listener added meanwhile waits for the next value.
      for (const listener of Array.from(listeners)) listener(value);
    },
  };
}
