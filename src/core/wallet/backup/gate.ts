// What must be known of the backup before the wallet acts.
import type { Session } from '../../reach/session.ts';
import { markFirstSight } from '../activity/follow.ts';
import { partOf, type BookMerged } from '../records/backup-state.ts';
import type { BackupKeeper } from './context.ts';
import { backupKey } from './file.ts';
import { fetchBackup } from './on-node.ts';
import {
  forgetGeneration,
  HEAD,
  mergePart,
  readListedPart,
  readPart,
  seenPart,
  type Access,
} from './parts.ts';
import { isOutOfReach } from './pull.ts';

export function backupGate(wallet: BackupKeeper, session: Session): BookMerged {
  let sighted: Promise<unknown> | undefined;
  let fetched: Promise<unknown> | undefined;
  // While the link was down, another device may have had it.
  session.link.onStatus(({ state }) => state !== 'online' && (fetched = undefined));
  const orAgain = (forget: () => void) => (error: unknown) => {
    if (isOutOfReach(error)) return;
    forget();
    throw error;
  };
  return async (recordId) => {
    if (session.link.status().state !== 'online') await session.link.ready();
    // Before the first invoice is made, so that its payment is news.
    sighted ??= markFirstSight(wallet, session).catch(orAgain(() => (sighted = undefined)));
    if (recordId !== undefined)
      return (await Promise.all([mergeRecord({ wallet, session }, recordId), sighted]))[0];
    fetched ??= fetchBackup(wallet, session).catch(orAgain(() => (fetched = undefined)));
    await Promise.all([fetched, sighted]);
    return { whole: true };
  };
}

/** Reads only the record's own part, so the wait does not grow with the book. */
async function mergeRecord(access: Access, id: string): ReturnType<BookMerged> {
  const name = partOf((await backupKey(access.wallet)).key, id);
  let part = await readPart(access, name);
  if (part.generation === undefined) {
    const head = await readPart(access, HEAD);
    if (head.book.parts?.includes(name)) part = await readListedPart(access, name, head);
  }
  if (part.damage) {
    // A part can rot with its generation unchanged, which a listing does not show.
    await forgetGeneration(access, name);
    throw part.damage;
  }
  if (part.stamp !== (await seenPart(access, name))?.stamp) await mergePart(access, part);
  return { whole: part.book.repairedAt === undefined };
}
