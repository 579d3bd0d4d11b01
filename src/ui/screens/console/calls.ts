// The console's calls. They run side by side and outlast a visit to another screen, but never the lock.
import { create } from 'zustand';
import type { Failure } from '../../../workers/api.ts';
import { api, onSession, toFailure } from '../../../workers/client.ts';
import { withApproval } from '../../state/approval.ts';
import { announce } from '../../state/toasts.ts';
import { textNow } from '../../text/catalogue.ts';
import { text } from './text.ts';

export type Outcome =
  | { readonly state: 'waiting'; readonly cancel: () => void }
  | { readonly state: 'answered'; readonly reply: string }
  | { readonly state: 'failed'; readonly failure: Failure };

export interface ConsoleCall {
  readonly id: number;
  readonly line: string;
  readonly outcome: Outcome;
}

const MOST_KEPT = 50;

export const useCalls = create<{ calls: readonly ConsoleCall[] }>(() => ({ calls: [] }));

let lastId = 0;

function change(next: (calls: readonly ConsoleCall[]) => ConsoleCall[]): void {
  useCalls.setState(({ calls }) => ({ calls: next(calls) }));
}

const isWaiting = ({ outcome }: ConsoleCall): boolean => outcome.state === 'waiting';

export async function runLine(line: string): Promise<void> {
  const id = ++lastId;
  const aborter = new AbortController();
  change((calls) => [
    ...calls.filter((call) => call.id > id - MOST_KEPT || isWaiting(call)),
    { id, line, outcome: { state: 'waiting', cancel: () => aborter.abort() } },
  ]);
  const outcome = await withApproval(() => api.node.run(line, { signal: aborter.signal })).then(
    (reply): Outcome => ({ state: 'answered', reply }),
    (error: unknown): Outcome => ({ state: 'failed', failure: toFailure(error) }),
  );
  change((calls) => calls.map((call) => (call.id === id ? { ...call, outcome } : call)));
  if (outcome.state === 'answered') announce(textNow(text).answered);
}

export const clearFinished = (): void => change((calls) => calls.filter(isWaiting));

onSession(({ state }) => state === 'unlocked' || change(() => []));
