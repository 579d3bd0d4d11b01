// What a phone scans: first where the app is, then how it reaches each node through the proxy.
import { networkInterfaces } from 'node:os';
import { renderUnicodeCompact } from 'uqr';
import { encodeConnectionString, hostAndPort } from '../../core/node/connection-string.ts';
import { toHex } from '../../core/wire/bytes.ts';
import type { Network } from '../../core/wire/networks.ts';
import type { NodeSetting } from '../../host/node-setting.ts';
import { printNotice } from '../../host/output.ts';
import { proxyPath } from './proxy.ts';

const WHITE_ON_BLACK = '\u001b[97;40m';
const USUAL_COLOURS = '\u001b[0m';
const QUIET_ZONE = 2;

/** The best guess at where others reach a server that listens on `host`. */
export function guessUrl(host: string, port: number, secure: boolean): URL {
  const outward = Object.values(networkInterfaces())
    .flat()
    .find((each) => each?.family === 'IPv4' && !each.internal);
  const name = ['0.0.0.0', '::'].includes(host) ? (outward?.address ?? 'localhost') : host;
  return new URL(`${secure ? 'https' : 'http'}://${hostAndPort({ host: name, port })}`);
}

export function pairingString(
  app: URL,
  { remoteId, endpoint, rune }: NodeSetting,
  network?: Network,
): string {
  const url = app.href.replace(/^http/, 'ws').replace(/\/$/, '') + proxyPath(endpoint);
  return encodeConnectionString({
    nodeId: toHex(remoteId),
    endpoint: { kind: 'websocket', url },
    rune,
    network,
  });
}

export function printCode(caption: string, text: string): void {
  printNotice(`\n${caption}`);
  const lines = renderUnicodeCompact(text, { border: QUIET_ZONE }).split('\n');
  // The blocks are the light modules, whatever the terminal's theme.
  const shown = process.stderr.isTTY ? lines.map((line) => WHITE_ON_BLACK + line + USUAL_COLOURS) : lines;
  process.stderr.write(`${shown.join('\n')}\n`);
}

export function warnOfPlainHttp(app: URL): void {
  if (app.protocol === 'https:') return;
  printNotice('A phone needs HTTPS: give --cert and --key, or the --url of a reverse proxy that has it.');
}

export function printPairing(app: URL, pairings: readonly string[]): void {
  printNotice(`Tender is at ${app.href}`);
  if (app.protocol === 'https:') printCode("Open the app with the phone's camera:", app.href);
  warnOfPlainHttp(app);
  for (const pairing of pairings) printCode('Scan this in the app to connect the node:', pairing);
  if (pairings.length === 0) printNotice('The proxy reaches no node. Name one with --node or TENDER_NODE.');
}
