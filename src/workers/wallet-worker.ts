// The worker's entry. It loads only what the lock screen needs; the wallet and the decoders come on first use.
import type { Notice } from './api.ts';
import { createCallee } from './calls/callee.ts';
import { serveApi } from './serve-api.ts';
import type { WorkerMessage } from './supervisor.ts';
import { holdUntil, uniqueLockName } from './web-locks.ts';

const send = (message: WorkerMessage): void => postMessage(message);
const notify = (notice: Notice): void => send({ type: 'notice', notice });
const callee = createCallee(serveApi(self.name === 'practice' ? 'practice' : 'real', notify), send);

addEventListener('message', ({ data }) =>
  data.type === 'ping' ? send({ type: 'pong' }) : callee.receive(data),
);

const lock = uniqueLockName();
void holdUntil(lock).then(() => send({ type: 'alive', lock }));
