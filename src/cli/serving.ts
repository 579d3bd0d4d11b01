// What `serve` and `companion` share: the address flags, and the server that they describe.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { followCertificate, type Certificate } from '../companion/serve/certificate.ts';
import { createGate } from '../companion/serve/gate.ts';
import { guessUrl } from '../companion/serve/pairing.ts';
import { createProxy, type FindEndpoint } from '../companion/serve/proxy.ts';
import type { Routes } from '../companion/serve/routes.ts';
import { startServer } from '../companion/serve/server.ts';
import { nodePlatform } from '../host/node-platform.ts';
import { printNotice } from '../host/output.ts';
import type { Flags, Invocation } from './command.ts';
import { wrongUsage } from './errors.ts';
import { readBytes } from './input.ts';
import { setting } from './settings.ts';

export const ADDRESS_FLAGS = {
  port: { type: 'string', value: 'P', default: '4848', help: 'The port: 4848 unless given, 0 for any' },
  host: {
    type: 'string',
    value: 'H',
    default: '127.0.0.1',
    help: 'The address to listen on: loopback unless given',
  },
  node: {
    type: 'string',
    value: 'NODE',
    multiple: true,
    help: 'Another node for the proxy, as NODEID@HOST:PORT',
  },
  cert: { type: 'string', value: 'FILE', help: 'A TLS certificate chain, in PEM. A renewal is picked up' },
  key: { type: 'string', value: 'FILE', help: "The certificate's private key" },
  url: {
    type: 'string',
    value: 'URL',
    multiple: true,
    help: 'Where people reach this server, for the pairing code',
  },
  'allow-origin': {
    type: 'string',
    value: 'URL',
    multiple: true,
    help: 'Another site whose pages may use this server',
  },
  app: { type: 'string', value: 'DIR', help: 'Another build of the app to serve' },
} as const satisfies Flags;

export interface Serving {
  readonly port: number;
  readonly url: URL;
}

/** It serves until the process ends. */
export async function startServing(
  flags: Invocation<typeof ADDRESS_FLAGS>['flags'],
  { findEndpoint, routes }: { readonly findEndpoint: FindEndpoint; readonly routes: Routes },
): Promise<Serving> {
  const { host = '', app: appDirectory = fileURLToPath(new URL('../app', import.meta.url)) } = flags;
  if (!/^\d+$/.test(flags.port!) || Number(flags.port) > 65_535)
    throw wrongUsage('--port is a number up to 65535.');
  if (!host) throw wrongUsage('--host is empty.');
  const urls = (flags.url ?? []).map(webUrl);
  const origins = (flags['allow-origin'] ?? []).map((text) => webUrl(text).origin);
  const certificate = await readCertificate(flags.cert, flags.key);
  const port = await startServer({
    ...{ host, certificate, appDirectory, routes },
    port: Number(flags.port),
    gate: createGate({ urls, host, origins, certificate, clock: nodePlatform().clock }),
    proxy: createProxy(findEndpoint, setting('TENDER_SOCKS')),
  });
  if (!existsSync(join(appDirectory, 'index.html'))) printNotice(`There is no built app in ${appDirectory}.`);
  return { port, url: urls[0] ?? guessUrl(host, port, certificate !== undefined) };
}

function webUrl(text: string): URL {
  if (/^https?:\/\/[^?#@]+$/i.test(text) && URL.canParse(text)) return new URL(text);
  throw wrongUsage('A URL starts with https:// or http://, and has no query.');
}

async function readCertificate(certPath?: string, keyPath?: string): Promise<Certificate | undefined> {
  if (certPath === undefined && keyPath === undefined) return undefined;
  if (!certPath || !keyPath) throw wrongUsage('--cert and --key go together.');
  return followCertificate(certPath, keyPath, {
    cert: await readBytes(certPath),
    key: await readBytes(keyPath),
  });
}
