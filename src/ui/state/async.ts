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
