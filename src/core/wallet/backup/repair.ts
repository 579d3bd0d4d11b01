// Giving up what cannot be read on the node, and putting this device's book in its place.
import { indexReserve } from '../offers/indexes.ts';
import { DOUBTS } from '../records/backup-state.ts';
import { HEAD, holdBack, recordsFor, seenPart, type Access, type Part } from './parts.ts';
import type { Pulled } from './pull.ts';
import { uploadInto, writeHead } from './push.ts';

export async function repair(access: Access, { head, damaged, names }: Pulled): Promise<void> {
  const repairable = damaged.filter(({ damage }) => damage?.code === 'DamagedBackup');
  if (repairable.length === 0) return;
  for (const part of repairable) if (part.name !== HEAD) await repairPart(access, part);
  const { reservedBelow } = await indexReserve(access.wallet.db);
  const rebuilt = repairable.includes(head) && {
    ...head,
    damage: undefined,
    book: { reservedBelow, parts: names },
  };
  await writeHead(access, rebuilt || head, {});
}

/** Unless this device had all that the part held, a revocation may be lost with it, and the part says so. */
async function repairPart(access: Access, part: Part): Promise<void> {
  const { db, clock } = access.wallet;
  const records = await recordsFor(access, part.name);
  const missedNothing = (await db.get(DOUBTS))?.parts[part.name];
  const repairedAt = missedNothing ? (await seenPart(access, part.name))?.repairedAt : clock.now();
  await db.transact(async (tx) => {
    for (const { kind, id } of missedNothing ? [] : records) await holdBack(tx, kind, id, clock.now());
  });
  await uploadInto(access, { ...part, book: { repairedAt } }, records);
}
