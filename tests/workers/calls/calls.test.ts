import { expect, it } from 'vitest';
import { TenderError } from '../../../src/core/errors.ts';
import { callAt, createCallee } from '../../../src/workers/calls/callee.ts';
import { createCaller, remote } from '../../../src/workers/calls/caller.ts';

function connect(served) {
  const post = (to) => (message) => {
    const copy = structuredClone(message);
    queueMicrotask(() => to().receive(copy));
  };
  const caller = createCaller(post(() => callee));
  const callee = createCallee(
    (path, args) => callAt(served, path, args),
    post(() => caller),
  );
  return { api: remote(caller.invoke), caller };
}

const untilAborted = ({ signal }) =>
  new Promise((resolve) => signal.addEventListener('abort', () => resolve('aborted')));

it('carries amounts exactly, also through apply', async () => {
  const { api } = connect({ sums: { double: (msat) => msat * 2n } });
  expect(await api.sums.double(2n ** 60n + 1n)).toBe(2n ** 61n + 2n);
  expect(await api.sums.double.apply(undefined, [4n])).toBe(8n);
});

it("keeps a failure's code and details", async () => {
  const failure = new TenderError('SpendingLimit', 'Too much.', { details: { limitMsat: 5n } });
  const { api } = connect({ pay: () => Promise.reject(failure) });
  await expect(api.pay()).rejects.toMatchObject({ code: 'SpendingLimit', details: { limitMsat: 5n } });
});

it('fails a call whose result cannot be sent, and does not leave it waiting', async () => {
  await expect(connect({ give: () => () => {} }).api.give()).rejects.toMatchObject({ code: 'Unexpected' });
});

it('reports progress through a callback in an options object', async () => {
  const seen = [];
  const { api } = connect({ work: ({ steps, onProgress }) => steps.forEach((step) => onProgress(step)) });
  await api.work({ steps: [0.5, 1], onProgress: (done) => seen.push(done) });
  expect(seen).toEqual([0.5, 1]);
});

it('passes on an abort, whether it comes before or after the call', async () => {
  const { api } = connect({ untilAborted });
  const later = new AbortController();
  const calls = [later.signal, AbortSignal.abort()].map((signal) => api.untilAborted({ signal }));
  later.abort();
  expect(await Promise.all(calls)).toEqual(['aborted', 'aborted']);
});

it('rejects every waiting call when the other side is given up', async () => {
  const { api, caller } = connect({ hang: () => new Promise(() => {}) });
  const call = api.hang();
  caller.abandon(new Error('gone'));
  await expect(call).rejects.toThrow('gone');
  expect(caller.waiting()).toBe(0);
});

it.each(['missing', 'constructor', 'toString', 'sums'])('finds no call named %s', async (name) => {
  await expect(callAt({ sums: {} }, [name], [])).rejects.toMatchObject({ code: 'UnknownCall' });
});
