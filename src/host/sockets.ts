// Sockets from Node. An onion address goes to Tor's SOCKS5 proxy by name, and never to a DNS resolver.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { ClientOptions } from 'ws';
import type { Endpoint } from '../core/platform.ts';

export interface Place {
  readonly host: string;
  readonly port: number;
}

/** An IPv6 host has no brackets here. */
export function placeOf(endpoint: Endpoint): Place {
  if (endpoint.kind === 'tcp') return endpoint;
  const { hostname, port, protocol } = new URL(endpoint.url);
  return { host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || (protocol === 'wss:' ? 443 : 80)) };
}

const isOnion = ({ host }: Place): boolean => /\.onion\.?$/i.test(host);

/** `socks` is `HOST:PORT`. The socket lasts until it is closed or `signal` aborts. */
export async function openTcp(place: Place, socks: string | undefined, signal: AbortSignal): Promise<Socket> {
  const socket = connect({ ...(isOnion(place) ? socksPlace(socks) : place), signal });
  // Whoever takes the socket over learns of a failure when it closes.
  await once(
    socket.setNoDelay(true).on('error', () => undefined),
    'connect',
  );
  if (!isOnion(place)) return socket;
  const { SocksClient } = await import('socks');
  const proxy = { ...socksPlace(socks), type: 5 } as const;
  await SocksClient.createConnection({
    command: 'connect',
    proxy,
    destination: place,
    existing_socket: socket,
  });
  return socket;
}

// Core Lightning starts a frame's mask afresh at each read, which garbles a frame that TCP cut in two.
// A mask of zeros cannot go wrong. Masks guard against chosen bytes, and these are ciphertext.
const UNMASKED: ClientOptions = { generateMask: (mask) => void mask.fill(0) };

/** What the `ws` package needs to reach `url`. */
export async function webSocketOptions(
  url: string,
  socks: string | undefined,
  signal: AbortSignal,
): Promise<ClientOptions> {
  const place = placeOf({ kind: 'websocket', url });
  if (!isOnion(place)) return UNMASKED;
  const [socket, tls] = [await openTcp(place, socks, signal), await import('node:tls')];
  return {
    ...UNMASKED,
    createConnection: () =>
      url.startsWith('wss:') ? tls.connect({ socket, servername: place.host }) : socket,
  };
}

function socksPlace(socks: string | undefined): Place {
  const url = `ws://${socks?.replace(/^socks5h?:\/\//, '')}`;
  if (!/:\d+$/.test(url) || !URL.canParse(url)) {
    throw new Error("an onion address needs Tor: set TENDER_SOCKS to its SOCKS5 proxy's HOST:PORT");
  }
  return placeOf({ kind: 'websocket', url });
}
