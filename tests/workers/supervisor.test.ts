import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { supervise } from '../../src/workers/supervisor.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

class FakeWorker extends EventTarget {
  calls = [];
  ended = false;
  hung = false;

  postMessage(message) {
    if (message.type === 'call') this.calls.push(message);
    else if (!this.hung) this.say({ type: 'pong' });
  }

  terminate() {
    this.ended = true;
  }

  say(data) {
    this.dispatchEvent(new MessageEvent('message', { data }));
  }

  report(session) {
    this.say({ type: 'notice', notice: { kind: 'session', session } });
  }
}

function start() {
  const [workers, notices] = [[], []];
  const invoke = supervise(
    () => workers[workers.push(new FakeWorker()) - 1],
    (notice) => notices.push(notice),
  );
  return { workers, notices, invoke };
}

it('leaves a worker that answers alone', () => {
  const { workers } = start();
  workers[0].report({ state: 'unlocked' });
  vi.advanceTimersByTime(600_000);
  expect(workers.map(({ ended }) => ended)).toEqual([false]);
});

it('replaces a worker that hangs, fails its calls and repeats none of them', async () => {
  const { workers, notices, invoke } = start();
  workers[0].report({ state: 'unlocked' });
  workers[0].hung = true;
  const call = invoke(['wallet', 'payments', 'confirm'], []);
  vi.advanceTimersByTime(32_000);
  await expect(call).rejects.toMatchObject({ code: 'Interrupted' });
  expect(workers.map(({ ended, calls }) => [ended, calls.length])).toEqual([
    [true, 1],
    [false, 0],
  ]);
  expect(notices.at(-1)).toEqual({ kind: 'change' });
  workers[1].report({ state: 'locked', reason: 'start' });
  expect(notices.at(-1).session.reason).toBe('restarted');
});

it('ends the thread that held the keys once the wallet locks, and remembers why it locked', () => {
  const { workers, notices } = start();
  workers[0].report({ state: 'unlocked' });
  workers[0].report({ state: 'locked', reason: 'idle' });
  expect(workers[0].ended).toBe(true);
  workers[1].report({ state: 'locked', reason: 'start' });
  expect(notices.at(-1).session.reason).toBe('idle');
  expect(workers).toHaveLength(2);
});

it('gives up on a worker that will not load, and says so', async () => {
  const { workers, notices, invoke } = start();
  for (let attempt = 0; attempt < 3; attempt++) workers.at(-1).dispatchEvent(new Event('error'));
  expect(notices.at(-1).session).toMatchObject({ state: 'unavailable', failure: { code: 'WorkerFailed' } });
  await expect(invoke(['session', 'unlock'], [])).rejects.toMatchObject({ code: 'WorkerFailed' });
});
