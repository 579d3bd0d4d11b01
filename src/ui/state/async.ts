import { useCallback, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Failure } from '../../core/errors.ts';
import { asFailure } from '../text/failure.ts';

export interface Loaded<T> {
  readonly ready: boolean;
  readonly value?: T;
  readonly failure?: Failure;
  readonly reload: () => void;
}

/**
 * Runs `load` at first and whenever `key` or `revision` changes. A new key is a new question, so the old
 * answer goes at once; for a new revision it stays until the next is in. A late answer is dropped.
 */
export function useLoad<T>(load: () => Promise<T>, key: string = '', revision: unknown = 0): Loaded<T> {
  const [answer, setAnswer] = useState<{ key: string; value?: T; failure?: Failure }>();
  const [attempt, setAttempt] = useState(0);
  const start = useEffectEvent(load);
  useEffect(() => {
    let current = true;
    start().then(
      (value) => current && setAnswer({ key, value }),
      (error: unknown) => current && setAnswer({ key, failure: asFailure(error) }),
    );
    return () => void (current = false);
  }, [key, revision, attempt]);
  const reload = useCallback(() => {
    setAnswer((last) => (last?.failure ? undefined : last));
    setAttempt((last) => last + 1);
  }, []);
  if (answer?.key !== key) return { ready: false, reload };
  return { ready: !answer.failure, value: answer.value, failure: answer.failure, reload };
}

export interface Action<Args extends unknown[]> {
  readonly run: (...args: Args) => void;
  readonly busy: boolean;
  readonly failure: Failure | undefined;
  readonly clear: () => void;
}

/** Something that the person asks for. A second tap while it runs does nothing. */
export function useAction<Args extends unknown[]>(act: (...args: Args) => Promise<unknown>): Action<Args> {
  const running = useRef(false);
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  async function run(args: Args): Promise<void> {
    if (running.current) return;
    running.current = true;
    setBusy(true);
    setFailure(undefined);
    try {
      await act(...args);
    } catch (error) {
      setFailure(asFailure(error));
    }
    running.current = false;
    setBusy(false);
  }
  return { run: (...args) => void run(args), busy, failure, clear: () => setFailure(undefined) };
}

/** Grows by one every `everyMs`: a revision for what changes with the clock. */
export function useTicks(everyMs: number): number {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((count) => count + 1), everyMs);
    return () => clearInterval(timer);
  }, [everyMs]);
  return ticks;
}

/** True once `active` has held for `ms`. */
export function useAfter(ms: number, active = true): boolean {
  const [passed, setPassed] = useState(false);
  useEffect(() => {
    if (!active) return undefined;
    const timer = setTimeout(() => setPassed(true), ms);
    return () => {
      clearTimeout(timer);
      setPassed(false);
    };
  }, [ms, active]);
  return passed && active;
}

/** Longer than the gap in a double tap. */
const SETTLE_MS = 600;

/** False for a moment after a screen opens, so that the second tap of a pair cannot spend on what it has not shown. */
export function useSettled(active = true): boolean {
  return useAfter(SETTLE_MS, active);
}
