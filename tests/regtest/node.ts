// One real Core Lightning process on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { parseExact, stringifyExact } from '../../src/core/node/exact-json.ts';
import { freePort } from '../support/free-port.ts';
import { until } from '../support/until.ts';

async function call(socketPath, method, params) {
  const socket = connect(socketPath).setEncoding('utf8');
  socket.write(stringifyExact({ jsonrpc: '2.0', id: 1, method, params }));
  let text = '';
  for await (const chunk of socket) if ((text += chunk).endsWith('\n\n')) break;
  if (!text.endsWith('\n\n')) throw new Error(`${method}: the node stopped before it answered`);
  const { result, error } = parseExact(text);
  if (error) throw Object.assign(new Error(), error, { message: `${method}: ${error.message}` });
  return result;
}

/** Nothing can dial this: no node here has a Tor proxy. */
const ONION_ADDRESS = `${'a'.repeat(55)}d.onion:9735`;

/** `address` is what it announces: 'clearnet', 'tor' or 'none'. Its debug log is `regtest/log` under its `dir`. */
export async function launchNode(root, name, { args = [], address = 'clearnet', rates, onSpawn }) {
  const dir = join(root, name);
  mkdirSync(dir);
  const [port, wsPort] = [await freePort(), await freePort()];
  const options = [
    ...['--network=regtest', `--lightning-dir=${dir}`, `--alias=${name}`, '--log-file=log'],
    ...[`--log-level=${process.env.LIGHTNINGD_LOG_LEVEL ?? 'info'}`, '--disable-dns'],
    `--${address === 'clearnet' ? 'addr' : 'bind-addr'}=127.0.0.1:${port}`,
    `--bind-addr=ws:127.0.0.1:${wsPort}`,
    ...(address === 'tor' ? [`--announce-addr=${ONION_ADDRESS}`] : []),
    // Or a node announces a port that no test has opened, and others dial it.
    '--announce-addr-discovered=false',
    ...['--disable-plugin=bcli', `--plugin=${join(root, 'chain-plugin.mjs')}`, '--funding-confirms=1'],
    ...['--developer', '--dev-fast-gossip', '--dev-allow-localhost', '--dev-bitcoind-poll=1'],
    ...args,
  ];
  const env = {
    ...process.env,
    SIM_CHAIN_FILE: join(root, 'chain'),
    SIM_RATES: rates ? JSON.stringify(rates) : '',
  };
  const rpc = (method, params = {}) => call(join(dir, 'regtest', 'lightning-rpc'), method, params);
  let child;

  async function start() {
    child = spawn(process.env.LIGHTNINGD ?? 'lightningd', options, {
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const started = child;
    let complaints = '';
    started.stderr.on('data', (text) => (complaints += text));
    started.on('exit', (code) => code && !started.killed && console.error(`${name}: ${complaints}`));
    await once(started, 'spawn');
    onSpawn(started);
    return until(`${name} to start`, () => rpc('getinfo'));
  }

  async function stop() {
    if (child.kill()) await once(child, 'exit');
  }

  const { id } = await start();
  const { rune } = await rpc('createrune');
  return {
    id,
    port,
    wsPort,
    rune,
    dir,
    rpc,
    start,
    stop,
    restart: () => stop().then(start),
    pid: () => child.pid,
  };
}
