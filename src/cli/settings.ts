// What the environment says. An empty variable counts as one that is not set.
import { parseConnectionString } from '../core/node/connection-string.ts';
import { findRune } from '../core/node/rune-text.ts';
import { fromHex } from '../core/wire/bytes.ts';
import type { NodeSetting } from '../host/node-setting.ts';
import { CliError } from './errors.ts';

export function setting(name: string): string | undefined {
  return process.env[name] || undefined;
}

function runeSetting(): string | undefined {
  const text = setting('CLN_COMMANDO_RUNE');
  return text && runeIn(text);
}

/** Text that holds no rune is left as it is, for a command that needs one to refuse. */
export function runeIn(text: string): string {
  try {
    return findRune(text);
  } catch {
    return text.trim();
  }
}

/** `NODEID@HOST:PORT` or a connection URL. A rune in the text wins over `CLN_COMMANDO_RUNE`, which may be another node's. */
export function nodeNamed(text: string): NodeSetting {
  const { nodeId, endpoint, rune } = parseConnectionString(text);
  return { remoteId: fromHex(nodeId), endpoint, rune: rune ?? runeSetting() };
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
