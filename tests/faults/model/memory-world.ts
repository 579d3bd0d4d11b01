// The practice network and the plugin, in memory and on a manual clock. A seed gives the same run each time.
import { createCipheriv, createHash } from 'node:crypto';
import { runPlugin } from '../../../src/companion/plugin/plugin.ts';
import { seedSigner } from '../../../src/core/keys/signer.ts';
import { homeRpc } from '../../../src/core/node/known-methods.ts';
import { toHex } from '../../../src/core/wire/bytes.ts';
import { runeOf } from '../../../src/practice/commando-server.ts';
import { answerRequests } from '../../../src/practice/issuer.ts';
import { newLedgers } from '../../../src/practice/ledger.ts';
import { callMethod } from '../../../src/practice/methods/index.ts';
import { createNetwork } from '../../../src/practice/network.ts';
import { hostPlugin, pluginStreams } from '../../../src/practice/plugin-host.ts';
import { serveWallet } from '../../../src/practice/wallet-peer.ts';
import { streamPair } from '../../support/memory-node.ts';
import { overRpc } from './node-rpc.ts';

const LONGEST_WAIT = 600_000;

/** More calls than this in no time at all are a loop, which would otherwise hang the run. */
const MOST_CALLS_AT_ONCE = 5000;

const turn = () => new Promise(setImmediate);

function seededRandom(seed) {
  const stream = createCipheriv(
    'aes-256-ctr',
    createHash('sha256').update(String(seed)).digest(),
    Buffer.alloc(16),
  );
  let pool = new Uint8Array(0);
  return (length) => {
    if (pool.length < length) pool = new Uint8Array(stream.update(Buffer.alloc(length + 8192)));
    const bytes = pool.slice(0, length);
    pool = pool.subarray(length);
    return bytes;
  };
}

/** Time passes only while something is waited for and nothing else can run. */
function idleClock() {
  const timers = new Set();
  let [elapsed, offset, calls] = [0, 1_800_000_000_000, 0];
  const clock = {
    now: () => offset + elapsed,
    after(ms, action) {
      const timer = { at: elapsed + Math.ceil(ms), action };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
  };
  async function nextTurn() {
    await turn();
    if (calls > MOST_CALLS_AT_ONCE) throw new Error('The devices call the node without end.');
    calls = 0;
  }
  async function finish(work) {
    let done = false;
    const result = Promise.resolve(work).finally(() => (done = true));
    result.catch(() => undefined);
    for (const deadline = elapsed + LONGEST_WAIT; await nextTurn(), !done;) {
      const next = [...timers].reduce((a, b) => (b.at < a.at ? b : a), { at: Infinity });
      if (next.at > deadline) throw new Error('A call never ended.');
      timers.delete(next);
      elapsed = next.at;
      next.action();
    }
    return result;
  }
  return { clock, finish, mayCall: () => ++calls <= MOST_CALLS_AT_ONCE, jump: (ms) => void (offset += ms) };
}

const signers = new Map();

/** Stretching a seed takes longer than a sequence, so a few are used again, each time on a new network. */
function signerNamed(passphrase) {
  const mnemonic = `${'abandon '.repeat(11)}about`;
  if (!signers.has(passphrase)) signers.set(passphrase, seedSigner({ mnemonic, passphrase }, 'regtest'));
  return signers.get(passphrase);
}

export function memoryWorld(seed) {
  const random = seededRandom(seed);
  const { clock, finish, mayCall, jump } = idleClock();
  const ledgers = newLedgers();
  for (const ledger of Object.values(ledgers)) ledger.secret = toHex(random(32));
  const { home, payer } = createNetwork(ledgers, { clock, random });
  home.nodes.forEach(answerRequests);
  const ended = new AbortController();
  const handleOf = (node) => ({
    id: node.id,
    rpc: (method, params = {}, signal = ended.signal) =>
      mayCall() ? callMethod(node, method, params, signal) : new Promise(() => undefined),
  });

  async function dial() {
    const [near, far] = streamPair();
    serveWallet(home, far).catch(() => undefined);
    return near;
  }

  const platform = { clock, random, dial };
  let stopPlugin = async () => undefined;

  async function startPlugin() {
    await stopPlugin();
    const streams = pluginStreams();
    let running = true;
    const rpc = homeRpc(
      overRpc((...call) => (running ? handleOf(home).rpc(...call) : Promise.reject(new Error('stopped')))),
    );
    const finished = runPlugin({ ...streams, platform, reachNode: () => ({ rpc, directory: 'memory' }) });
    stopPlugin = async () => {
      [home.plugin, running] = [undefined, false];
      for (const stream of Object.values(streams)) stream.end();
      await finished;
    };
    home.plugin = await hostPlugin(streams);
  }

  const pause = (ms) => new Promise((resolve) => clock.after(ms, resolve));
  return {
    ...{ platform, finish, pause, name: '', inMemory: true, graceSeconds: 600 },
    home: { ...handleOf(home), rune: runeOf(home), endpoint: { kind: 'tcp', host: 'memory', port: 1 } },
    payer: handleOf(payer),
    signer: signerNamed(`owner ${Math.abs(seed) % 8}`),
    customerSigner: signerNamed('customer'),
    companion: { start: startPlugin, stop: () => stopPlugin() },
    moveClock: (long) => (jump(long ? 25 * 3_600_000 : 601_000), pause(1001)),
    end: () => (ended.abort(), stopPlugin()),
  };
}
