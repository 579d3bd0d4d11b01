// The companion on the practice node: the code of `tender companion`, with streams in place of the shim.
import { setMaxListeners } from 'node:events';
import { codesIn } from '../companion/devices/codes.ts';
import { openFeatures } from '../companion/features.ts';
import { folderIn } from '../companion/folder.ts';
import { runPlugin } from '../companion/plugin/plugin.ts';
import { routesByName, type Route, type Routes } from '../companion/serve/routes.ts';
import { parseExact, stringifyExact } from '../core/node/exact-json.ts';
import { homeRpc } from '../core/node/known-methods.ts';
import { resultOf } from '../core/node/reply.ts';
import { nodeRpc, type NodeRpc } from '../core/node/rpc.ts';
import type { Platform } from '../core/platform.ts';
import { PracticeError, toJsonRpcError } from './errors.ts';
import { callMethod } from './methods/index.ts';
import { OWNER_METHODS } from './methods/owner.ts';
import type { LedgerNode } from './network.ts';
import { hostPlugin, pluginStreams } from './plugin-host.ts';

export interface PracticeCompanion {
  /** Stands for the node's folder. What is in it outlasts a stop. */
  directory(): string;
  readonly routes: Routes;
  start(): Promise<void>;
  stop(): Promise<void>;
  newCode(choice?: { readonly manage?: boolean }): Promise<string>;
}

export interface CompanionSetting {
  readonly platform: Platform;
  directory(): string;
  url(): string;
}

export function ownSocket(node: LedgerNode, closed: AbortSignal): NodeRpc {
  const overJson = (value: unknown): unknown => parseExact(stringifyExact(value));
  async function call(name: string, params: unknown): Promise<object> {
    if (closed.aborted) throw new PracticeError('Failed', 'The companion has stopped.');
    return OWNER_METHODS[name]?.run(node, params, closed) ?? callMethod(node, name, params, closed);
  }
  return nodeRpc(async (name, params) => {
    const reply = await call(name, overJson(params)).then(
      (result) => ({ result }),
      (error: unknown) => ({ error: toJsonRpcError(error) }),
    );
    return resultOf(name, overJson(reply));
  });
}

export function practiceCompanion(
  node: LedgerNode,
  { platform, directory, url }: CompanionSetting,
): PracticeCompanion {
  let routes: readonly Route[] = [];
  let stop = async (): Promise<void> => undefined;

  async function start(): Promise<void> {
    await stop();
    const [detaching, streams] = [new AbortController(), pluginStreams()];
    setMaxListeners(0, detaching.signal);
    const place = { rpc: homeRpc(ownSocket(node, detaching.signal)), directory: directory() };
    const features = await openFeatures({
      ...{ ...place, platform, appUrl: new URL(url()), detached: detaching.signal },
      log: () => undefined,
    });
    const running = runPlugin({ ...streams, platform, parts: features, reachNode: () => place });
    stop = async () => {
      [node.plugin, routes] = [undefined, []];
      detaching.abort();
      streams.input.end();
      streams.output.end();
      await running;
    };
    node.plugin = await hostPlugin(streams);
    routes = features.flatMap((feature) => feature.routes ?? []);
  }

  return {
    ...{ directory, start },
    routes: { get: (name) => routesByName(routes).get(name) },
    stop: () => stop(),
    newCode: ({ manage = false } = {}) => codesIn(folderIn(directory()), platform).issue({ manage }),
  };
}
