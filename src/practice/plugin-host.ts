// The node's end of the plugin protocol, for a plugin in this process.
import { PassThrough } from 'node:stream';
import { jsonTexts } from '../companion/plugin/json-stream.ts';
import { parseExact, stringifyExact } from '../core/node/exact-json.ts';
import { PracticeError } from './errors.ts';

export interface HostedPlugin {
  /** The usage of each method, by its name. */
  readonly methods: ReadonlyMap<string, string>;
  call(method: string, params: unknown): Promise<object>;
  notify(topic: string, contents: object): void;
}

export interface PluginStreams {
  readonly input: PassThrough;
  readonly output: PassThrough;
}

interface Reply {
  readonly id?: number;
  readonly result?: object;
  readonly error?: { readonly message: string; readonly data?: Record<string, string> };
}

interface Manifest {
  readonly rpcmethods: readonly { readonly name: string; readonly usage: string }[];
  readonly subscriptions: readonly string[];
}

export const pluginStreams = (): PluginStreams => ({ input: new PassThrough(), output: new PassThrough() });

/** Resolves once the plugin has answered `init`. When its output ends, its open calls fail. */
export async function hostPlugin({ input, output }: PluginStreams): Promise<HostedPlugin> {
  const open = new Map<unknown, (reply: Reply) => void>();
  let calls = 0;
  const send = (message: object): void =>
    void (input.writable && input.write(`${stringifyExact(message)}\n\n`));

  async function receive(): Promise<void> {
    for await (const text of jsonTexts(output)) {
      const reply = parseExact(text) as Reply;
      open.get(reply.id)?.(reply);
      open.delete(reply.id);
    }
    open.forEach((settle) => settle({}));
  }

  async function call(method: string, params: unknown): Promise<object> {
    const id = ++calls;
    const replied = new Promise<Reply>((resolve) => open.set(id, resolve));
    send({ id, method, params });
    const { result, error } = await replied;
    if (error) throw new PracticeError('InvalidParameters', error.message, { details: error.data });
    if (!result) throw new PracticeError('PluginGone', 'Plugin terminated before replying to RPC call.');
    return result;
  }

  void receive();
  const { rpcmethods, subscriptions } = (await call('getmanifest', {})) as Manifest;
  const started = await call('init', { configuration: { 'lightning-dir': '', 'rpc-file': '' } });
  if ('disable' in started) throw new PracticeError('Failed', String(started.disable));
  return {
    methods: new Map(rpcmethods.map(({ name, usage }) => [name, usage])),
    call,
    notify(topic, contents) {
      if (subscriptions.includes(topic)) send({ method: topic, params: { [topic]: contents } });
    },
  };
}
