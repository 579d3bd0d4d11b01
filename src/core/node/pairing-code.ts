// The one code that a companion prints: the app's address, with the rest in the fragment, which no server sees.
// It holds a secret, so no error quotes it.
import { TenderError } from '../errors.ts';
import type { Endpoint } from '../platform.ts';
import { NETWORKS, type Network } from '../wire/networks.ts';

export interface PairingCode {
  /** Where the companion serves the app. It ends with a slash. */
  readonly appUrl: string;
  readonly network: Network;
  readonly nodeId: string;
  /** Hex. It pairs one device. */
  readonly secret: string;
}

export type PairingErrorCode =
  | 'InvalidPairingCode'
  | 'NewerFormat'
  | 'PairingRefused'
  | 'TooManyTries'
  | 'CompanionUnreachable'
  | 'CompanionStopped'
  | 'CompanionRefused'
  | 'NotPaired';

export class PairingError extends TenderError<PairingErrorCode> {
  override readonly name = 'PairingError';
}

export const PAIRING_SECRET_BYTES = 16;

/** Under the app's address. The proxy finds the node's port by itself. */
export const OWN_NODE_PATH = 'proxy/node';

const VERSION = 1;
const CODE = /^(https?:\/\/(?:[\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?(?:\/[^?#]*)?)(?:\?[^#]*)?#pair=(.*)$/i;

const tidied = (text: string): string => text.replace(/[\s\p{Cf}]/gu, '');

/** Whether the text has the form of a pairing code, usable or not. */
export function isPairingCode(text: string): boolean {
  return CODE.test(tidied(text));
}

/** Its parts are joined by dots, which neither a shell nor a chat app acts on. */
export function encodePairingCode({ appUrl, network, nodeId, secret }: PairingCode): string {
  return `${appUrl}#pair=${[VERSION, network, nodeId, secret].join('.')}`;
}

export function parsePairingCode(text: string): PairingCode {
  const [, address, fields = ''] = CODE.exec(tidied(text)) ?? [];
  if (!address)
    throw invalid('A pairing code is the address that `tender companion` prints, with #pair= in it.');
  const [version = '', name, nodeId = '', secret = '', ...more] = fields.toLowerCase().split('.');
  if (/^\d+$/.test(version) && Number(version) > VERSION)
    throw new PairingError('NewerFormat', 'A newer companion made this pairing code. Update Tender.');
  const network = NETWORKS.find((each) => each === name);
  const isWhole = /^0[23][\da-f]{64}$/.test(nodeId) && /^[\da-f]{32}$/.test(secret) && more.length === 0;
  if (version !== String(VERSION) || !network || !isWhole)
    throw invalid('This pairing code is cut off or damaged. Scan or copy all of it.');
  return { appUrl: address.replace(/\/index\.html$|\/?$/, '/'), network, nodeId, secret };
}

/** The companion's proxy to its own node. */
export function endpointOfCompanion({ appUrl }: PairingCode): Endpoint {
  return { kind: 'websocket', url: appUrl.replace(/^http/i, 'ws') + OWN_NODE_PATH };
}

const invalid = (message: string): PairingError => new PairingError('InvalidPairingCode', message);
