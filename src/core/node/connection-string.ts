// The strings that node packages and other wallets hand out, to one way of reaching a node.
// They hold a rune, so no error quotes them.
import { isPoint } from '../crypto/point.ts';
import { TenderError } from '../errors.ts';
import type { Endpoint } from '../platform.ts';
import { parseUrl } from '../url.ts';
import { fromHex } from '../wire/bytes.ts';
import { networkNamed, type Network } from '../wire/networks.ts';
import { encodePairingCode, endpointOfCompanion, isPairingCode, parsePairingCode } from './pairing-code.ts';

export type ConnectionStringErrorCode =
  'InvalidConnectionString' | 'MissingNodeId' | 'InvalidNodeId' | 'RestConnection';

export class ConnectionStringError extends TenderError<ConnectionStringErrorCode> {
  override readonly name = 'ConnectionStringError';
}

export interface NodeConnection {
  /** Hex, in lower case. */
  readonly nodeId: string;
  readonly endpoint: Endpoint;
  readonly rune?: string;
  /** The node's, where the string names it. */
  readonly network?: Network;
  /** A companion's code, which gets a rune by pairing. It is a secret. */
  readonly pairing?: string;
}

export interface ConnectionOptions {
  /** What a bare `ID@HOST:PORT` listens with. TCP by default; a browser has only the other two. */
  readonly bare?: 'tcp' | 'ws' | 'wss';
  /** A WebSocket proxy's URL. A bare address is then reached as `PROXY/HOST:PORT`, lnmessage's convention. */
  readonly proxy?: string;
  /** For a string that names no node. */
  readonly nodeId?: string;
}

export interface NodeAddress {
  readonly nodeId: string;
  /** An IPv6 address has no brackets here. */
  readonly host: string;
  readonly port: number;
}

const MAX_LENGTH = 32_768;
const DEFAULT_PORT = 9735;
const START9_WEBSOCKET_PORT = 7272;

const COMMANDO_URL = /^(?:commando\+(wss?):\/\/|ln-?message:\/\/(?:(wss?):\/\/)?|(wss?):\/\/)/i;
const DOUBLED_SCHEME = /^[/\\]*(?:(?:commando\+)?(https?|wss?)(?::[/\\]+|[/\\]{2,}))*/i;
const REST_URL = /^(?:clnrest(?:\+https?)?|c-lightning-rest):/i;
const CLAMS_URL = /^https?:\/\/[^?]*\/wallets\/add\/?\?/i;

/** Whether the text has the scheme of a connection URL, usable or not. */
export function isConnectionUrl(text: string): boolean {
  return COMMANDO_URL.test(text) || REST_URL.test(text) || CLAMS_URL.test(text) || isPairingCode(text);
}

export function parseConnectionString(input: string, options: ConnectionOptions = {}): NodeConnection {
  if (input.length > MAX_LENGTH) throw invalid(`It is longer than ${MAX_LENGTH} characters.`);
  const text = withoutBreaks(input).replace(/^["'`“<](.*)["'`”>]$/, '$1');
  if (REST_URL.test(text)) {
    throw new ConnectionStringError(
      'RestConnection',
      "This string is for the node's REST interface, which Tender does not use. It needs the node's id, " +
        'its WebSocket address (bind-addr=ws:HOST:PORT) and a rune: look for "Commando" or "LN Message".',
    );
  }
  if (isPairingCode(text)) {
    const code = parsePairingCode(text);
    const { nodeId, network } = code;
    return { nodeId, network, endpoint: endpointOfCompanion(code), pairing: encodePairingCode(code) };
  }
  const [, place = '', query = ''] = /^([^?]*)\??(.*)$/.exec(text)!;
  if (CLAMS_URL.test(text)) return fromClams(parameter(query, 'configuration') ?? '', options);
  const rune = parameter(query, 'rune');
  const at = place.indexOf('@');
  const url = webSocketUrl(place.slice(at + 1));
  if (!url) return withRune(fromAddress(parseNodeAddress(place), options), rune);
  const nodeId = checkedNodeId(at > 0 ? place.slice(0, at) : parameter(query, 'pubkey') || options.nodeId);
  const network = networkNamed(parameter(query, 'network') ?? '');
  return withRune({ nodeId, endpoint: { kind: 'websocket', url }, ...(network && { network }) }, rune);
}

/** A wrapped string is joined. Words after a host or a rune would become part of it, so they are refused. */
function withoutBreaks(input: string): string {
  const text = input.replace(/\p{Cf}/gu, '').trim();
  if (/[\w=][^\S\r\n]+\p{L}{1,20}(?:[\s.,!]|$)/u.test(text) && !/["{]/.test(text))
    throw invalid('Other text follows it. Give it alone.');
  return text.replace(/\s/g, '');
}

/** The pairing string. For a WebSocket it has cln-application's form, which other wallets read too. */
export function encodeConnectionString({ nodeId, endpoint, rune, network, pairing }: NodeConnection): string {
  if (pairing) return pairing;
  if (endpoint.kind === 'tcp') return `${nodeId}@${hostAndPort(endpoint)}${rune ? `?rune=${rune}` : ''}`;
  return `commando+${endpoint.url}?pubkey=${nodeId}${network ? `&network=${network}` : ''}${rune ? `&rune=${rune}` : ''}`;
}

/** `ID@HOST[:PORT]`. An IPv6 host needs brackets only before a port. */
export function parseNodeAddress(text: string): NodeAddress {
  const at = text.indexOf('@');
  if (at < 0) throw invalid('Expected NODEID@HOST:PORT, or a URL that starts with commando+ws://.');
  const nodeId = checkedNodeId(text.slice(0, at));
  const place = text.slice(at + 1);
  const [, name = `[${place}]`, port = DEFAULT_PORT] =
    /^(\[[^\]]*\]|[^:/\\#?@]*)(?::(\d+))?\/?$/.exec(place) ?? [];
  if (/[/\\#?@]/.test(name) || !hasPlainHost(`ws://${name}`))
    throw invalid('Its host is not a name or an IP address.');
  if (Number(port) < 1 || Number(port) > 65_535) throw invalid('Its port is not between 1 and 65535.');
  return { nodeId, host: new URL(`ws://${name}`).hostname.replace(/^\[|\]$/g, ''), port: Number(port) };
}

export function hostAndPort({ host, port }: { readonly host: string; readonly port: number }): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export function checkedNodeId(text: string | undefined): string {
  if (!text) {
    throw new ConnectionStringError(
      'MissingNodeId',
      "It lacks the node's id. Add pubkey=NODEID, from `getinfo`.",
    );
  }
  if (/^[\da-f]{66}$/i.test(text) && isPoint(fromHex(text))) return text.toLowerCase();
  throw new ConnectionStringError('InvalidNodeId', 'Its node id is not a public key of 66 hex digits.');
}

function fromAddress(
  { nodeId, host, port }: NodeAddress,
  { bare = 'tcp', proxy }: ConnectionOptions,
): NodeConnection {
  const place = hostAndPort({ host, port });
  if (proxy) {
    const base = webSocketUrl(proxy.replace(/^http/i, 'ws'));
    if (!base) throw invalid("The proxy's address must start with wss:// or ws://.");
    return { nodeId, endpoint: { kind: 'websocket', url: `${base}/${place}` } };
  }
  const scheme = bare === 'tcp' && host.endsWith('.onion') && port === START9_WEBSOCKET_PORT ? 'ws' : bare;
  if (scheme === 'tcp') return { nodeId, endpoint: { kind: 'tcp', host, port } };
  return { nodeId, endpoint: { kind: 'websocket', url: `${scheme}://${place}` } };
}

function fromClams(configuration: string, options: ConnectionOptions): NodeConnection {
  let settings:
    { address?: unknown; token?: unknown; connection?: { type?: unknown; value?: unknown } } | undefined;
  try {
    settings = JSON.parse(configuration) as typeof settings;
  } catch {
    throw invalid('Its configuration is not JSON, or is cut off.');
  }
  const { address, token, connection } = settings ?? {};
  if (typeof address !== 'string') throw invalid('Its configuration has no address.');
  const value = typeof connection?.value === 'string' ? connection.value : '';
  if (connection?.type === 'proxy' && !(value || options.proxy))
    throw invalid('It asks for a proxy and names none.');
  const route: ConnectionOptions =
    connection?.type === 'direct'
      ? { bare: value.startsWith('wss') ? 'wss' : 'ws' }
      : { ...options, proxy: value || options.proxy };
  return withRune(
    fromAddress(parseNodeAddress(address), route),
    typeof token === 'string' ? token : undefined,
  );
}

/** `URL` allows quotes, "$" and ";" in a host, which no node has and a shell would act on. */
function hasPlainHost(url: string): boolean {
  return /^(?:[\w.-]+|\[.+\])$/.test(parseUrl(url)?.hostname ?? '');
}

/** Undefined for text without a WebSocket scheme. */
function webSocketUrl(text: string): string | undefined {
  const [head, ...schemes] = COMMANDO_URL.exec(text) ?? [];
  if (!head) return undefined;
  // Some packages put a host's own URL after their scheme. The outer one says how to connect.
  // `URL` skips spare slashes before a host, so they must not hide a scheme.
  const [doubled = '', inner = ''] = DOUBLED_SCHEME.exec(text.slice(head.length)) ?? [];
  const scheme = schemes.find(Boolean) ?? (/^(?:https|wss)$/i.test(inner) ? 'wss' : 'ws');
  const place = text.slice(head.length + doubled.length);
  if (/^[^/]*:\/\//.test(place)) throw invalid('It has a second scheme where its host should be.');
  const address = `${scheme}://${place}`;
  if (!hasPlainHost(address)) throw invalid('Its host or port is malformed. An IPv6 address needs brackets.');
  const { protocol, host, pathname } = new URL(address);
  return `${protocol}//${host}${pathname.replace(/\/$/, '')}`;
}

/** `URLSearchParams` would turn a "+" into a space. */
function parameter(query: string, name: string): string | undefined {
  const pair = query.split('&').find((item) => item.toLowerCase().startsWith(`${name}=`));
  try {
    return pair && decodeURIComponent(pair.slice(name.length + 1));
  } catch {
    throw invalid(`Its ${name} has a broken percent escape.`);
  }
}

function withRune(connection: NodeConnection, rune: string | undefined): NodeConnection {
  if (rune && !/^[\w=+/-]+$/.test(rune)) throw invalid('Its rune holds a character that no rune has.');
  return rune ? { ...connection, rune } : connection;
}

function invalid(reason: string): ConnectionStringError {
  return new ConnectionStringError(
    'InvalidConnectionString',
    `This is not a usable connection string. ${reason}`,
  );
}
