// A stored value: a version byte, then sealed JSON in which big numbers and bytes are tagged.
import { seal, unseal } from '../../keys/sealed.ts';
import type { Random } from '../../platform.ts';
import { WalletError } from '../../wallet-errors.ts';
import { fromHex, joinBytes, toHex, utf8ToBytes } from '../../wire/bytes.ts';
import { utf8Text } from '../../wire/codec.ts';

const RECORD_VERSION = 1;

function tag(_: string, value: unknown): unknown {
  if (typeof value === 'bigint') return { $bigint: value.toString() };
  return value instanceof Uint8Array ? { $bytes: toHex(value) } : value;
}

function untag(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const members = value as Record<string, unknown>;
  if (typeof members.$bigint === 'string') return BigInt(members.$bigint);
  if (typeof members.$bytes === 'string') return fromHex(members.$bytes);
  for (const name of Object.keys(members)) members[name] = untag(members[name]);
  return members;
}

/** `place` names the table and the key, so that a value cannot be moved to another. */
export function sealRecord(key: Uint8Array, place: string, value: unknown, random: Random): Uint8Array {
  const sealed = seal(key, place, utf8ToBytes(JSON.stringify(value, tag)), random);
  return joinBytes([Uint8Array.of(RECORD_VERSION), sealed]);
}

export function openRecord(key: Uint8Array, place: string, stored: Uint8Array): unknown {
  if (stored[0]! > RECORD_VERSION) {
    throw new WalletError(
      'NewerFormat',
      "A newer version stored this wallet's data. Update the app to open it.",
    );
  }
  const plain = unseal(key, place, stored.subarray(1));
  if (plain) return untag(JSON.parse(utf8Text(plain)));
  throw new WalletError('DamagedRecord', "The wallet's stored data is damaged, or belongs to another seed.");
}
