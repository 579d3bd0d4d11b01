// Calls to the companion, from a device that it has paired.
import * as v from 'valibot';
import { hasCode } from '../../errors.ts';
import {
  deviceProof,
  devicesReply,
  pushReply,
  type ListedDevice,
  type PushChoice,
} from '../../node/companion-protocol.ts';
import { RpcError } from '../../node/errors.ts';
import { PairingError } from '../../node/pairing-code.ts';
import type { CallOptions } from '../../node/rpc.ts';
import { parseRune } from '../../node/rune.ts';
import { requireSavedHome, savedHome } from '../records/saved-nodes.ts';
import type { AtHome } from './context.ts';
import { COMPANION_MARK } from './rune-command.ts';

type Caller = Pick<AtHome, 'db' | 'home'>;

export interface PairedDevice extends ListedDevice {
  readonly isThisDevice: boolean;
}

export type PushState = v.InferOutput<typeof pushReply>;

/** Whether a companion made the rune. The node is not asked. */
export function isCompanionRune(rune: string): boolean {
  return parseRune(rune).restrictions.some(
    ([only]) => only && only.field + only.condition + only.value === COMPANION_MARK,
  );
}

export async function isPaired({ db }: Pick<Caller, 'db'>): Promise<boolean> {
  const home = await savedHome(db);
  return home !== undefined && isCompanionRune(home.rune);
}

export async function companionCall<Reply>(
  { db, home }: Caller,
  method: string,
  params: object,
  reply: v.GenericSchema<unknown, Reply>,
  options?: CallOptions,
): Promise<Reply> {
  const { rune } = await requireSavedHome(db);
  if (!isCompanionRune(rune))
    throw new PairingError(
      'NotPaired',
      'This needs the companion. Run `tender companion`, and scan its code.',
    );
  const answer = await home
    .session()
    .rpc.callUnchecked(method, { ...params, proof: deviceProof(rune) }, options)
    .catch((cause: unknown) => Promise.reject(explained(cause)));
  const checked = v.safeParse(reply, answer);
  if (checked.success) return checked.output;
  throw new RpcError('UnexpectedReply', `The companion's reply to ${method} is not understood.`, {
    details: { method },
  });
}

function explained(cause: unknown): unknown {
  if (hasCode(cause, 'UnknownMethod'))
    return new PairingError('CompanionStopped', 'The companion is not running beside your node.', { cause });
  if (hasCode(cause, 'RuneRefused'))
    return new PairingError('NotPaired', 'This device has been unpaired. Scan a new pairing code.', {
      cause,
    });
  return cause;
}

/** This wallet's devices; for a device that may manage the node, everybody's. */
export async function listDevices(wallet: Caller): Promise<PairedDevice[]> {
  const { self, devices } = await companionCall(wallet, 'tender-devices', {}, devicesReply);
  return devices.map((device) => ({ ...device, isThisDevice: device.id === self }));
}

/** Ends the device's rune for good. */
export async function unpairDevice(wallet: Caller, id: string): Promise<void> {
  await companionCall(wallet, 'tender-unpair', { id }, v.object({}));
}

export function pushState(wallet: Caller): Promise<PushState> {
  return companionCall(wallet, 'tender-push', {}, pushReply);
}

export function setPush(wallet: Caller, choice: PushChoice | 'off'): Promise<PushState> {
  return companionCall(wallet, 'tender-push', { choice }, pushReply);
}
