import { X509Certificate } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createGate } from '../../companion/serve/gate.ts';
import { guessUrl, pairingString, printPairing } from '../../companion/serve/pairing.ts';
import { createProxy } from '../../companion/serve/proxy.ts';
import { restRoutes } from '../../companion/serve/routes.ts';
import { startServer } from '../../companion/serve/server.ts';
import { nodePlatform } from '../../host/node-platform.ts';
import { printEvent, printNotice } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { CliError, wrongUsage } from '../errors.ts';
import { readBytes } from '../input.ts';
import { untilInterrupted } from '../interrupt.ts';
import { nodeNamed, optionalHomeNode, setting } from '../settings.ts';

export const command = defineCommand({
  usage: ['serve [--port P] [--host H] [--node NODE]… [--cert FILE --key FILE] [--url URL]'],
  details:
    'The proxy reaches TENDER_NODE and each --node, and no other address. Onion addresses need TENDER_SOCKS.\n' +
    'The REST routes use TENDER_NODE under a key of their own, so the rune must not be tied to a wallet.',
  operands: [0, 0],
  flags: {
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
    cert: { type: 'string', value: 'FILE', help: 'A TLS certificate chain, in PEM' },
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
    'pair-rune': { type: 'boolean', help: "Put TENDER_NODE's rune in its pairing code" },
    'no-rest': { type: 'boolean', help: 'Serve only the app and the proxy' },
    app: { type: 'string', value: 'DIR', help: 'Another build of the app to serve' },
  },
  async run({ flags }) {
    const { host = '', app: appDirectory = fileURLToPath(new URL('../app', import.meta.url)) } = flags;
    if (!/^\d+$/.test(flags.port!) || Number(flags.port) > 65_535)
      throw wrongUsage('--port is a number up to 65535.');
    if (!host) throw wrongUsage('--host is empty.');
    const urls = (flags.url ?? []).map(webUrl);
    const origins = (flags['allow-origin'] ?? []).map((text) => webUrl(text).origin);
    const { tls, certificate } = await readTls(flags.cert, flags.key);
    const home = optionalHomeNode();
    const others = (flags.node ?? []).map((text) => ({ ...nodeNamed(text), rune: undefined }));
    const nodes = home ? [{ ...home, rune: flags['pair-rune'] ? home.rune : undefined }, ...others] : others;
    const stopped = untilInterrupted();
    const port = await startServer({
      host,
      port: Number(flags.port),
      tls,
      appDirectory,
      gate: createGate({ urls, host, origins, certificate, clock: nodePlatform().clock }),
      proxy: createProxy(
        nodes.map(({ endpoint }) => endpoint),
        setting('TENDER_SOCKS'),
      ),
      routes: flags['no-rest'] ? new Map() : restRoutes(home),
    });
    const url = urls[0] ?? guessUrl(host, port, tls !== undefined);
    const pairing = nodes.map((node) => pairingString(url, node));
    if (!existsSync(join(appDirectory, 'index.html')))
      printNotice(`There is no built app in ${appDirectory}.`);
    printPairing(url, pairing);
    printEvent({ event: 'ready', url: url.href, port, pairing });
    await stopped;
  },
});

function webUrl(text: string): URL {
  if (/^https?:\/\/[^?#@]+$/i.test(text) && URL.canParse(text)) return new URL(text);
  throw wrongUsage('A URL starts with https:// or http://, and has no query.');
}

async function readTls(
  certPath?: string,
  keyPath?: string,
): Promise<{ tls?: { cert: Buffer; key: Buffer }; certificate?: X509Certificate }> {
  if (certPath === undefined && keyPath === undefined) return {};
  if (!certPath || !keyPath) throw wrongUsage('--cert and --key go together.');
  const tls = { cert: await readBytes(certPath), key: await readBytes(keyPath) };
  try {
    return { tls, certificate: new X509Certificate(tls.cert) };
  } catch (cause) {
    throw new CliError('CannotServe', `${certPath} is not a certificate in PEM.`, { cause });
  }
}
