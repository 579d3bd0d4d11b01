import type { HookChain } from '../../hooks.ts';
import type { Message } from '../../peer/messages.ts';
import type { BackupKeeper } from '../backup/context.ts';
import type { Delegator } from '../delegation/context.ts';
import type { Payee } from '../receiving/context.ts';
import type { Refunder } from '../refunds/context.ts';
import type { Subscriber } from '../subscriptions/context.ts';

export interface CustomMessage extends Message {
  readonly peerId: string;
}

/** All of an open wallet. Only the jobs, which drive every room, are given this much. */
export interface WholeWallet extends BackupKeeper, Delegator, Payee, Refunder, Subscriber {
  readonly onCustomMessage: HookChain<CustomMessage, { readonly reply?: Message }>;
}
