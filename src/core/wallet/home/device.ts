// This device's own key. It is random and never leaves the store, so no two devices share a link.
import { runeAllows } from '../../node/rune-check.ts';
import { parseRune } from '../../node/rune-format.ts';
import { keyIdentity, type Identity } from '../../peer/noise-handshake.ts';
import type { Random } from '../../platform.ts';
import { fromHex, toHex } from '../../wire/bytes.ts';
import { ONLY, type Database, type Table } from '../storage/database.ts';

interface Device {
  readonly db: Database;
  readonly random: Random;
}

const DEVICE_KEY: Table<string> = { name: 'meta', prefix: 'deviceKey' };

export async function deviceIdentity({ db, random }: Device): Promise<Identity> {
  const secret = await db.transact(async (tx) => {
    const known = await tx.get(DEVICE_KEY);
    if (known) return known;
    const made = toHex(random(32));
    tx.put(DEVICE_KEY, ONLY, made);
    return made;
  });
  return keyIdentity(fromHex(secret));
}

/** The device's id as a peer of its node. */
export async function deviceId(device: Device): Promise<string> {
  return toHex((await deviceIdentity(device)).nodeId);
}

/** A rune that is tied to the wallet's id serves no other. */
export function runeServes(rune: string, { nodeId }: Identity): boolean {
  return runeAllows(parseRune(rune), { peerId: toHex(nodeId) });
}
