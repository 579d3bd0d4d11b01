// Core Lightning's plugin protocol over any two streams, with the parts that Tender runs behind it.
import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import * as v from 'valibot';
import { toFailure } from '../../core/errors.ts';
import { RPC_CODES } from '../../core/node/errors.ts';
import { parseExact, stringifyExact } from '../../core/node/exact-json.ts';
import { homeRpc } from '../../core/node/known-methods.ts';
import type { NodeRpc } from '../../core/node/rpc.ts';
import { byInjection, createCourier } from '../../core/reach/courier.ts';
import { recentSurvey } from '../../core/reach/survey.ts';
import { wayFromHome } from '../../core/reach/ways.ts';
import { Delegations } from './delegations.ts';
import { jsonTexts } from './json-stream.ts';
import type { Plugin, PluginPart } from './part.ts';
import { STANDARD_PARTS } from './parts.ts';
import { standIn } from './stand-in.ts';
import { upkeep } from './upkeep.ts';
import { walletCalls } from './wallet-calls.ts';

export interface PluginOptions {
  readonly input: Readable;
  readonly output: Writable;
  readonly platform: Plugin['platform'];
  readonly parts?: readonly PluginPart[];
  /** Is given the folder and socket as the node names them. `onEnd` says that the node has gone. */
  reachNode(
    configuration: { readonly directory: string; readonly rpcFile: string },
    onEnd: () => void,
  ): { readonly rpc: NodeRpc; readonly directory: string };
}

export const STATE_FILE = 'tender-plugin.json';

const initSchema = v.object({
  configuration: v.object({ 'lightning-dir': v.string(), 'rpc-file': v.string() }),
});

/** Resolves once the node has gone, or has stopped the plugin. */
export async function runPlugin(options: PluginOptions): Promise<void> {
  const { input, output, platform } = options;
  const others = [...STANDARD_PARTS.map((make) => make()), ...(options.parts ?? [])];
  const features = ['relay', 'sales', ...[upkeep, ...others].flatMap(({ feature }) => feature ?? [])];
  const parts = [walletCalls(features), standIn(others), upkeep, ...others];
  const methods = new Map(parts.flatMap((part) => Object.entries(part.methods ?? {})));
  const ending = new AbortController();
  setMaxListeners(0, ending.signal);
  let started: Promise<Plugin> | undefined;

  function send(message: object): void {
    if (output.writable) output.write(`${stringifyExact({ jsonrpc: '2.0', ...message })}\n\n`);
  }

  function log(level: 'debug' | 'warn', error: unknown): void {
    send({ method: 'log', params: { level, message: toFailure(error).message } });
  }

  function end(): void {
    ending.abort();
    input.destroy();
  }

  async function start(base: Pick<Plugin, 'rpc' | 'directory' | 'delegations'>): Promise<Plugin> {
    const { rpc } = base;
    const { id: homeId } = await rpc.call('getinfo', {});
    const plugin: Plugin = {
      ...{ ...base, homeId, platform, ended: ending.signal },
      standing: recentSurvey(rpc, platform.clock),
      courier: createCourier(platform, (first) => wayFromHome(rpc, homeId, first), byInjection(rpc)),
      warn: (error) => log('warn', error),
    };
    for (const part of parts) await part.start?.(plugin);
    return plugin;
  }

  async function init(params: unknown): Promise<object> {
    const { 'lightning-dir': named, 'rpc-file': rpcFile } = v.parse(initSchema, params).configuration;
    try {
      const { rpc, directory } = options.reachNode({ directory: named, rpcFile }, end);
      const delegations = await Delegations.open(join(directory, STATE_FILE), platform);
      // Not awaited: a node that is starting may answer no call until its plugins have answered this one.
      started = start({ rpc: homeRpc(rpc), directory, delegations });
      started.catch((error: unknown) => (log('warn', error), end()));
      return {};
    } catch (error) {
      return { disable: toFailure(error).message };
    }
  }

  async function handle(method: string, params: unknown): Promise<object | void> {
    if (method === 'getmanifest') return manifestOf(parts);
    if (method === 'init') return init(params);
    if (!started) throw new Error('tender-plugin is still starting.');
    const plugin = await started;
    const called = methods.get(method);
    if (called) return called.run(params, plugin);
    await Promise.all(parts.map((part) => part.notifications?.[method]?.(params, plugin)));
  }

  output.on('error', end);
  try {
    for await (const text of jsonTexts(input)) {
      const { id, method, params } = parseExact(text) as { id?: unknown; method: string; params: unknown };
      handle(method, params).then(
        (result) => id !== undefined && send({ id, result }),
        (error: unknown) => {
          if (id === undefined) return log('debug', error);
          const { code, message } = toFailure(error);
          send({ id, error: { code: RPC_CODES.invalidParameters, message, data: { code } } });
        },
      );
    }
  } catch (error) {
    if (!input.errored && !ending.signal.aborted) throw error;
  } finally {
    ending.abort();
  }
}

function manifestOf(parts: readonly PluginPart[]): object {
  return {
    dynamic: true,
    nonnumericids: true,
    options: [],
    subscriptions: [...new Set(parts.flatMap((part) => Object.keys(part.notifications ?? {})))],
    rpcmethods: parts
      .flatMap((part) => Object.entries(part.methods ?? {}))
      .map(([name, { usage, description }]) => ({ name, usage, description })),
  };
}
