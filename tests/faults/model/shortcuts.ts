// Stand-ins for the layers that only carry the wallet's calls and records. On real nodes the model has them all.
import { onAbort } from '../../../src/core/abort.ts';
import { RpcError } from '../../../src/core/node/errors.ts';
import { LinkError } from '../../../src/core/peer/errors.ts';
import { overRpc } from './node-rpc.ts';

/** As Commando: it needs the link, and a call that is open when the link drops is lost. The rune is not checked. */
export function commando(link, _rune, { clock: { callHome } }) {
  let line = new AbortController();
  link.onStatus(({ state }) => {
    if (state === 'online') return;
    line.abort();
    line = new AbortController();
  });
  const rpc = overRpc(callHome);
  async function call(kind, method, params, options = {}) {
    if (link.status().state !== 'online') await link.ready();
    const { signal } = line;
    const stops = [];
    return new Promise((resolve, reject) => {
      const lost = () =>
        reject(new LinkError('LinkLost', `The link dropped before the node answered ${method}.`));
      stops.push(
        onAbort(signal, lost),
        onAbort(options.signal, () => reject(new RpcError('Cancelled', method))),
      );
      rpc[kind](method, params, { signal }).then(resolve, reject);
    }).finally(() => stops.forEach((stop) => stop()));
  }
  return {
    call: (...args) => call('call', ...args),
    callUnchecked: (...args) => call('callUnchecked', ...args),
  };
}

/** Records that were stored, by the number that the store holds in their place. */
const records = [];

export const forgetRecords = () => void (records.length = 0);

function copy(value) {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(copy);
  const copied = {};
  for (const name in value) if (value[name] !== undefined) copied[name] = copy(value[name]);
  return copied;
}

export function sealRecord(_key, _place, value) {
  const number = records.push(copy(value)) - 1;
  return Uint8Array.of(number >> 16, number >> 8, number);
}

export const openRecord = (_key, _place, [high, middle, low]) =>
  copy(records[(high << 16) | (middle << 8) | low]);

export const filterOf = () => true;

/** Node's own makes an event target and an exception for each wait. */
export class LightAbortController {
  #listeners = new Set();
  signal = {
    aborted: false,
    addEventListener: (_, listener) => this.#listeners.add(listener),
    removeEventListener: (_, listener) => this.#listeners.delete(listener),
    throwIfAborted() {
      if (this.aborted) throw new Error('aborted');
    },
    setMaxListeners: () => undefined,
  };

  abort() {
    if (this.signal.aborted) return;
    this.signal.aborted = true;
    for (const listener of this.#listeners) listener();
    this.#listeners.clear();
  }
}
