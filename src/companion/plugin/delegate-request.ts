// Reading a wallet's `tender-delegate` call, and what it does to what the plugin holds for that wallet.
import * as v from 'valibot';
import { decodeOffer } from '../../core/bolt12/offer.ts';
import { lowerLimit } from '../../core/cards/limits.ts';
import { curve } from '../../core/crypto/curve.ts';
import { DELEGATE_METHOD, DELEGATION_VERSION } from '../../core/node/methods/delegate.ts';
import { finalNodeId } from '../../core/wire/blinded-path.ts';
import { equalBytes, fromHex } from '../../core/wire/bytes.ts';
import { PluginError, type Device, type Entry, type HeldWallet } from './state-file.ts';

export type DelegateRequest = v.InferOutput<typeof DELEGATE_METHOD.request>;

const MOST_DEVICES = 32;

export function parseRequest(params: unknown): DelegateRequest {
  const parsed = v.safeParse(DELEGATE_METHOD.request, params);
  if (!parsed.success) {
    const field = v.getDotPath(parsed.issues[0]) ?? 'The request';
    throw new PluginError('InvalidDelegation', `${field} is missing or not valid.`);
  }
  const { version, wallet, offers } = parsed.output;
  if (version !== DELEGATION_VERSION)
    throw new PluginError('NewerFormat', 'The wallet is newer than tender-plugin. Update the plugin.');
  if (wallet.length !== 16)
    throw new PluginError('InvalidDelegation', 'wallet is not a tag of 16 hex digits.');
  if (!offers.every(hasItsKey))
    throw new PluginError('InvalidDelegation', "A key is missing, or is not its offer's.");
  return parsed.output;
}

function hasItsKey({ state, until, forms = [], secret, till }: Entry): boolean {
  if (state === 'revoked' && !until) return true;
  if (!secret || (forms.length === 0 && !till)) return false;
  const key = curve().publicKey(fromHex(secret));
  return forms.every((form) =>
    decodeOffer(form).offer_paths?.some((path) => equalBytes(finalNodeId(path), key)),
  );
}

/** A revocation is final, and a later pause or resumption stands, even against a device that has not heard of it. */
export function afterChange(before: Entry | undefined, change: Entry): Entry {
  if (!before) return change;
  const forms = [...new Set([...(before.forms ?? []), ...(change.forms ?? [])])];
  const merged = {
    ...change,
    forms: forms.length > 0 ? forms : undefined,
    spent: change.spent || before.spent,
    card: cardAfterChange(before.card, change.card),
  };
  if (before.state === 'revoked') {
    const until = Math.min(before.until ?? 0, change.state === 'revoked' ? (change.until ?? 0) : Infinity);
    return { ...merged, state: 'revoked', until };
  }
  const isBehind = change.state !== 'revoked' && (change.changed_at ?? Infinity) < (before.changed_at ?? 0);
  return isBehind ? { ...merged, state: before.state, changed_at: before.changed_at } : merged;
}

/** A device that is behind can lower a card's limits, and never raise them. */
function cardAfterChange(before: Entry['card'], change: Entry['card']): Entry['card'] {
  if (!before || !change || (change.changed_at ?? Infinity) >= (before.changed_at ?? 0)) return change;
  return {
    ...before,
    daily_limit_msat: lowerLimit(before.daily_limit_msat, change.daily_limit_msat),
    tap_limit_msat: lowerLimit(before.tap_limit_msat, change.tap_limit_msat),
  };
}

export function withoutDeadKey(offer: Entry, now: number): Entry {
  const isDead = offer.state === 'revoked' && now >= (offer.until ?? 0);
  return isDead ? { path_key: offer.path_key, state: 'revoked', until: 0 } : offer;
}

/** Every key goes. What was revoked stays so, in case the wallet comes back. */
export function turnedOff({ offers }: HeldWallet): HeldWallet {
  const revoked = [...offers.values()].filter(({ state }) => state === 'revoked');
  const kept = revoked.map(({ path_key, state, until }): [string, Entry] => [
    path_key,
    { path_key, state, until },
  ]);
  return { instance: '', offers: new Map(kept), devices: [] };
}

/** The same list if it has this device as it is. */
export function withDevice(devices: readonly Device[], device: Device | undefined): readonly Device[] {
  const known = devices.find(({ id }) => id === device?.id);
  if (!device || (known?.hooks === device.hooks && known.wallet_id === device.wallet_id)) return devices;
  return [device, ...devices.filter((other) => other !== known)].slice(0, MOST_DEVICES);
}
