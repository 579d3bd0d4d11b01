// The ledgers on disk, so that offers and history still hold after a restart.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PracticeError } from './errors.ts';
import { newLedgers, type Ledgers } from './ledger.ts';

const VERSION = 1;

export function loadLedgers(path: string): Ledgers {
  if (!existsSync(path)) return newLedgers();
  const unusable = (reason: string, cause?: unknown): PracticeError =>
    new PracticeError('Failed', `${path} ${reason}. Delete it to start a new practice node.`, { cause });
  let stored: { version?: unknown; ledgers?: Partial<Ledgers> } | null;
  try {
    stored = JSON.parse(readFileSync(path, 'utf8'), (key, value) =>
      key.endsWith('_msat') ? BigInt(value) : value,
    );
  } catch (cause) {
    throw unusable('cannot be read', cause);
  }
  if (stored?.version !== VERSION) throw unusable('is in a format that this version does not know');
  const { home, hub, payer } = stored.ledgers ?? {};
  if (!home || !hub || !payer) throw unusable('is incomplete');
  return { home, hub, payer };
}

/** A crash leaves the old file or the new one, never half of each. */
export function saveLedgers(path: string, ledgers: Ledgers): void {
  const text = JSON.stringify({ version: VERSION, ledgers }, (_, value) =>
    typeof value === 'bigint' ? String(value) : value,
  );
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, text);
  renameSync(`${path}.new`, path);
}
