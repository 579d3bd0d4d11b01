// What each part of the companion is given, and what it can add to the node and to the server.
import * as v from 'valibot';
import type { ListedDevice, PUSH_KINDS } from '../core/node/companion-protocol.ts';
import type { HomeRpc } from '../core/node/known-methods.ts';
import type { Platform } from '../core/platform.ts';
import { CompanionError } from './errors.ts';
import type { PluginPart } from './plugin/part.ts';
import type { Route } from './serve/routes.ts';

export interface Device extends ListedDevice {
  /** Its wallet's tag. */
  readonly tag: string;
}

export interface PushNotice {
  readonly kind: (typeof PUSH_KINDS)[number];
  readonly amountMsat: bigint;
  /** Notices with the same tag show as one. */
  readonly tag: string;
}

/** Made anew each time that the companion attaches. */
export interface CompanionContext {
  readonly rpc: HomeRpc;
  /** The node's folder for its network. */
  readonly directory: string;
  /** The companion's own, inside that. */
  readonly folder: string;
  readonly platform: Platform;
  /** It ends with a slash. */
  readonly appUrl: URL;
  /** Aborts when the companion lets go of the node. */
  readonly detached: AbortSignal;
  readonly devices: {
    /** The caller of a method, by the `proof` among its parameters. It refuses any but a paired device. */
    identify(proof: unknown): Promise<Device>;
  };
  /** To each of the wallet's devices that asked for it. It never fails. */
  push(walletTag: string, notice: PushNotice): Promise<void>;
  /** Tells the owner. */
  log(error: unknown): void;
}

/** A part of the plugin that only the companion runs. It ends when `detached` aborts. */
export interface Feature extends PluginPart {
  readonly routes?: readonly Route[];
  /** Called at once, and then about twice a minute. */
  upkeep?(): Promise<void>;
}

/** The value stays out of the message: it could be a secret. */
export function checkedParams<Params>(schema: v.GenericSchema<unknown, Params>, params: unknown): Params {
  const parsed = v.safeParse(schema, params);
  if (parsed.success) return parsed.output;
  const field = v.getDotPath(parsed.issues[0]) ?? 'The request';
  throw new CompanionError('InvalidRequest', `${field} is missing or not valid.`);
}
