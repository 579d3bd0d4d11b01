// What a part of the plugin is, and what it is given.
import type { HomeRpc } from '../../core/node/known-methods.ts';
import type { OnionMessage } from '../../core/onion/onion-message.ts';
import type { Platform } from '../../core/platform.ts';
import type { Courier } from '../../core/reach/courier.ts';
import type { recentSurvey } from '../../core/reach/survey.ts';
import type { Delegations } from './delegations.ts';

/** All that lasts for one attachment to the node. */
export interface Plugin {
  readonly rpc: HomeRpc;
  readonly homeId: string;
  /** The node's network folder, as this process sees it. */
  readonly directory: string;
  readonly platform: Pick<Platform, 'clock' | 'random'>;
  readonly courier: Courier;
  readonly standing: ReturnType<typeof recentSurvey>;
  readonly delegations: Delegations;
  readonly ended: AbortSignal;
  /** Writes to the node's log. */
  warn(error: unknown): void;
}

export interface PluginMethod {
  readonly usage: string;
  readonly description: string;
  run(params: unknown, plugin: Plugin): Promise<object>;
}

export interface PluginPart {
  /** Told to wallets, so that they know what they can hand over. */
  readonly feature?: string;
  readonly methods?: Readonly<Record<string, PluginMethod>>;
  /** By topic. There are no hooks: a stalled plugin must never stall the node. */
  readonly notifications?: Readonly<Record<string, (params: unknown, plugin: Plugin) => Promise<void>>>;
  /** Sees each message that the node could not forward, before offers do. True takes it. */
  onMessage?(message: OnionMessage, plugin: Plugin): Promise<boolean>;
  /** Runs before any method or message is handled. */
  start?(plugin: Plugin): Promise<void> | void;
}
