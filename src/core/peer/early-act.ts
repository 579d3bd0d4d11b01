// The companion's proxy takes the handshake's first act from the address, so the second comes back with the
// upgrade and a round trip is saved. The act is sent on the socket too, for a proxy that ignores this.
import type { Endpoint } from '../platform.ts';
import { fromHex, toHex } from '../wire/bytes.ts';

export function takesEarlyAct(endpoint: Endpoint): boolean {
  return endpoint.kind === 'websocket' && /^[^?#]*\/proxy\/node$/.test(endpoint.url);
}

export function withEarlyAct(endpoint: Endpoint, act: Uint8Array): Endpoint {
  return endpoint.kind === 'websocket'
    ? { ...endpoint, url: `${endpoint.url}?act1=${toHex(act)}` }
    : endpoint;
}

export function earlyActIn(url: string): Uint8Array | undefined {
  const hex = /\?act1=([\da-f]{100})$/.exec(url)?.[1];
  return hex === undefined ? undefined : fromHex(hex);
}
