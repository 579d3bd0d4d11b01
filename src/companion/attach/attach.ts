// Attaching to the node, and again whenever it has restarted. The node's configuration is never touched,
// so the node starts the same with the companion or without it.
import { setMaxListeners } from 'node:events';
import { basename, join } from 'node:path';
import * as v from 'valibot';
import { onAbort } from '../../core/abort.ts';
import { hasCode, toFailure } from '../../core/errors.ts';
import { isRpcFailure } from '../../core/node/errors.ts';
import { checkNodeVersion } from '../../core/node/version.ts';
import { homeRpc } from '../../core/node/known-methods.ts';
import type { NodeRpc } from '../../core/node/rpc.ts';
import type { Endpoint } from '../../core/platform.ts';
import { sleep, withDeadline } from '../../core/time.ts';
import { CompanionError } from '../errors.ts';
import { openFeatures, type Surroundings } from '../features.ts';
import { FOLDER_NAME, folderIn } from '../folder.ts';
import { runPlugin } from '../plugin/plugin.ts';
import type { Route } from '../serve/routes.ts';
import { meansNodeGone, reachNode, type NodePlace } from './find-node.ts';
import { layShim, SHIM_NAME } from './shim.ts';

export interface Attachment {
  /** Where the node listens for peers, best first. */
  readonly bindings: readonly Endpoint[];
  readonly routes: readonly Route[];
}

export interface AttachOptions extends Pick<Surroundings, 'platform' | 'appUrl' | 'log'> {
  readonly place: NodePlace;
  readonly stopped: AbortSignal;
  onAttached(attachment: Attachment): void;
}

const WAIT_FOR_NODE = 250;
const WAIT_AFTER_FAILURE = 1000;
const TRIES_AT_START = 3;
const PATIENCE_WITH_OTHER = 5000;

const pluginList = v.object({ plugins: v.array(v.object({ name: v.string() })) });
const nodeInfo = v.object({
  version: v.string(),
  'lightning-dir': v.string(),
  binding: v.optional(
    v.array(v.object({ type: v.string(), address: v.optional(v.string()), port: v.optional(v.number()) })),
    [],
  ),
});

/** Runs until `stopped` aborts. It fails only if the node runs and the very first attach does not work. */
export async function stayAttached(options: AttachOptions): Promise<void> {
  const { platform, stopped, log } = options;
  let [triesLeft, lastSaid] = [TRIES_AT_START, ''];
  const say = (news: string): void => (news === lastSaid ? undefined : log((lastSaid = news)));
  const onAttached = (attachment: Attachment): void => {
    log((lastSaid = `Attached to the node in ${options.place.directory}.`));
    triesLeft = Infinity;
    options.onAttached(attachment);
  };
  while (!stopped.aborted) {
    let delay = WAIT_FOR_NODE;
    try {
      await attachOnce({ ...options, onAttached });
    } catch (error) {
      if (stopped.aborted) return;
      if (meansNodeGone(error)) say('Waiting for the node to start.');
      else if (--triesLeft === 0) throw error;
      else {
        if (triesLeft === Infinity) say(toFailure(error).message);
        delay = WAIT_AFTER_FAILURE;
      }
    }
    await sleep(platform.clock, delay, stopped);
  }
}

/** Resolves when the node or the shim has gone. */
async function attachOnce(options: AttachOptions): Promise<void> {
  const { place, platform, stopped, onAttached } = options;
  const detaching = new AbortController();
  const [detached, detach] = [detaching.signal, (): void => detaching.abort()];
  setMaxListeners(0, detached);
  const rpc = await reachNode(place, detach);
  onAbort(detached, rpc.close);
  const stopListening = onAbort(stopped, detach);
  try {
    if (stopped.aborted) return;
    const node = { rpc: homeRpc(rpc), directory: place.directory };
    const info = v.parse(nodeInfo, await rpc.callUnchecked('getinfo'));
    checkNodeVersion(info.version);
    await makeRoom(rpc, options);
    const parts = await openFeatures({ ...options, ...node, detached });
    const pipes = await layShim(folderIn(place.directory));
    try {
      onAbort(detached, pipes.close);
      const streams = { input: pipes.fromNode, output: pipes.toNode };
      const running = runPlugin({ ...streams, platform, parts, reachNode: () => node }).catch(
        () => undefined,
      );
      // The path as the node sees it, which in a container is not ours.
      await startShim(rpc, join(info['lightning-dir'], FOLDER_NAME, SHIM_NAME));
      pipes.handOver();
      const routes = parts.flatMap((part) => part.routes ?? []);
      onAttached({ bindings: endpointsOf(info.binding), routes });
      await running;
    } finally {
      pipes.close();
    }
  } finally {
    stopListening();
    detach();
  }
}

async function startShim(rpc: NodeRpc, plugin: string): Promise<void> {
  await rpc.callUnchecked('plugin', { subcommand: 'start', plugin }).catch((cause: unknown) => {
    if (!hasCode(cause, 'NodeRefused') || meansNodeGone(cause)) throw cause;
    const message = `The node did not start the companion's shim. It says: ${cause.details.nodeMessage}`;
    throw new CompanionError('CannotAttach', message, { cause });
  });
}

/** Whether a companion answers. The call is a wrong one, and only a running companion says so. */
export async function companionAnswers(rpc: NodeRpc, { clock }: AttachOptions['platform']): Promise<boolean> {
  const call = rpc.callUnchecked('tender-devices');
  return withDeadline(clock, PATIENCE_WITH_OTHER, call, () => new Error('no answer')).then(
    () => true,
    (error: unknown) => isRpcFailure(error, 'invalidParameters'),
  );
}

export async function refuseSecond(rpc: NodeRpc, platform: AttachOptions['platform']): Promise<void> {
  if (!(await companionAnswers(rpc, platform))) return;
  throw new CompanionError(
    'AlreadyRunning',
    'A companion is already attached to this node. For a new code, run `tender companion pair`.',
  );
}

/** Stops a tender-plugin, whose file the companion goes on with, or the shim of a companion that hangs. */
async function makeRoom(rpc: NodeRpc, { platform, log }: AttachOptions): Promise<void> {
  await refuseSecond(rpc, platform);
  const { plugins } = v.parse(pluginList, await rpc.callUnchecked('plugin', { subcommand: 'list' }));
  for (const { name } of plugins) {
    const isPlugin = basename(name).startsWith('tender-plugin');
    if (!isPlugin && basename(name) !== SHIM_NAME) continue;
    await rpc.callUnchecked('plugin', { subcommand: 'stop', plugin: name });
    if (isPlugin)
      log(`Took over from ${name}. If the node's configuration has a plugin= line for it, remove that.`);
  }
}

function endpointsOf(bindings: v.InferOutput<typeof nodeInfo>['binding']): Endpoint[] {
  const anywhere: Readonly<Record<string, string>> = { '0.0.0.0': '127.0.0.1', '::': '::1' };
  return ['ipv4', 'ipv6', 'websocket'].flatMap((wanted) =>
    bindings.flatMap(({ type, address, port }): Endpoint[] => {
      if (type !== wanted || !address || !port) return [];
      const host = anywhere[address] ?? address;
      if (type !== 'websocket') return [{ kind: 'tcp', host, port }];
      return [{ kind: 'websocket', url: `ws://${host.includes(':') ? `[${host}]` : host}:${port}` }];
    }),
  );
}
