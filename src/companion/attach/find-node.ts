// Where the node keeps its files.
import { constants, existsSync } from 'node:fs';
import { access } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { hasCode, toFailure } from '../../core/errors.ts';
import { hasErrno } from '../../host/private-file.ts';
import { CompanionError } from '../errors.ts';
import { socketRpc, type SocketRpc } from '../plugin/node-socket.ts';

export interface NodePlace {
  /** The folder of the node's network. */
  readonly directory: string;
  /** The name of its socket there. */
  readonly rpcFile: string;
}

const NETWORK_FOLDERS = ['bitcoin', 'testnet', 'testnet4', 'signet', 'regtest'];

/** In order: the node's default, its official image, RaspiBlitz, nix-bitcoin, Umbrel and BTCPay. */
const usualPlaces = (): string[] => [
  join(homedir(), '.lightning'),
  ...(process.env.LIGHTNINGD_DATA ? [process.env.LIGHTNINGD_DATA] : []),
  '/home/bitcoin/.lightning',
  '/var/lib/clightning',
  join(homedir(), 'umbrel/app-data/core-lightning/data/lightningd'),
  '/var/lib/docker/volumes/generated_clightning_bitcoin_datadir/_data',
];

const SHUTTING_DOWN = -5;

export function meansNodeGone(error: unknown): boolean {
  return (
    hasCode(error, 'NodeGone', 'NoReply') ||
    (hasCode(error, 'NodeRefused') && error.details.rpcCode === SHUTTING_DOWN)
  );
}

function within<Result>(directory: string, work: () => Result): Result {
  const here = process.cwd();
  process.chdir(directory);
  try {
    return work();
  } finally {
    try {
      process.chdir(here);
    } catch {
      // Under sudo, the folder that this started in can be closed to the node's user.
    }
  }
}

/** Fails with `NodeGone` while the node is not running. `onEnd` is called when it stops. */
export async function reachNode(
  { directory, rpcFile }: NodePlace,
  onEnd = (): void => undefined,
): Promise<SocketRpc> {
  try {
    await access(resolve(directory, rpcFile), constants.W_OK);
    // A socket's path has a small limit, so it is given from the node's folder.
    const rpc = within(directory, () => socketRpc(rpcFile, onEnd));
    await rpc.call('getinfo', {}).catch((error: unknown) => (rpc.close(), Promise.reject(error)));
    return rpc;
  } catch (cause) {
    if (hasErrno(cause, 'ENOENT') || meansNodeGone(cause))
      throw new CompanionError('NodeGone', `The node in ${directory} is not running.`, { cause });
    const reason = toFailure(cause).message;
    const message = `The node in ${directory} cannot be reached (${reason}). Run this as the node's user.`;
    throw new CompanionError('CannotAttach', message, { cause });
  }
}

async function isRunning(place: NodePlace): Promise<boolean> {
  const rpc = await reachNode(place).catch(() => undefined);
  rpc?.close();
  return rpc !== undefined;
}

/** `given` is the node's base folder or its network's. A stopped node is found too, but never guessed at. */
export async function findNode(given: string | undefined, rpcFile: string): Promise<NodePlace> {
  const bases = given === undefined ? usualPlaces() : [given];
  const folders = bases.flatMap((base) => ['', ...NETWORK_FOLDERS].map((name) => resolve(base, name)));
  const found = [...new Set(folders)]
    .filter((directory) => [rpcFile, 'hsm_secret'].some((name) => existsSync(resolve(directory, name))))
    .map((directory) => ({ directory, rpcFile }));
  if (found.length === 1) return found[0]!;
  const running = await Promise.all(found.map(isRunning));
  const best = running.includes(true) ? found.filter((_, i) => running[i]) : found;
  if (best.length === 1) return best[0]!;
  throw new CompanionError(
    'NodeNotFound',
    best.length > 1
      ? `There are several nodes. Choose one with --lightning-dir: ${best.map(({ directory }) => directory).join(', ')}.`
      : `There is no Core Lightning node in ${bases[0]}${given === undefined ? ' or the other usual places' : ''}` +
          ", or this user may not read it. Give its folder with --lightning-dir, as the node's user.",
  );
}
