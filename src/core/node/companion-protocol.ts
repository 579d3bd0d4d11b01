// What a device and the companion say to each other. Pairing goes over HTTP, since the device has no rune yet.
// All else is a method that the companion adds to the node, and so travels inside Noise.
import * as v from 'valibot';
import { hmacSha256, sha256 } from '../crypto/hashes.ts';
import { fromHex, toHex } from '../wire/bytes.ts';
import { count, flag, hash, hex, pubkey, text } from './methods/types.ts';

export const PAIRING_VERSION = 1;

/** Under the app's address. */
export const PAIRING_PATH = 'pair';

const short = (length: number): v.GenericSchema<string> => v.pipe(text, v.maxLength(length));

export const LONGEST_DEVICE_NAME = 60;

export const pairingRequest = v.object({
  version: v.literal(PAIRING_VERSION),
  device: pubkey,
  wallet: pubkey,
  tag: v.pipe(hex, v.length(16)),
  name: short(LONGEST_DEVICE_NAME),
  mac: hash,
});

export type PairingRequest = v.InferOutput<typeof pairingRequest>;

export const pairingReply = v.object({ rune: text, manage: flag });

/** The secret itself is never sent: whoever listens in cannot pair a device of their own with what they hear. */
export function pairingMac(
  secret: string,
  { device, wallet, tag, name }: Omit<PairingRequest, 'mac'>,
): string {
  return toHex(hmacSha256(fromHex(secret), JSON.stringify(['pairing', device, wallet, tag, name])));
}

/** The node does not tell a plugin who calls, so a device shows that it has its rune. */
export function deviceProof(rune: string): string {
  return toHex(sha256('companion device', rune));
}

export const listedDevice = v.object({
  id: pubkey,
  name: text,
  wallet: pubkey,
  /** Whether it may also move on-chain funds, open and close channels, and sign as the node. */
  manage: flag,
  /** Seconds since 1970. */
  paired_at: count,
  connected: v.optional(flag),
});

export type ListedDevice = v.InferOutput<typeof listedDevice>;

export const devicesReply = v.object({ self: pubkey, devices: v.array(listedDevice) });

export const PUSH_KINDS = ['received', 'card'] as const;

export const pushChoice = v.object({
  /** As `PushSubscription.toJSON()` gives it. */
  subscription: v.object({ endpoint: short(2048), keys: v.object({ p256dh: short(128), auth: short(64) }) }),
  /** The device words the notifications, so the companion needs no translations. */
  language: v.pipe(text, v.regex(/^[a-z]{2,3}(-[A-Z]{2})?$/)),
  titles: v.record(v.picklist(PUSH_KINDS), short(100)),
  showAmount: flag,
});

export type PushChoice = v.InferOutput<typeof pushChoice>;

export const pushReply = v.object({
  /** The companion's VAPID key, in base64url. */
  key: text,
  /** Absent while push is off for this device, as it is once its subscription has died. */
  on: v.optional(v.object({ endpoint: text, showAmount: flag })),
});

export const LONGEST_FETCHED = 256 * 1024;

export const fetchReply = v.union([
  v.object({ status: count, location: v.optional(text), body: hex }),
  v.object({ failure: v.picklist(['ForbiddenUrl', 'Unreachable', 'ReplyTooLarge']), message: text }),
]);
