import type { Endpoint } from '../../../core/platform.ts';

export function isLoopback(hostname: string): boolean {
  return /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** A page on HTTPS may open `ws://` only to this same machine. The browser's refusal looks like any other failure. */
export function isMixedContent(endpoint: Endpoint, pageProtocol: string): boolean {
  if (pageProtocol !== 'https:' || endpoint.kind !== 'websocket') return false;
  const { protocol, hostname } = new URL(endpoint.url);
  return protocol === 'ws:' && !isLoopback(hostname);
}
