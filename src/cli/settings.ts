// What the environment says. An empty variable counts as one that is not set.
import type { Endpoint } from '../core/platform.ts';
import { fromHex } from '../core/wire/bytes.ts';
import { CliError } from './errors.ts';

export interface NodeSetting {
  readonly remoteId: Uint8Array;
  readonly endpoint: Endpoint;
  readonly rune: string | undefined;
}

export function setting(name: string): string | undefined {
  return process.env[name] || undefined;
}

/** `CLN_COMMANDO_RUNE` wins over a rune in the text. */
export function nodeNamed(text: string): NodeSetting {
  const [, id, host, port] = /^(0[23][\da-f]{64})@(.+):(\d+)$/.exec(text) ?? [];
  if (!id || !host) throw new CliError('InvalidInput', 'A node is written NODEID@HOST:PORT.');
  const endpoint: Endpoint = { kind: 'tcp', host, port: Number(port) };
  return { remoteId: fromHex(id), endpoint, rune: setting('CLN_COMMANDO_RUNE') };
}

/** The home node, if `TENDER_NODE` names one. */
export function optionalHomeNode(): NodeSetting | undefined {
  const text = setting('TENDER_NODE');
  return text === undefined ? undefined : nodeNamed(text);
}

export function homeNode(): NodeSetting & { readonly rune: string } {
  const node = optionalHomeNode();
  if (!node) throw new CliError('MissingSetting', 'Set TENDER_NODE to your node, as NODEID@HOST:PORT.');
  if (!node.rune) throw new CliError('MissingSetting', 'Set CLN_COMMANDO_RUNE to a rune of your node.');
  return { ...node, rune: node.rune };
}
