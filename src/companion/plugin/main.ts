#!/usr/bin/env node
// tender-plugin: answers a wallet's offers on its Core Lightning node while the wallet is away.
import * as v from 'valibot';
import { join } from 'node:path';
import { toFailure } from '../../core/errors.ts';
import { RPC_CODES } from '../../core/node/errors.ts';
import { homeRpc } from '../../core/node/known-methods.ts';
import { standardPlatform } from '../../core/standard-platform.ts';
import { fromHex } from '../../core/wire/bytes.ts';
import { Delegations } from './delegations.ts';
import { jsonTexts } from './json-stream.ts';
import { socketRpc } from './node-socket.ts';
import { standIn, type StandIn } from './stand-in.ts';

const STATE_FILE = 'tender-plugin.json';
const UPKEEP_EVERY = 25_000;

const MANIFEST = {
  dynamic: true,
  nonnumericids: true,
  options: [],
  subscriptions: ['onionmessage_forward_fail'],
  rpcmethods: [
    {
      name: 'tender-delegate',
      usage: 'version wallet offers',
      description: "Takes a Tender wallet's offers",
    },
  ],
};

const initSchema = v.object({
  configuration: v.object({ 'lightning-dir': v.string(), 'rpc-file': v.string() }),
});
const forwardFailSchema = v.object({ onionmessage_forward_fail: v.object({ outgoing: v.string() }) });

const platform = standardPlatform(() => Promise.reject(new Error('The plugin dials nobody.')));
let running: { delegations: Delegations; ready: Promise<StandIn> } | undefined;

function send(message: object): void {
  process.stdout.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n\n`);
}

function log(level: 'debug' | 'warn', error: unknown): void {
  send({ method: 'log', params: { level, message: toFailure(error).message } });
}

async function init(params: unknown): Promise<object> {
  const { 'lightning-dir': directory, 'rpc-file': rpcFile } = v.parse(initSchema, params).configuration;
  try {
    const delegations = await Delegations.open(join(directory, STATE_FILE), platform);
    // The socket by its short name: a plugin starts in the node's folder, and a socket's path has a small limit.
    const ready = standIn(homeRpc(socketRpc(rpcFile, () => process.exit(0))), delegations, platform);
    const upkeep = (): void =>
      void ready.then((it) => it.upkeep()).catch((error: unknown) => log('warn', error));
    setInterval(upkeep, UPKEEP_EVERY);
    upkeep();
    running = { delegations, ready };
    return {};
  } catch (error) {
    return { disable: toFailure(error).message };
  }
}

async function handle(method: string, params: unknown): Promise<object | void> {
  if (method === 'getmanifest') return MANIFEST;
  if (method === 'init') return init(params);
  if (!running) throw new Error('tender-plugin is still starting.');
  if (method === 'tender-delegate') return running.delegations.delegate(params);
  if (v.is(forwardFailSchema, params))
    await (await running.ready).answer(fromHex(params.onionmessage_forward_fail.outgoing));
}

if (process.stdin.isTTY) {
  process.stderr.write(
    `This is a Core Lightning plugin. Start it with:\n  lightning-cli plugin start ${process.argv[1]}\n`,
  );
  process.exit(2);
}

for await (const text of jsonTexts(process.stdin)) {
  const { id, method, params } = JSON.parse(text) as { id?: unknown; method: string; params: unknown };
  handle(method, params).then(
    (result) => id !== undefined && send({ id, result }),
    (error: unknown) =>
      id === undefined
        ? log('debug', error)
        : send({ id, error: { code: RPC_CODES.invalidParameters, message: toFailure(error).message } }),
  );
}
process.exit(0);
